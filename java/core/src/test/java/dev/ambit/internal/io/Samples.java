package dev.ambit.internal.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;

/** A small model with an entry of every kind. */
final class Samples {
  /** {@link #writer()} in format 1, encoded independently with Python's struct and zlib. */
  private static final String FORMAT_1 =
      """
      89414d4249540d0a0100000008000000e2000000000000000464656d6f05636f
      756e740401000000f9ffffffffffffff07646f75626c65730102000000000000
      000000000000f83f000000000000f07f04666c61670501000000000000000000
      0106666c6f61747302030000000000000000803e000000800000404004696e74
      730303000000000001000000feffffff03000000056c6f6e6773040200000000
      0000000000010000ffffffffffffffff066e756d626572010100000000000000
      9a9999999999b93f04746578740606000000000000000000ceb13d302e31d907
      90c0
      """;

  private Samples() {}

  static byte[] golden() {
    return HexFormat.of().parseHex(FORMAT_1.replace("\n", ""));
  }

  static ModelWriter writer() {
    return new ModelWriter("demo")
        .put("text", "α=0.1")
        .put("doubles", new double[] {1.5, Double.POSITIVE_INFINITY})
        .put("floats", new float[] {0.25f, -0f, 3})
        .put("ints", new int[] {1, -2, 3})
        .put("longs", new long[] {1L << 40, -1})
        .put("number", 0.1)
        .put("count", -7)
        .put("flag", true);
  }

  static byte[] bytes(ModelWriter writer) throws IOException {
    var out = new ByteArrayOutputStream();
    writer.writeTo(out);
    return out.toByteArray();
  }

  static ModelReader read(byte[] bytes) throws IOException {
    return ModelReader.read(new ByteArrayInputStream(bytes));
  }
}

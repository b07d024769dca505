package dev.ambit.testing;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.kernels.Matrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** One folder of real model outputs, as .npy files of 32-bit values. */
public record RealData(Path folder) {
  /** Skips the test if the data is absent, unless the build requires it. */
  public static RealData named(String name) {
    Path root = Path.of(System.getProperty("ambit.test.data", "../../../shared/data"));
    if (Boolean.getBoolean("ambit.test.requireData")) {
      assertThat(root).isDirectory();
    }
    assumeTrue(Files.isDirectory(root), "no real data in " + root);
    return new RealData(root.resolve(name));
  }

  public int[] labels() {
    IntBuffer values = payload("labels", "<i4").asIntBuffer();
    return IntStream.range(0, values.limit()).map(values::get).toArray();
  }

  public double[] column(String role) {
    FloatBuffer values = payload(role, "<f4").asFloatBuffer();
    return IntStream.range(0, values.limit()).mapToDouble(values::get).toArray();
  }

  public Matrix matrix(String role, int columns) {
    FloatBuffer values = payload(role, "<f4").asFloatBuffer();
    return Matrix.wrap(values, values.limit() / columns, columns);
  }

  private ByteBuffer payload(String role, String type) {
    try {
      byte[] bytes = Files.readAllBytes(folder.resolve(role + ".npy"));
      int start = 10 + ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getShort(8);
      assertThat(new String(bytes, 10, start - 10, US_ASCII)).contains(type);
      return ByteBuffer.wrap(bytes).position(start).slice().order(LITTLE_ENDIAN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

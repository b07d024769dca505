package dev.ambit.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** The keys that the sorting and selection benchmarks run on. */
final class SortInputs {
  private static final int FEW = 8;

  private SortInputs() {}

  /**
   * Returns the raw little-endian floats in the file {@code input}, or if that is empty, {@code
   * size} keys in a pattern.
   */
  static float[] keys(String input, String pattern, int size) throws IOException {
    return input.isEmpty() ? generate(pattern, size) : read(Path.of(input));
  }

  private static float[] generate(String pattern, int size) {
    SplittableRandom random = new SplittableRandom(1);
    float[] keys = new float[size];
    for (int i = 0; i < size; i++) {
      keys[i] =
          switch (pattern) {
            case "uniform" -> random.nextFloat();
            case "sorted" -> (float) i / size;
            case "constant" -> 0.5f;
            case "few" -> (float) random.nextInt(FEW) / FEW;
            default ->
                throw new IllegalArgumentException(
                    "pattern is '" + pattern + "'; expected uniform, sorted, constant or few");
          };
    }
    return keys;
  }

  private static float[] read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (bytes.length == 0 || bytes.length % Float.BYTES != 0) {
      throw new IOException(file + " has " + bytes.length + " bytes; expected 4 for each key");
    }
    float[] keys = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(keys);
    return keys;
  }
}

package dev.ambit.benchmarks;

import java.util.SplittableRandom;

/** The keys that the sorting and selection benchmarks run on. */
final class SortInputs {
  private static final int FEW = 8;

  private SortInputs() {}

  static float[] keys(String pattern, int size) {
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
}

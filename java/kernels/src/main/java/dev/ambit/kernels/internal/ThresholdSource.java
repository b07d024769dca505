package dev.ambit.kernels.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The ways in which thresholds vary over a batch. */
@SuppressWarnings("ArrayRecordComponent") // Private copies that are never compared.
public sealed interface ThresholdSource {
  /** Throws unless the thresholds suit a batch of this shape. */
  default void check(int rows, int classes) {}

  /** One threshold. */
  record Single(double threshold) implements ThresholdSource {}

  /** One threshold for each row. */
  record PerRow(double[] thresholds) implements ThresholdSource {
    @Override
    public void check(int rows, int classes) {
      Checks.onePerRow("thresholds", thresholds.length, rows);
    }
  }

  /**
   * One threshold for each label.
   *
   * @param largestBounded the largest threshold below positive infinity
   * @param unbounded the labels that are always in, ascending
   */
  record PerClass(double[] thresholds, double largestBounded, int[] unbounded)
      implements ThresholdSource {
    public static PerClass of(double[] thresholds) {
      return new PerClass(
          thresholds,
          Arrays.stream(thresholds)
              .filter(threshold -> threshold < Double.POSITIVE_INFINITY)
              .max()
              .orElse(Double.NEGATIVE_INFINITY),
          IntStream.range(0, thresholds.length)
              .filter(label -> thresholds[label] == Double.POSITIVE_INFINITY)
              .toArray());
    }

    /** Merges the labels that are always in with an ascending set, and returns its new size. */
    int addUnbounded(int[] set, int size) {
      int kept = size;
      for (int left = unbounded.length; left > 0; ) {
        int last = kept + left - 1;
        set[last] =
            kept > 0 && set[kept - 1] > unbounded[left - 1] ? set[--kept] : unbounded[--left];
      }
      return size + unbounded.length;
    }

    @Override
    public void check(int rows, int classes) {
      if (thresholds.length != classes) {
        throw new IllegalArgumentException(
            "thresholds has %d entries, but there are %d classes"
                .formatted(thresholds.length, classes));
      }
    }
  }
}

package dev.ambit.kernels;

import dev.ambit.kernels.internal.Checks;
import dev.ambit.kernels.internal.ThresholdSource;

/**
 * The largest score that admits a label. Positive infinity admits every label; NaN is refused.
 * Immutable.
 */
public final class Thresholds {
  final ThresholdSource source;

  private Thresholds(ThresholdSource source) {
    this.source = source;
  }

  /** Uses one threshold for every row and label. */
  public static Thresholds of(double threshold) {
    Checks.threshold(threshold);
    return new Thresholds(new ThresholdSource.Single(threshold));
  }

  /** Uses one threshold for each candidate label. */
  public static Thresholds perClass(double[] thresholds) {
    return new Thresholds(ThresholdSource.PerClass.of(checkedCopy(thresholds, "class")));
  }

  /** Uses one threshold for each row of a batch. */
  public static Thresholds perRow(double[] thresholds) {
    return new Thresholds(new ThresholdSource.PerRow(checkedCopy(thresholds, "row")));
  }

  private static double[] checkedCopy(double[] thresholds, String unit) {
    double[] copy = thresholds.clone();
    for (int i = 0; i < copy.length; i++) {
      if (Double.isNaN(copy[i])) {
        throw new IllegalArgumentException("thresholds: " + unit + " " + i + " is NaN");
      }
    }
    return copy;
  }
}

package dev.ambit.regression;

import dev.ambit.internal.Checks;

/**
 * One row in the form that all residuals share: a band, perhaps of width 0, and a scale. A score is
 * the number of scales by which an end must move outwards to reach the target.
 *
 * <p>Rounding could leave a target just outside the interval built from its own score, which would
 * lose every row that ties with the threshold. So a score is raised until that cannot happen.
 */
final class Band {
  /** Small enough that no difference overflows. */
  private static final double MAX_MAGNITUDE = 1e300;

  private double low;
  private double high;
  private double scale;

  /** Loads lower and upper quantiles for CQR, and otherwise a prediction and a scale. */
  void load(Residual residual, int row, double first, double second) {
    if (residual == Residual.CQR) {
      check("lower", row, first);
      check("upper", row, second);
      low = Math.min(first, second);
      high = Math.max(first, second);
      scale = 1;
      return;
    }
    check("predictions", row, first);
    if (!(second > 0 && second < Double.POSITIVE_INFINITY)) {
      throw Checks.badRow("scales", row, second, "a finite number above 0");
    }
    low = first;
    high = first;
    scale = second;
  }

  static double check(String name, int row, double value) {
    if (!(Math.abs(value) <= MAX_MAGNITUDE)) {
      throw Checks.badRow(name, row, value, "a finite number, at most 1e300 in size");
    }
    return value;
  }

  double lowerEnd(double threshold) {
    return low - threshold * scale;
  }

  double upperEnd(double threshold) {
    return high + threshold * scale;
  }

  double lowerScore(double target) {
    double score = (low - target) / scale;
    while (lowerEnd(score) > target) {
      score = Math.nextUp(score);
    }
    return score;
  }

  double upperScore(double target) {
    double score = (target - high) / scale;
    while (upperEnd(score) < target) {
      score = Math.nextUp(score);
    }
    return score;
  }
}

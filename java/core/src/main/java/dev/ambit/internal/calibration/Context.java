package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.internal.Checks;
import dev.ambit.internal.Gather;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration rule may need to know of each row besides its score. The arrays are borrowed,
 * so their values are checked when they are read.
 */
public final class Context {
  public static final Context NONE = new Context(null, null);

  /** Small enough that the sum of 2^31 weights is finite. */
  static final double MAX_WEIGHT = 1e298;

  private final int @Nullable [] groups;
  private final double @Nullable [] weights;

  private Context(int @Nullable [] groups, double @Nullable [] weights) {
    this.groups = groups;
    this.weights = weights;
  }

  public Context withGroups(int[] groups, int rows) {
    Checks.onePerRow("groups", groups.length, rows);
    return new Context(groups, weights);
  }

  public Context withWeights(double[] weights, int rows) {
    Checks.onePerRow("weights", weights.length, rows);
    return new Context(groups, weights);
  }

  public Context select(int[] rows) {
    return new Context(Gather.from(groups, rows), Gather.from(weights, rows));
  }

  /** Throws unless each of this many rows has what a rule needs. */
  public void check(Calibration calibration, int rows) {
    for (int row = 0; row < rows; row++) {
      group(calibration, row);
      weight(calibration, row);
    }
  }

  /** Returns a row's group, or 0 under a rule that has none. */
  int group(Calibration calibration, int row) {
    if (calibration.kind() != Calibration.Kind.GROUP) {
      return 0;
    }
    if (groups == null) {
      throw new IllegalArgumentException(
          "calibration per group needs each row's group; pass rows made withGroups");
    }
    return groups[row];
  }

  /** Returns a row's weight, or 1 under a rule that has none. */
  double weight(Calibration calibration, int row) {
    if (calibration.kind() != Calibration.Kind.WEIGHTED) {
      return 1;
    }
    if (weights == null) {
      throw new IllegalArgumentException(
          "weighted calibration needs each row's weight; pass rows made withWeights");
    }
    double weight = weights[row];
    if (!isWeight(weight)) {
      throw Checks.badRow("weights", row, weight, "a number from 0 to " + MAX_WEIGHT);
    }
    return weight;
  }

  static boolean isWeight(double weight) {
    return weight >= 0 && weight <= MAX_WEIGHT;
  }
}

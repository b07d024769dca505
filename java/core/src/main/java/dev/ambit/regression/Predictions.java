package dev.ambit.regression;

import dev.ambit.internal.Checks;
import dev.ambit.internal.Gather;
import dev.ambit.internal.calibration.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A regressor's outputs for n rows, in the units of the target and at most 1e300 in size, and
 * whatever else is known of each row. A method ignores the columns that it does not need.
 *
 * <p>Nothing is copied, and values are checked when they are used. A service can therefore build
 * one instance around its buffers and refill them for every call.
 */
public final class Predictions {
  /** How many rows a thread takes at a time. */
  static final int GRAIN = 1 << 14;

  private final int rows;
  private final double @Nullable [] points;
  private final double @Nullable [] scales;
  private final double @Nullable [] lower;
  private final double @Nullable [] upper;
  final Context context;

  private Predictions(
      int rows,
      double @Nullable [] points,
      double @Nullable [] scales,
      double @Nullable [] lower,
      double @Nullable [] upper,
      Context context) {
    this.rows = rows;
    this.points = points;
    this.scales = scales;
    this.lower = lower;
    this.upper = upper;
    this.context = context;
  }

  /** Wraps one point prediction per row. */
  public static Predictions of(double... predictions) {
    return new Predictions(predictions.length, predictions, null, null, null, Context.NONE);
  }

  /** Wraps a low and a high quantile per row, for CQR. Where they cross, they count as swapped. */
  public static Predictions ofQuantiles(double[] lower, double[] upper) {
    Checks.onePerRow("upper", upper.length, lower.length);
    return new Predictions(lower.length, null, null, lower, upper, Context.NONE);
  }

  /** Gives each row a positive estimate of its error's size, for the normalised residual. */
  public Predictions withScales(double[] scales) {
    Checks.onePerRow("scales", scales.length, rows);
    return new Predictions(rows, points, scales, lower, upper, context);
  }

  /** Gives each row a group, any int, for calibration per group. */
  public Predictions withGroups(int[] groups) {
    return new Predictions(rows, points, scales, lower, upper, context.withGroups(groups, rows));
  }

  /** Gives each row a weight from 0 to 1e298, for weighted calibration. */
  public Predictions withWeights(double[] weights) {
    return new Predictions(rows, points, scales, lower, upper, context.withWeights(weights, rows));
  }

  /** Returns n. */
  public int rows() {
    return rows;
  }

  /** Returns a copy of the given rows, in the given order. */
  public Predictions select(int... indices) {
    for (int index : indices) {
      Objects.checkIndex(index, rows);
    }
    return new Predictions(
        indices.length,
        Gather.from(points, indices),
        Gather.from(scales, indices),
        Gather.from(lower, indices),
        Gather.from(upper, indices),
        context.select(indices));
  }

  @Override
  public String toString() {
    return "Predictions[" + rows + " rows]";
  }

  /** Loads a row, reduced to the two numbers that a residual reads. */
  void load(Residual residual, int row, Band into) {
    Objects.checkIndex(row, rows);
    if (residual == Residual.CQR) {
      String quantiles = "quantiles, from Predictions.ofQuantiles";
      into.load(
          residual,
          row,
          need(lower, residual, quantiles)[row],
          need(upper, residual, quantiles)[row]);
      return;
    }
    double point = need(points, residual, "point predictions, from Predictions.of")[row];
    double scale =
        residual == Residual.ABSOLUTE ? 1 : need(scales, residual, "scales, from withScales")[row];
    into.load(residual, row, point, scale);
  }

  private static double[] need(double @Nullable [] column, Residual residual, String what) {
    if (column == null) {
      throw new IllegalArgumentException("the " + residual + " residual needs " + what);
    }
    return column;
  }
}

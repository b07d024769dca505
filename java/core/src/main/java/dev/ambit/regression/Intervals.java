package dev.ambit.regression;

import dev.ambit.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One closed interval per row, in the units of the target. Immutable.
 *
 * <p>An unbounded end is infinite. An empty interval has NaN for both ends and width 0.
 */
public final class Intervals {
  private final double[] lower;
  private final double[] upper;

  Intervals(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Copies intervals made elsewhere, for instance to measure them. A row is empty if its lower end
   * is above its upper end, or if both are NaN.
   */
  public static Intervals copyOf(double[] lower, double[] upper) {
    Checks.onePerRow("upper", upper.length, lower.length);
    Intervals copy = new Intervals(lower.clone(), upper.clone());
    for (int row = 0; row < lower.length; row++) {
      if (lower[row] > upper[row] || (Double.isNaN(lower[row]) && Double.isNaN(upper[row]))) {
        copy.lower[row] = Double.NaN;
        copy.upper[row] = Double.NaN;
      } else if (!(lower[row] < Double.POSITIVE_INFINITY
          && upper[row] > Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "row %s has lower %s and upper %s; expected numbers, infinite only outwards"
                .formatted(row, lower[row], upper[row]));
      }
    }
    return copy;
  }

  /** Returns the number of intervals. */
  public int rows() {
    return lower.length;
  }

  /** Returns whether a row's interval holds no value. */
  public boolean isEmpty(int row) {
    return Double.isNaN(lower[row]);
  }

  /** Returns a row's lower end: negative infinity if unbounded, NaN if empty. */
  public double lower(int row) {
    return lower[row];
  }

  /** Returns a row's upper end: positive infinity if unbounded, NaN if empty. */
  public double upper(int row) {
    return upper[row];
  }

  /** Returns a row's width: infinite if unbounded, 0 if empty. */
  public double width(int row) {
    return isEmpty(row) ? 0 : upper[row] - lower[row];
  }

  /** Returns whether a row's interval holds a value, ends included. */
  public boolean contains(int row, double value) {
    return lower[row] <= value && value <= upper[row];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Intervals that
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lower) + Arrays.hashCode(upper);
  }

  @Override
  public String toString() {
    return "Intervals[" + rows() + " rows]";
  }
}

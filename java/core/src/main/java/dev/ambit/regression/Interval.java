package dev.ambit.regression;

import org.jspecify.annotations.Nullable;

/**
 * The closed interval predicted for one row, in the units of the target. An unbounded end is
 * infinite. An empty interval has NaN for both ends and width 0.
 *
 * <p>{@code predictInto} overwrites it, so one that is reused serves one thread at a time.
 */
public final class Interval {
  final Band scratch = new Band();
  private double lower = Double.NaN;
  private double upper = Double.NaN;

  /** Creates an empty interval, to be filled by {@code predictInto}. */
  public Interval() {}

  /** Returns the lower end. */
  public double lower() {
    return lower;
  }

  /** Returns the upper end. */
  public double upper() {
    return upper;
  }

  /** Returns whether the interval holds no value. */
  public boolean isEmpty() {
    return Double.isNaN(lower);
  }

  /** Returns the distance between the ends. */
  public double width() {
    return isEmpty() ? 0 : upper - lower;
  }

  /** Returns whether the interval holds a value, ends included. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that
        && Double.compare(lower, that.lower) == 0
        && Double.compare(upper, that.upper) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lower) + Double.hashCode(upper);
  }

  @Override
  public String toString() {
    return isEmpty() ? "[]" : "[" + lower + ", " + upper + "]";
  }

  void set(double lower, double upper) {
    boolean holdsANumber =
        lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    this.lower = holdsANumber ? lower : Double.NaN;
    this.upper = holdsANumber ? upper : Double.NaN;
  }
}

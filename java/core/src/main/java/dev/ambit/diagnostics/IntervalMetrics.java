package dev.ambit.diagnostics;

import dev.ambit.internal.Checks;
import dev.ambit.regression.Intervals;
import java.util.OptionalDouble;
import java.util.SortedMap;

/**
 * The coverage and width of intervals on test rows. Immutable. No result is ever NaN.
 *
 * <p>Each row is exactly one of: covered, missed below, missed above, empty. Ends are included, so
 * the whole line always covers; an interval with one infinite end can miss on its other side.
 */
public final class IntervalMetrics {
  private final int rows;
  private final Outcomes outcomes;
  private final int below;
  private final int above;
  private final int empty;
  private final int unbounded;

  // Both sums run over the finite rows: those whose interval is neither empty nor unbounded.
  private final double totalWidth;
  private final double totalMissDistance;

  private IntervalMetrics(Intervals intervals, double[] targets) {
    int below = 0;
    int above = 0;
    int empty = 0;
    int unbounded = 0;
    double totalWidth = 0;
    double totalMissDistance = 0;
    for (int row = 0; row < targets.length; row++) {
      if (intervals.isEmpty(row)) {
        empty++;
        continue;
      }
      double lower = intervals.lower(row);
      double upper = intervals.upper(row);
      double target = targets[row];
      below += target < lower ? 1 : 0;
      above += target > upper ? 1 : 0;
      if (Double.isInfinite(lower) || Double.isInfinite(upper)) {
        unbounded++;
      } else {
        totalWidth += upper - lower;
        totalMissDistance += Math.max(0, Math.max(lower - target, target - upper));
      }
    }
    this.rows = targets.length;
    this.outcomes = new Outcomes(rows, row -> intervals.contains(row, targets[row]));
    this.below = below;
    this.above = above;
    this.empty = empty;
    this.unbounded = unbounded;
    this.totalWidth = totalWidth;
    this.totalMissDistance = totalMissDistance;
  }

  /**
   * Measures intervals against the truth.
   *
   * @param intervals at least one row
   * @param targets per row, the true value, which must be finite
   */
  public static IntervalMetrics of(Intervals intervals, double[] targets) {
    Checks.hasRows("intervals", intervals.rows());
    Checks.onePerRow("targets", targets.length, intervals.rows());
    for (int row = 0; row < targets.length; row++) {
      if (!Double.isFinite(targets[row])) {
        throw new IllegalArgumentException(
            "targets: row " + row + " is " + targets[row] + "; expected a finite number");
      }
    }
    return new IntervalMetrics(intervals, targets);
  }

  /** Returns the number of rows measured. */
  public int rows() {
    return rows;
  }

  /** Returns how many intervals hold their target. */
  public Coverage coverage() {
    return outcomes.overall();
  }

  /**
   * Returns the coverage within each of the caller's groups that occurs, as an unmodifiable map.
   *
   * @param groups per row, any id
   */
  public SortedMap<Integer, Coverage> coverageByGroup(int[] groups) {
    return outcomes.byGroup(groups);
  }

  /** Returns the number of targets below their interval's lower end. */
  public int missesBelow() {
    return below;
  }

  /** Returns the number of targets above their interval's upper end. */
  public int missesAbove() {
    return above;
  }

  /** Returns the number of empty intervals, which miss neither below nor above. */
  public int emptyCount() {
    return empty;
  }

  /** Returns the number of intervals with an infinite end. */
  public int unboundedCount() {
    return unbounded;
  }

  /**
   * Returns the mean width, in the units of the target. An empty interval counts as 0, and an
   * unbounded one makes the mean infinite.
   */
  public double meanWidth() {
    return unbounded > 0 ? Double.POSITIVE_INFINITY : totalWidth / rows;
  }

  /** Returns the mean width of the intervals that are neither empty nor unbounded, if any. */
  public OptionalDouble finiteMeanWidth() {
    return finiteMean(totalWidth);
  }

  /**
   * Returns the mean interval (Winkler) score, in the units of the target: the width plus 2 / alpha
   * times the distance from the target to the interval. Lower is better.
   *
   * <p>One unbounded or empty interval makes it infinite: the first by its width, the second
   * because no point of it is at a finite distance from the target.
   *
   * @param alpha the miss rate that the intervals were made for, strictly between 0 and 1
   */
  public double intervalScore(double alpha) {
    OptionalDouble score = finiteIntervalScore(alpha);
    return empty + unbounded > 0 ? Double.POSITIVE_INFINITY : score.orElseThrow();
  }

  /**
   * Returns {@link #intervalScore} over the intervals that are neither empty nor unbounded, if any.
   * Report it with the two counts, since it ignores the rows that a method gave up on.
   */
  public OptionalDouble finiteIntervalScore(double alpha) {
    Checks.betweenZeroAndOne("alpha", alpha);
    return finiteMean(totalWidth + 2 * totalMissDistance / alpha);
  }

  @Override
  public String toString() {
    return "IntervalMetrics[%s rows, coverage %s, mean width %s]"
        .formatted(rows, coverage().rate(), meanWidth());
  }

  private OptionalDouble finiteMean(double total) {
    int finite = rows - empty - unbounded;
    return finite == 0 ? OptionalDouble.empty() : OptionalDouble.of(total / finite);
  }
}

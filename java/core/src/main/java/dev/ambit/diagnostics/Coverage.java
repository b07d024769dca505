package dev.ambit.diagnostics;

import dev.ambit.internal.Checks;
import java.util.function.DoublePredicate;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * How many rows had their true value in their set or interval.
 *
 * @param covered from 0 to {@code rows}
 * @param rows at least 1
 */
public record Coverage(long covered, long rows) {
  /** Checks the counts. */
  public Coverage {
    Checks.positive("rows", rows);
    if (covered < 0 || covered > rows) {
      throw new IllegalArgumentException("covered is " + covered + "; expected 0 to " + rows);
    }
  }

  /** The ends of a confidence interval for a probability, both included. */
  public record Bounds(double lower, double upper) {
    /** Returns whether a probability lies within the bounds. */
    public boolean contains(double probability) {
      return lower <= probability && probability <= upper;
    }
  }

  /** Returns the share of rows covered, from 0 to 1. */
  public double rate() {
    return (double) covered / rows;
  }

  /**
   * Returns the two-sided Clopper-Pearson interval. For independent test rows, it holds the true
   * coverage of the calibrated model with at least the given probability.
   *
   * <p>That coverage itself varies from one calibration set to the next, so a valid method's
   * interval can exclude 1 - alpha, above all when test rows outnumber calibration rows.
   *
   * @param confidence strictly between 0 and 1, such as 0.95
   */
  public Bounds confidenceInterval(double confidence) {
    Checks.betweenZeroAndOne("confidence", confidence);
    double tail = (1 - confidence) / 2;
    double hits = (double) covered;
    double misses = (double) (rows - covered);
    return new Bounds(
        hits == 0 ? 0 : smallest(p -> RegularizedBeta.value(p, hits, misses + 1) >= tail),
        misses == 0 ? 1 : smallest(p -> RegularizedBeta.complement(p, hits + 1, misses) <= tail));
  }

  /**
   * Returns the point in (0, 1] from which a condition holds. Positive doubles order like their
   * bits, so bisecting the bits reaches full relative precision in 62 steps.
   */
  private static double smallest(DoublePredicate condition) {
    long fails = 0;
    long holds = Double.doubleToLongBits(1);
    while (holds - fails > 1) {
      long middle = (fails + holds) >>> 1;
      if (condition.test(Double.longBitsToDouble(middle))) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return Double.longBitsToDouble(holds);
  }
}

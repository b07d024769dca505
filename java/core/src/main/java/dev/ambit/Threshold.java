package dev.ambit;

import dev.ambit.internal.calibration.Level;
import java.util.OptionalInt;

/**
 * The largest score that a predictor admits among some of its rows or labels.
 *
 * @param scope where it applies, for people, such as {@code all rows} or {@code class 3}
 * @param id the class or the group, if it applies to one
 * @param alpha the miss rate that this threshold alone allows: less than the predictor's for a tail
 * @param rows the number of calibration scores behind it
 * @param value one of those scores, in the score's units, or positive infinity
 */
public record Threshold(String scope, OptionalInt id, double alpha, int rows, double value) {
  /** Returns whether everything is admitted: there are too few rows, or many infinite scores. */
  public boolean isInfinite() {
    return value == Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the fewest rows that can make it finite: 1 / alpha - 1, rounded up, at most 2^31 - 2.
   */
  public int rowsNeeded() {
    return Level.ofAlpha(alpha).minRows();
  }
}

package dev.ambit;

/**
 * The largest score that a predictor admits among some of its rows or labels.
 *
 * @param scope where it applies, for people, such as {@code all rows} or {@code class 3}
 * @param rows the number of calibration scores behind it
 * @param value one of those scores, in the score's units, or positive infinity
 */
public record Threshold(String scope, int rows, double value) {
  /**
   * Returns whether everything is admitted. That happens with fewer than 1 / alpha - 1 rows, or if
   * more than a share alpha of the scores is infinite.
   */
  public boolean isInfinite() {
    return value == Double.POSITIVE_INFINITY;
  }
}

package dev.ambit.regression;

import java.util.Locale;

/**
 * How far a target y lies from what the regressor said, and so the shape of the intervals at a
 * threshold q. Each has the same coverage guarantee. Later releases may add constants.
 */
public enum Residual {
  /** Scores |y - prediction|. All intervals have one width: prediction ± q. */
  ABSOLUTE,
  /** Scores |y - prediction| / scale. Intervals grow with the scale: prediction ± q scale. */
  NORMALIZED,
  /**
   * Conformalised quantile regression: scores max(lower - y, y - upper), and gives [lower - q,
   * upper + q]. If the quantiles are too far apart, q is negative and an interval can be empty.
   */
  CQR;

  /** Returns the method's name, which is the constant's in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

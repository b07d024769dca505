package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/**
 * The sampling law of measured coverage. With n calibration rows and no ties, the covered count of
 * m test rows is beta-binomial with parameters k and n + 1 - k. Ties can only raise it.
 */
public record CoverageLaw(double mean, double deviation) {
  /** Four deviations: a valid method fails one check in 16,000. */
  private static final double DEVIATIONS = 4;

  public static CoverageLaw of(int calibrationRows, long testRows, double alpha) {
    double slots = calibrationRows + 1.0;
    double mean = Math.min(1, Math.ceil(slots * (1 - alpha) - 1e-9) / slots);
    return new CoverageLaw(
        mean, Math.sqrt(mean * (1 - mean) * (slots + testRows) / (testRows * (slots + 1))));
  }

  /** Random splits of one data set are independent given the data, each with this law. */
  public CoverageLaw averagedOver(int repeats) {
    return new CoverageLaw(mean, deviation / Math.sqrt(repeats));
  }

  public void assertExact(double measured) {
    assertThat(measured).isCloseTo(mean, within(DEVIATIONS * deviation));
  }

  public void assertAtLeast(double measured) {
    assertThat(measured).isGreaterThanOrEqualTo(mean - DEVIATIONS * deviation);
  }
}

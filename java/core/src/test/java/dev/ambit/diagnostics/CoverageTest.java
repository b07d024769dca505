package dev.ambit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
  /** The ends are scipy.stats.beta.ppf(tail, k, n - k + 1) and isf(tail, k + 1, n - k). */
  @ParameterizedTest
  @CsvSource({
    "90, 100, 0.95, 0.8237774022599773, 0.9509953107785141",
    "0, 10, 0.95, 0, 0.3084971078187607",
    "10, 10, 0.95, 0.6915028921812392, 1",
    "1, 1, 0.9, 0.04999999999999999, 1",
    "1, 3, 0.5, 0.09143970358393017, 0.6736481776669303",
    "9000, 10000, 0.99, 0.8920307715022621, 0.9075853856145428",
    "1, 1000000, 0.999999, 5.000001250142945e-13, 1.7422071957598683e-05",
    "1932735282, 2147483647, 0.95, 0.8999873107598708, 0.9000126878824906",
  })
  void matchesScipy(long covered, long rows, double confidence, double lower, double upper) {
    Coverage.Bounds bounds = new Coverage(covered, rows).confidenceInterval(confidence);
    assertThat(bounds.lower()).isCloseTo(lower, within(1e-11 * lower));
    assertThat(bounds.upper()).isCloseTo(upper, within(1e-11 * upper));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.5, 0.9, 0.99})
  void holdsTheTruthWithAtLeastTheStatedProbability(double truth) {
    int rows = 40;
    double held = 0;
    double mass = Math.pow(1 - truth, rows);
    for (int covered = 0; covered <= rows; covered++) {
      held += new Coverage(covered, rows).confidenceInterval(0.9).contains(truth) ? mass : 0;
      mass *= truth / (1 - truth) * (rows - covered) / (covered + 1);
    }
    assertThat(held).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void boundsIncludeTheirEnds() {
    var bounds = new Coverage.Bounds(0.25, 0.5);
    assertThat(bounds.contains(0.25) && bounds.contains(0.5)).isTrue();
    assertThat(bounds.contains(0.2) || bounds.contains(0.6)).isFalse();
  }

  @Test
  void refusesBadInput() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Coverage(0, 0))
        .withMessage("rows is 0; expected at least 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Coverage(4, 3))
        .withMessage("covered is 4; expected 0 to 3");
    assertThatIllegalArgumentException().isThrownBy(() -> new Coverage(-1, 3));
    for (double confidence : new double[] {0, 1, 95, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Coverage(1, 2).confidenceInterval(confidence))
          .withMessageStartingWith("confidence is " + confidence);
    }
  }
}

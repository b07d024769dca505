package dev.ambit.diagnostics;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.ambit.regression.Intervals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class IntervalMetricsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void finiteIntervals() {
    var metrics =
        measure(new double[][] {{0, 2, 0}, {0, 2, 2}, {1, 4, 0.5}, {-1, 0, 2}, {3, 3, 4}});
    assertThat(metrics.coverage()).isEqualTo(new Coverage(2, 5));
    assertThat(metrics.missesBelow()).isEqualTo(1);
    assertThat(metrics.missesAbove()).isEqualTo(2);
    assertThat(metrics.emptyCount()).isZero();
    assertThat(metrics.unboundedCount()).isZero();
    assertThat(metrics.meanWidth()).isEqualTo(1.6);
    assertThat(metrics.intervalScore(0.25)).isEqualTo((2 + 2 + 7 + 17 + 8) / 5.0);
    assertThat(metrics.coverageByGroup(new int[] {7, -2, 7, 7, -2}))
        .containsExactly(entry(-2, new Coverage(1, 2)), entry(7, new Coverage(1, 3)));
  }

  @Test
  void unboundedIntervalsMissOnlyAtAFiniteEnd() {
    var metrics = measure(new double[][] {{-INF, INF, 9}, {0, INF, -1}, {-INF, 0, -1}, {0, 1, 2}});
    assertThat(metrics.coverage()).isEqualTo(new Coverage(2, 4));
    assertThat(metrics.missesBelow()).isEqualTo(1);
    assertThat(metrics.unboundedCount()).isEqualTo(3);
    assertThat(metrics.meanWidth()).isEqualTo(INF);
    assertThat(metrics.intervalScore(0.5)).isEqualTo(INF);
    assertThat(metrics.finiteMeanWidth()).hasValue(1);
    assertThat(metrics.finiteIntervalScore(0.5)).hasValue(5);
  }

  @Test
  void emptyIntervalsMissOnNeitherSide() {
    var metrics = measure(new double[][] {{2, 1, 1.5}, {0, 3, 1}});
    assertThat(metrics.coverage()).isEqualTo(new Coverage(1, 2));
    assertThat(metrics.emptyCount()).isEqualTo(1);
    assertThat(metrics.missesBelow() + metrics.missesAbove()).isZero();
    assertThat(metrics.meanWidth()).isEqualTo(1.5);
    assertThat(metrics.finiteMeanWidth()).hasValue(3);
    assertThat(metrics.intervalScore(0.1)).isEqualTo(INF);
    assertThat(metrics.finiteIntervalScore(0.1)).hasValue(3);
  }

  @Test
  void extremesGiveNoNaN() {
    var noFiniteRow = measure(new double[][] {{2, 1, 0}, {-INF, INF, 0}});
    assertThat(noFiniteRow.intervalScore(0.1)).isEqualTo(INF);
    assertThat(noFiniteRow.finiteIntervalScore(0.1)).isEmpty();
    assertThat(noFiniteRow.finiteMeanWidth()).isEmpty();
    assertThat(measure(new double[][] {{0, 1, 1}}).intervalScore(Double.MIN_VALUE)).isEqualTo(1);
    assertThat(measure(new double[][] {{-1e308, 1e308, 0}}).intervalScore(0.1)).isEqualTo(INF);
  }

  @Test
  void refusesBadInput() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> measure(new double[0][]))
        .withMessageStartingWith("intervals has no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> IntervalMetrics.of(Intervals.copyOf(new double[2], new double[2]), new double[3]))
        .withMessage("targets has 3 rows; expected 2");
    for (double target : new double[] {Double.NaN, -INF}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> measure(new double[][] {{0, 1, 0}, {0, 1, target}}))
          .withMessageStartingWith("targets: row 1 is " + target);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> measure(new double[][] {{2, 1, 0}}).intervalScore(0))
        .withMessageStartingWith("alpha is 0.0");
  }

  /** Measures rows of lower end, upper end and target. */
  private static IntervalMetrics measure(double[][] rows) {
    return IntervalMetrics.of(Intervals.copyOf(column(rows, 0), column(rows, 1)), column(rows, 2));
  }

  private static double[] column(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
  }
}

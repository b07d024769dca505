package dev.ambit.regression;

import static dev.ambit.regression.IntervalTest.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.Conformal;
import dev.ambit.Split;
import dev.ambit.diagnostics.Coverage;
import dev.ambit.diagnostics.IntervalMetrics;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.RealData;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RealDataTest {
  private static final int SPLITS = 20;

  /** The expected figures are those of crepes 0.8.0, at alpha 0.1. */
  @ParameterizedTest
  @CsvSource({"bike, 60.617783, 4204, 4689", "casp, 6.833462, 16241, 18010"})
  void theAbsoluteResidualMatchesCrepes(String name, double halfWidth, long covered, long rows) {
    RealData data = RealData.named(name);
    double[] targets = data.column("targets");
    Predictions all = Predictions.of(data.column("predictions"));
    int[] first = IntStream.range(0, 4000).toArray();
    int[] rest = IntStream.range(4000, targets.length).toArray();
    IntervalPredictor predictor =
        Conformal.regressor(Residual.ABSOLUTE)
            .calibrate(all.select(first), pick(targets, first))
            .at(0.1);

    assertThat(predictor.thresholds().getFirst().value()).isCloseTo(halfWidth, within(0.51e-6));
    assertThat(
            IntervalMetrics.of(predictor.predict(all.select(rest)), pick(targets, rest)).coverage())
        .isEqualTo(new Coverage(covered, rows));
  }

  @ParameterizedTest
  @EnumSource(Residual.class)
  void coverageHoldsOverallAndInEachTail(Residual residual) {
    for (String name : new String[] {"bike", "casp", "concrete"}) {
      RealData data = RealData.named(name);
      double[] targets = data.column("targets");
      Predictions all = predictions(data, residual);
      int half = targets.length / 2;
      int testRows = targets.length - half;
      IntervalCalibrator calibrator = Conformal.regressor(residual);
      double[] rates = new double[3];
      for (int seed = 0; seed < SPLITS; seed++) {
        Split split = Split.random(targets.length, half, seed);
        Predictions rows = all.select(split.first());
        double[] truth = pick(targets, split.first());
        Predictions test = all.select(split.second());
        double[] testTruth = pick(targets, split.second());
        Intervals both = calibrator.calibrate(rows, truth).at(0.1).predict(test);
        Intervals tails =
            calibrator.separateTails().calibrate(rows, truth).at(.02, .08).predict(test);
        IntervalMetrics metrics = IntervalMetrics.of(tails, testTruth);
        rates[0] += IntervalMetrics.of(both, testTruth).coverage().rate() / SPLITS;
        rates[1] += (1 - (double) metrics.missesBelow() / testRows) / SPLITS;
        rates[2] += (1 - (double) metrics.missesAbove() / testRows) / SPLITS;
      }
      double[] alphas = {0.1, 0.02, 0.08};
      for (int i = 0; i < rates.length; i++) {
        CoverageLaw.of(half, testRows, alphas[i]).averagedOver(SPLITS).assertExact(rates[i]);
      }
    }
  }

  /** The width of the quantile band serves as the scale. */
  private static Predictions predictions(RealData data, Residual residual) {
    double[] lower = data.column("lower");
    double[] upper = data.column("upper");
    double[] scales =
        IntStream.range(0, lower.length)
            .mapToDouble(i -> 1 + Math.abs(upper[i] - lower[i]))
            .toArray();
    return residual == Residual.CQR
        ? Predictions.ofQuantiles(lower, upper)
        : Predictions.of(data.column("predictions")).withScales(scales);
  }
}

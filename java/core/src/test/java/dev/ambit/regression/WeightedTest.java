package dev.ambit.regression;

import static dev.ambit.kernels.Execution.sequential;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.Guarantee;
import dev.ambit.testing.CoverageLaw;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedTest {
  private static final IntervalCalibrator MARGINAL = Conformal.regressor(Residual.ABSOLUTE);
  private static final IntervalCalibrator WEIGHTED =
      MARGINAL.withCalibration(Calibration.weighted());

  private static Predictions zeros(double... weights) {
    return Predictions.of(new double[weights.length]).withWeights(weights);
  }

  private static double threshold(IntervalModel model, double alpha, double weight) {
    return model.at(alpha).predict(zeros(weight)).upper(0);
  }

  @Test
  void workedExample() {
    IntervalModel model = WEIGHTED.calibrate(zeros(1, 1, 2, 4, 1), new double[] {1, 2, 2, 3, 5});
    assertThat(DoubleStream.of(1, 2, 4).map(weight -> threshold(model, .25, weight)).toArray())
        .containsExactly(3, 5, POSITIVE_INFINITY);
    assertThat(model.smoothedPValues(zeros(1), new double[] {2}, new double[] {.5}, sequential()))
        .containsExactly((5 + .5 * 4) / 10);
    assertThat(model.guarantee().kind()).isEqualTo(Guarantee.Kind.APPROXIMATE);
  }

  @Test
  void equalWeightsOfAnySizeGiveTheExactRank() {
    for (int n : new int[] {9, 19, 99, 149, 999, 9999}) {
      double[] scores = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
      IntervalModel plain = MARGINAL.calibrate(Predictions.of(new double[n]), scores);
      for (double weight : new double[] {1, 0.1, 1.0 / 3, 1e-200, 7e200}) {
        double[] weights = new double[n];
        Arrays.fill(weights, weight);
        IntervalModel model = WEIGHTED.calibrate(zeros(weights), scores);
        for (int percent = 1; percent < 100; percent++) {
          assertThat(threshold(model, percent / 100.0, weight))
              .isEqualTo(threshold(plain, percent / 100.0, weight));
        }
      }
    }
  }

  /** Whole weights, zeros among them, let the definition be evaluated in integers. */
  @Test
  void equalsTheDefinition() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      int n = random.nextInt(30);
      double[] scores = random.ints(n, 0, 8).asDoubleStream().toArray();
      double[] weights = random.ints(n, 0, 4).asDoubleStream().toArray();
      int weight = random.nextInt(1, 5);
      int percent = random.nextInt(1, 100);
      double needed = (100 - percent) * (Arrays.stream(weights).sum() + weight);
      double expected =
          Arrays.stream(scores)
              .filter(
                  q ->
                      IntStream.range(0, n)
                              .mapToDouble(i -> scores[i] <= q ? 100 * weights[i] : 0)
                              .sum()
                          >= needed)
              .min()
              .orElse(POSITIVE_INFINITY);
      assertThat(threshold(WEIGHTED.calibrate(zeros(weights), scores), percent / 100.0, weight))
          .isEqualTo(expected);
    }
  }

  @Test
  void noWeightAtAllGivesNoBound() {
    IntervalModel model = WEIGHTED.calibrate(zeros(0, 0), new double[] {1, 2});
    assertThat(threshold(model, 0.5, 0)).isEqualTo(POSITIVE_INFINITY);
    assertThat(model.pValues(zeros(0), new double[] {9}, sequential())).containsExactly(1);
  }

  /** Inputs move from N(0, 1) to N(1, 1), where the noise is larger; the density ratio is e^x. */
  @Test
  void trueWeightsRestoreCoverageUnderCovariateShift() {
    Random random = new Random(2);
    int repeats = 10_000;
    double weighted = 0;
    double marginal = 0;
    for (int i = 0; i < repeats; i++) {
      double[] ratios =
          DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(200).toArray();
      double[] targets =
          Arrays.stream(ratios).map(ratio -> ratio * random.nextGaussian()).toArray();
      double ratio = Math.exp(1 + random.nextGaussian());
      double error = Math.abs(ratio * random.nextGaussian());
      weighted += error <= threshold(WEIGHTED.calibrate(zeros(ratios), targets), .1, ratio) ? 1 : 0;
      marginal += error <= threshold(MARGINAL.calibrate(zeros(ratios), targets), .1, ratio) ? 1 : 0;
    }
    new CoverageLaw(0.9, 0.3).averagedOver(repeats).assertAtLeast(weighted / repeats);
    assertThat(marginal / repeats).isLessThan(0.8);
  }
}

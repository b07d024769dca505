package dev.ambit.regression;

import static dev.ambit.kernels.Execution.sequential;
import static dev.ambit.testing.Models.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.Split;
import dev.ambit.kernels.Execution;
import dev.ambit.testing.CoverageLaw;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class IntervalTest {
  private static final IntervalCalibrator ABSOLUTE = Conformal.regressor(Residual.ABSOLUTE);
  private static final double[] TARGETS = {1, 2, 3, 4, 5, 6, 7};
  private static final double[] MEANS = {1.5, 1.75, 4, 4.25, 3, 6.75, 5.5};
  private static final double[] SCALES = {1, .5, 2, 1, 2, .5, 1};
  private static final Predictions POINTS = Predictions.of(MEANS).withScales(SCALES);

  @Test
  void workedExample() {
    assertThat(ABSOLUTE.calibrate(POINTS, TARGETS).at(.25).predict(10)).hasToString("[8.5, 11.5]");
    IntervalModel normalized = Conformal.regressor(Residual.NORMALIZED).calibrate(POINTS, TARGETS);
    assertThat(normalized.at(.25).predict(10, 2)).hasToString("[7.0, 13.0]");

    double[] lower = IntStream.range(0, 7).mapToDouble(i -> MEANS[i] - SCALES[i]).toArray();
    double[] upper = IntStream.range(0, 7).mapToDouble(i -> MEANS[i] + SCALES[i]).toArray();
    IntervalCalibrator cqr = Conformal.regressor(Residual.CQR);
    IntervalModel model = cqr.calibrate(Predictions.ofQuantiles(lower, upper), TARGETS);
    assertThat(model.at(.25).predict(9, 11)).hasToString("[8.75, 11.25]");

    assertThat(model.at(.25).predict(11, 9)).hasToString("[8.75, 11.25]");
    assertThat(bytes(cqr.calibrate(Predictions.ofQuantiles(upper, lower), TARGETS)))
        .isEqualTo(bytes(model));
  }

  @Test
  void workedPValues() {
    IntervalModel model =
        ABSOLUTE.calibrate(Predictions.of(new double[5]), new double[] {1, 2, 2, 3, 5});
    double[] two = {2};
    assertThat(model.pValues(Predictions.of(0), two, sequential())).containsExactly(5.0 / 6);
    assertThat(model.smoothedPValues(Predictions.of(0), two, new double[] {.5}, sequential()))
        .containsExactly(7.0 / 12);
  }

  @Test
  void nineteenUniformScoresCoverEighteenInTwenty() {
    Random random = new Random(1);
    Predictions zeros = Predictions.of(new double[19]);
    int repeats = 200_000;
    int covered = 0;
    for (int i = 0; i < repeats; i++) {
      Interval interval =
          ABSOLUTE.calibrate(zeros, random.doubles(19).toArray()).at(0.1).predict(0);
      covered += interval.contains(random.nextDouble()) ? 1 : 0;
    }
    CoverageLaw.of(19, 1, 0.1).averagedOver(repeats).assertExact((double) covered / repeats);
  }

  @Test
  void smoothedPValuesAreExactDespiteTies() {
    Random random = new Random(2);
    Predictions zeros = Predictions.of(new double[4]);
    int repeats = 50_000;
    int rejected = 0;
    for (int i = 0; i < repeats; i++) {
      IntervalModel model =
          ABSOLUTE.calibrate(zeros, random.ints(4, 0, 3).asDoubleStream().toArray());
      double[] target = {random.nextInt(3)};
      double[] draw = {random.nextDouble()};
      rejected +=
          model.smoothedPValues(Predictions.of(0), target, draw, sequential())[0] <= .1 ? 1 : 0;
    }
    new CoverageLaw(0.1, 0.3).averagedOver(repeats).assertExact((double) rejected / repeats);
  }

  /** With one row at alpha 0.5 the threshold is that row's score, and rounding has no slack. */
  @ParameterizedTest
  @EnumSource(Residual.class)
  void aRowLiesInTheIntervalOfItsOwnScore(Residual residual) {
    Random random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      int spread = i % 2 == 0 ? 4 : 990;
      double[] first = {Math.scalb(random.nextGaussian(), random.nextInt(-spread, spread))};
      double[] second = {Math.scalb(1 + random.nextDouble(), random.nextInt(-spread, spread))};
      double[] target = {Math.scalb(random.nextGaussian(), random.nextInt(-spread, spread))};
      Predictions row =
          residual == Residual.CQR
              ? Predictions.ofQuantiles(first, second)
              : Predictions.of(first).withScales(second);
      Intervals own = Conformal.regressor(residual).calibrate(row, target).at(0.5).predict(row);
      assertThat(own.contains(0, target[0])).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#regressionCalibrations")
  void chunksThreadsSingleCallsAndPValuesAgree(Calibration calibration) {
    Random random = new Random(4);
    int rows = 40_000;
    double[] targets = random.ints(rows, -300, 700).asDoubleStream().toArray();
    Predictions all =
        Predictions.of(new double[rows])
            .withGroups(random.ints(rows, 0, 5).toArray())
            .withWeights(random.doubles(rows).toArray());
    Split split = Split.random(rows, 100, 0);
    IntervalCalibrator both = ABSOLUTE.withCalibration(calibration);
    for (IntervalCalibrator calibrator : Arrays.asList(both, both.separateTails())) {
      IntervalModel model = calibrator.withExecution(Execution.parallel(2)).calibrate(all, targets);
      IntervalAccumulator parts =
          calibrator
              .newAccumulator()
              .add(all.select(split.second()), pick(targets, split.second()))
              .merge(calibrator.calibrate(all.select(split.first()), pick(targets, split.first())));
      assertThat(bytes(parts.finish())).isEqualTo(bytes(model));

      IntervalPredictor predictor = model.at(0.1);
      Intervals batch = predictor.predict(all, Execution.parallel(2));
      double[] pValues = model.pValues(all, targets, Execution.parallel(2));
      Interval single = new Interval();
      for (int row = 0; row < rows; row += 7) {
        predictor.predictInto(all, row, single);
        assertThat(new double[] {single.lower(), single.upper()})
            .containsExactly(batch.lower(row), batch.upper(row));
        assertThat(single.contains(targets[row])).isEqualTo(pValues[row] > 0.1);
      }
    }
  }

  @Test
  void badInputIsNamed() {
    IntervalCalibrator normalized = Conformal.regressor(Residual.NORMALIZED);
    refused(() -> ABSOLUTE.calibrate(POINTS, new double[3]), "targets has 3 rows; expected 7");
    refused(
        () -> ABSOLUTE.calibrate(Predictions.of(0, Double.NaN), new double[2]),
        "predictions: row 1 is NaN");
    refused(
        () -> ABSOLUTE.calibrate(Predictions.of(0), new double[] {1e308}),
        "targets: row 0 is 1.0E308");
    refused(
        () -> normalized.calibrate(POINTS.withScales(new double[7]), TARGETS),
        "scales: row 0 is 0.0");
    refused(() -> normalized.calibrate(Predictions.of(MEANS), TARGETS), "needs scales");
    refused(() -> Conformal.regressor(Residual.CQR).calibrate(POINTS, TARGETS), "needs quantiles");
    refused(() -> normalized.calibrate(POINTS, TARGETS).at(0.5).predict(1), "has 1 values");
    refused(() -> ABSOLUTE.withCalibration(Calibration.perClass()), "needs classes");
    refused(
        () -> ABSOLUTE.separateTails().calibrate(POINTS, TARGETS).at(.5, .5),
        "alphaBelow + alphaAbove is 1.0");
    refused(() -> ABSOLUTE.newAccumulator().merge(normalized.newAccumulator()), "absolute here");
    refused(
        () -> ABSOLUTE.newAccumulator().merge(ABSOLUTE.separateTails().newAccumulator()), "tails");
    assertThatIllegalStateException()
        .isThrownBy(() -> ABSOLUTE.calibrate(POINTS, TARGETS).at(.1, .1))
        .withMessageContaining("separateTails");
  }

  static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}

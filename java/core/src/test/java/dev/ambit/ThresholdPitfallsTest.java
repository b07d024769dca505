package dev.ambit;

import static dev.ambit.kernels.Execution.sequential;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.classification.Outputs;
import dev.ambit.classification.Probabilities;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.diagnostics.IntervalMetrics;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import dev.ambit.regression.Interval;
import dev.ambit.regression.IntervalAccumulator;
import dev.ambit.regression.IntervalCalibrator;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.Intervals;
import dev.ambit.regression.Predictions;
import dev.ambit.regression.Residual;
import dev.ambit.testing.Labelled;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cases that conformal code often gets wrong. Residuals around 0 serve as bare scores. */
class ThresholdPitfallsTest {
  private static final IntervalCalibrator ABSOLUTE = Conformal.regressor(Residual.ABSOLUTE);

  private static Predictions zeros(int rows) {
    return Predictions.of(new double[rows]);
  }

  private static double[] oneTo(int n) {
    return IntStream.rangeClosed(1, n).asDoubleStream().toArray();
  }

  private static IntervalModel scoresOneTo(int n) {
    return ABSOLUTE.calibrate(zeros(n), oneTo(n));
  }

  @Test
  void theThresholdIsAnOrderStatisticAndNeverInterpolated() {
    assertThat(scoresOneTo(6).at(0.2).predict(0).upper()).isEqualTo(6);
    assertThat(scoresOneTo(7).at(0.5).predict(0).upper()).isEqualTo(4);
  }

  @Test
  void theRankDoesNotSlipInFloatingPoint() {
    assertThat(scoresOneTo(9).at(0.7).predict(0).upper()).isEqualTo(3);
    assertThat(scoresOneTo(9).atCoverage(0.9).predict(0).upper()).isEqualTo(9);
  }

  @Test
  void aRankPastTheLastScoreIsInfiniteInThatTailAlone() {
    IntervalModel tails = ABSOLUTE.separateTails().calibrate(zeros(8), oneTo(8));
    assertThat(tails.at(0.1, 0.1).predict(0)).hasToString("[-Infinity, Infinity]");
    assertThat(tails.at(0.2).predict(0)).hasToString("[-Infinity, Infinity]");
    assertThat(tails.at(0.1, 0.2).predict(0)).hasToString("[-Infinity, 8.0]");
    assertThat(tails.at(0.2, 0.1).thresholds())
        .containsExactly(
            new Threshold("all rows, lower tail", OptionalInt.empty(), 0.2, 8, -1),
            new Threshold("all rows, upper tail", OptionalInt.empty(), 0.1, 8, POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#scores")
  void tooFewRowsGiveTheFullSet(Score score) {
    for (int rows : new int[] {0, 8}) {
      SetPredictor predictor =
          Labelled.gaussian(rows, 3, 1).calibrate(Conformal.classifier(score)).at(0.1);
      assertThat(predictor.thresholds()).singleElement().matches(Threshold::isInfinite);
      float[] row = {9, Float.NEGATIVE_INFINITY, -9};
      assertThat(predictor.predict(row).labels()).containsExactly(0, 1, 2);
    }
  }

  @Test
  void aClassWithoutRowsKeepsItsPlaceAndIsAlwaysIn() {
    float[][] rows = {{.8f, .1f, .1f}, {.1f, .1f, .8f}};
    SetPredictor predictor =
        Conformal.classifier(Score.lac())
            .withCalibration(Calibration.perClass())
            .calibrate(Probabilities.of(Matrix.copyOf(rows)), new int[] {0, 2})
            .at(0.5);
    assertThat(predictor.thresholds().get(1))
        .isEqualTo(new Threshold("class 1", OptionalInt.of(1), 0.5, 0, POSITIVE_INFINITY));
    assertThat(predictor.predict(new float[] {0, 0, 1}).labels()).containsExactly(1, 2);
  }

  @Test
  void aGroupWithoutRowsIsUnbounded() {
    Intervals intervals =
        ABSOLUTE
            .withCalibration(Calibration.perGroup())
            .calibrate(zeros(2).withGroups(new int[] {7, -3}), oneTo(2))
            .at(0.5)
            .predict(zeros(3).withGroups(new int[] {-3, 0, 7}));
    assertThat(IntStream.range(0, 3).mapToDouble(intervals::upper).toArray())
        .containsExactly(2, POSITIVE_INFINITY, 1);
  }

  @Test
  void theNewRowsWeightLiesAtInfinity() {
    Intervals intervals =
        ABSOLUTE
            .withCalibration(Calibration.weighted())
            .calibrate(zeros(3).withWeights(new double[] {1, 1, 1}), oneTo(3))
            .at(0.25)
            .predict(zeros(2).withWeights(new double[] {10, 1}));
    assertThat(intervals.upper(0)).isEqualTo(POSITIVE_INFINITY);
    assertThat(intervals.upper(1)).isEqualTo(3);
  }

  /** One calibration row at alpha 0.5 makes its own score the threshold. */
  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#scores")
  void zerosTiesAndTinyValuesScoreAlikeInCalibrationAndPrediction(Score score) {
    float[][] rows = {{0, 1, 0, 0}, {.25f, .25f, .25f, .25f}, {1e-20f, 1, 2e-20f, 1e-20f}};
    for (float[] row : rows) {
      for (int label = 0; label < row.length; label++) {
        Outputs outputs = Probabilities.of(Matrix.copyOf(row));
        SetModel model = Conformal.classifier(score).calibrate(outputs, new int[] {label});
        assertThat(model.at(0.5).predict(row).labels()).contains(label);
        // Only a tie with the calibration score makes the share of ties matter this much.
        assertThat(model.pValues(outputs, sequential())[0][label]).isEqualTo(1);
        assertThat(model.smoothedPValues(outputs, new double[1], sequential())[0][label]).isZero();
      }
    }
  }

  @Test
  void tiedLabelsRankByIndex() {
    float[] row = {0, 1, 0, 0};
    SetModel model =
        Conformal.classifier(Score.topK())
            .calibrate(Probabilities.of(Matrix.copyOf(row)), new int[] {2});
    assertThat(model.at(0.5).predict(row).labels()).containsExactly(0, 1, 2);
  }

  @Test
  void aNegativeCorrectionCanEmptyAnInterval() {
    Interval interval =
        Conformal.regressor(Residual.CQR)
            .calibrate(
                Predictions.ofQuantiles(new double[] {-.8}, new double[] {.8}), new double[1])
            .at(0.5)
            .predict(0, 1);
    assertThat(interval.isEmpty()).isTrue();
    assertThat(interval.width()).isZero();
    assertThat(interval.lower()).isNaN();
    assertThat(interval.contains(0.5)).isFalse();
  }

  @Test
  void metricsCountUnboundedAsCoveredAndEmptyAsMissed() {
    Intervals intervals =
        Intervals.copyOf(
            new double[] {NEGATIVE_INFINITY, 0.8, Double.NaN},
            new double[] {POSITIVE_INFINITY, 0.2, Double.NaN});
    IntervalMetrics metrics = IntervalMetrics.of(intervals, new double[] {5, 0.5, 0});
    assertThat(metrics.coverage().covered()).isEqualTo(1);
    assertThat(metrics.emptyCount()).isEqualTo(2);
    assertThat(metrics.meanWidth()).isEqualTo(POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#regressionCalibrations")
  void aScoreAboveAllOthersHasPValueOneOverNPlusOne(Calibration calibration) {
    Predictions rows = zeros(3).withGroups(new int[3]).withWeights(new double[] {1, 1, 1});
    IntervalModel model = ABSOLUTE.withCalibration(calibration).calibrate(rows, oneTo(3));
    assertThat(model.pValues(rows, new double[] {10, 10, 10}, sequential())).containsOnly(0.25);
    assertThat(model.pValues(rows.select(0), new double[] {10}, sequential())).containsOnly(0.25);
  }

  @Test
  void aRandomisedRowKeepsItsSetWhenTheBatchIsSplitReorderedOrParallel() {
    Labelled data = Labelled.gaussian(20_000, 30, 2);
    int[] some = new Random(3).ints(500, 0, data.rows()).toArray();
    long[] keys = new Random(4).longs(data.rows()).toArray();
    for (Outputs outputs : Arrays.asList(data.outputs(), data.outputs().withKeys(keys))) {
      SetPredictor predictor =
          Conformal.classifier(Score.aps()).calibrate(outputs, data.labels()).at(0.1);
      LabelSets whole = predictor.predict(outputs);
      assertThat(predictor.predict(outputs, Execution.parallel(2))).isEqualTo(whole);
      LabelSets part = predictor.predict(outputs.select(some));
      for (int i = 0; i < some.length; i++) {
        assertThat(part.labels(i)).isEqualTo(whole.labels(some[i]));
      }
    }
  }

  /** The shards differ so much that no average of their quantiles is near the answer. */
  @Test
  void moreThanTwoToThe24ScoresInShardsAreSelectedExactly() {
    int shardRows = (1 << 20) + 1;
    IntervalAccumulator all = ABSOLUTE.newAccumulator();
    for (int shard = 17; shard >= 0; shard--) {
      double first = (double) shard * shardRows;
      double[] scores = Arrays.stream(oneTo(shardRows)).map(score -> first + score).toArray();
      all.merge(ABSOLUTE.newAccumulator().add(zeros(shardRows), scores));
    }
    long rank = Math.ceilDiv((18L * shardRows + 1) * 97, 100);
    assertThat(rank).isGreaterThan(1 << 24);
    assertThat(all.finish().at(0.03).predict(0).upper()).isEqualTo((double) rank);
  }
}

package dev.ambit.classification;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import dev.ambit.kernels.ScoreFormula;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seven calibration rows and three test rows, small enough to check on paper. */
class WorkedExampleTest {
  private static final double ALPHA = 0.25;
  private static final double FLOAT_ERROR = 1e-7;
  private static final int[] LABELS = {0, 1, 1, 1, 2, 3, 0};
  private static final Outputs CALIBRATION =
      Probabilities.of(
              Matrix.copyOf(
                  new double[][] {
                    {.7, .2, .06, .04},
                    {.5, .3, .15, .05},
                    {.4, .4, .1, .1},
                    {.1, .6, .25, .05},
                    {.25, .25, .25, .25},
                    {.05, .05, .1, .8},
                    {.3, .2, .45, .05}
                  }))
          .withDraws(new double[] {.5, .2, .9, .4, .6, .75, .1});
  private static final Outputs TEST =
      Probabilities.of(
              Matrix.copyOf(
                  new double[][] {{.15, .45, .3, .1}, {.28, .26, .24, .22}, {.9, .05, .03, .02}}))
          .withDraws(new double[] {.5, .1, .8});

  @Test
  void lac() {
    check(Score.lac(), "[1, 2] [] [0]", negativeLogs(.7, .3, .4, .6, .25, .8, .3));
  }

  @Test
  void aps() {
    check(Score.aps(), "[1, 2] [0, 1, 2] []", .35, .56, .76, .24, .65, .6, .48);
    check(Score.aps().deterministic(), "[1, 2] [0, 1, 2] []", .7, .8, .8, .6, .75, .8, .75);
  }

  @Test
  void raps() {
    check(Score.raps(.1, 1), "[1, 2] [0, 1, 2] [0]", .35, .66, .86, .24, .85, .6, .58);
  }

  @Test
  void topK() {
    check(Score.topK(), "[1, 2] [0, 1] [0, 1]", .5, 1.2, 1.9, .4, 2.6, .75, 1.1);
  }

  @Test
  void margin() {
    check(Score.margin(), "[1, 2] [0, 1, 2, 3] [0]", -.5, .2, 0, -.35, 0, -.7, .15);
  }

  @Test
  void logitGap() {
    double[] gaps = negativeLogs(1, .3 / .5, 1, 1, 1, 1, .3 / .45);
    check(Score.logitGap(), "[1, 2] [0, 1, 2, 3] [0]", gaps);
  }

  @Test
  void saps() {
    Score saps = Score.saps(.2);
    check(saps, "[1, 2] [0, 1, 2] []", .35, .54, .58, .24, .57, .6, .47);
    check(saps.deterministic(), "[1, 2] [0, 1, 2] []", .7, .7, .6, .6, .65, .8, .65);
    Outputs luckier = TEST.select(2).withDraws(new double[] {.5});
    assertThat(show(calibrate(Conformal.classifier(saps)).predict(luckier))).isEqualTo("[0]");
  }

  @Test
  void sapsTuning() {
    Scoring scoring = Scoring.of(Score.saps(1), CALIBRATION, 0);
    var rows = new SapsRows(scoring, CALIBRATION, LABELS, Backend.AUTO, Execution.sequential());
    double[][] lambdaThresholdAndSize = {{.05, .51, 14}, {.2, .58, 11}, {.5, .85, 12}};
    for (double[] expected : lambdaThresholdAndSize) {
      double threshold = Arrays.stream(rows.scores(expected[0])).sorted().toArray()[5];
      assertThat(threshold).isCloseTo(expected[1], within(FLOAT_ERROR));
      assertThat(rows.meanSize(expected[0], threshold)).isEqualTo(expected[2] / 7);
    }

    SetCalibrator tuned =
        Conformal.classifier(Score.saps(Tuning.forSize().withLambdas(.5, .2, .05)))
            .withAlpha(ALPHA)
            .tunedOn(CALIBRATION, LABELS);
    assertThat(tuned.calibrate(CALIBRATION, LABELS).score().formula())
        .isEqualTo(ScoreFormula.saps(.2));
  }

  @Test
  void neverEmptyAddsTheTopLabel() {
    assertThat(show(calibrate(Conformal.classifier(Score.lac()).neverEmpty()).predict(TEST)))
        .isEqualTo("[1, 2] [0] [0]");
  }

  @Test
  void perClass() {
    SetPredictor predictor =
        calibrate(Conformal.classifier(Score.lac()).withCalibration(Calibration.perClass()));
    assertThat(predictor.thresholds().stream().mapToDouble(each -> each.value()).toArray())
        .containsExactly(
            new double[] {POSITIVE_INFINITY, -Math.log(.3), POSITIVE_INFINITY, POSITIVE_INFINITY},
            within(FLOAT_ERROR));
    assertThat(show(predictor.predict(TEST))).isEqualTo("[0, 1, 2, 3] [0, 2, 3] [0, 2, 3]");
  }

  /** Alpha = j / 8 picks rank 8 - j, which shows every calibration score in turn. */
  private static void check(Score score, String sets, double... scores) {
    SetModel model = Conformal.classifier(score).calibrate(CALIBRATION, LABELS);
    double[] thresholds = new double[7];
    Arrays.setAll(thresholds, i -> model.at((7 - i) / 8.0).thresholds().getFirst().value());
    Arrays.sort(scores);
    assertThat(thresholds).containsExactly(scores, within(FLOAT_ERROR));
    assertThat(show(model.at(ALPHA).predict(TEST))).isEqualTo(sets);
  }

  private static SetPredictor calibrate(SetCalibrator calibrator) {
    return calibrator.calibrate(CALIBRATION, LABELS).at(ALPHA);
  }

  private static double[] negativeLogs(double... values) {
    return Arrays.stream(values).map(value -> -Math.log(value)).toArray();
  }

  private static String show(LabelSets sets) {
    return IntStream.range(0, sets.rows())
        .mapToObj(row -> Arrays.toString(sets.labels(row)))
        .collect(Collectors.joining(" "));
  }
}

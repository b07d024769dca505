package dev.ambit.classification;

import static dev.ambit.testing.Models.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.Matrix;
import dev.ambit.testing.Labelled;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final int ROWS = 200;
  private static final SetCalibrator APS = Conformal.classifier(Score.aps());

  private final int[] labels = new int[ROWS];
  private final float[] values = Labelled.logits(labels, 3, 1);
  private final Outputs logits = Logits.of(Matrix.wrap(values, ROWS, 3));

  @Test
  void errorsNameTheCallersRowEvenWhenRowsAreSplitForTuning() {
    for (SetCalibrator calibrator : List.of(APS, Conformal.classifier(Score.raps()))) {
      int[] badLabels = labels.clone();
      badLabels[170] = 3;
      refused(() -> calibrator.calibrate(logits, badLabels), "labels: row 170 is 3");

      float[] badValues = values.clone();
      badValues[170 * 3 + 2] = Float.NaN;
      Outputs bad = Logits.of(Matrix.wrap(badValues, ROWS, 3));
      refused(() -> calibrator.calibrate(bad, labels), "logits: row 170 has NaN in column 2");

      double[] negative = new double[ROWS];
      negative[170] = -1;
      refused(() -> calibrator.calibrate(logits.withDraws(negative), labels), "draws: row 170");
      SetCalibrator weighted = calibrator.withCalibration(Calibration.weighted());
      refused(() -> weighted.calibrate(logits.withWeights(negative), labels), "weights: row 170");
    }
  }

  @Test
  void shapesMustAgree() {
    refused(() -> APS.calibrate(logits, new int[5]), "labels has 5", "200");
    refused(() -> logits.withGroups(new int[5]), "groups has 5 rows; expected 200");
    refused(() -> logits.withWeights(new double[5]), "weights has 5");
    refused(() -> logits.withKeys(new long[5]), "keys has 5");
    refused(
        () -> APS.calibrate(logits, labels).at(0.1).predict(new float[4]),
        "4 columns",
        "3 classes");
  }

  @Test
  void logitsAndProbabilitiesAreNotInterchangeable() {
    Outputs mislabelled = Probabilities.of(Matrix.wrap(values, ROWS, 3));
    refused(() -> APS.calibrate(mislabelled, labels), "probabilities: row 0", "are these logits?");
    refused(
        () -> APS.calibrate(logits, labels).at(0.1).predict(mislabelled),
        "these rows are probabilities, but calibration was on logits");
  }

  @Test
  void keysAreForAllRowsOrForNone() {
    Outputs keyed = logits.withKeys(new long[ROWS]);
    refused(() -> APS.calibrate(logits, labels).at(0.1).predict(keyed), "both or neither");
    refused(() -> APS.newAccumulator().add(logits, labels).add(keyed, labels), "both or neither");
    SetModel model = APS.calibrate(keyed, labels);
    refused(() -> model.at(0.1).predict(logits), "every row needs them");
    refused(() -> model.at(0.1).predict(new float[3]), "every row needs them");
    refused(() -> APS.newAccumulator().add(logits, labels).merge(model), "use of keys");
  }

  @Test
  void aRuleNamesTheColumnThatItLacks() {
    SetCalibrator perGroup = APS.withCalibration(Calibration.perGroup());
    refused(() -> perGroup.calibrate(logits, labels), "withGroups");
    SetPredictor predictor = perGroup.calibrate(logits.withGroups(labels), labels).at(0.1);
    refused(() -> predictor.predict(logits), "withGroups");
    refused(() -> predictor.predict(new float[3]), "withGroups");
    refused(
        () -> APS.withCalibration(Calibration.weighted()).calibrate(logits, labels), "withWeights");
  }

  @Test
  void parametersAreCheckedAtOnce() {
    refused(() -> Score.raps(-1, 5), "lambda is -1.0");
    refused(() -> Score.saps(Tuning.forSize().withLambdas(0.1, 0)), "lambda is 0.0");
    refused(() -> Score.saps(Tuning.forSize().withKReg(1)), "kReg");
    refused(() -> Score.raps(Tuning.forSize().withKReg(-1)), "kReg is -1");
    refused(() -> Tuning.forSize().withLambdas(), "lambdas has 0 values");
    refused(() -> Score.lac().withTemperature(0), "temperature is 0.0");
    refused(() -> APS.withAlpha(1), "alpha is 1.0");
    refused(() -> APS.withTuningShare(30), "tuning share is 30.0");
    refused(() -> Calibration.named("mondrian"), "'mondrian'", "marginal, class, group");
  }

  @Test
  void tuningNeedsRows() {
    SetCalibrator saps = Conformal.classifier(Score.saps());
    refused(() -> saps.tunedOn(logits.select(0, 1), new int[2]), "2 tuning rows", "at least 9");
    assertThatIllegalStateException()
        .isThrownBy(saps::newAccumulator)
        .withMessageContaining("tunedOn");
  }

  @Test
  void aRefusedChunkOrShardChangesNothing() {
    SetCalibrator weighted = APS.withCalibration(Calibration.weighted());
    double[] weights = new double[ROWS];
    Outputs rows = logits.withWeights(weights);
    SetAccumulator accumulator = weighted.newAccumulator().add(rows, labels);
    byte[] before = bytes(accumulator.finish());

    refused(() -> accumulator.merge(accumulator), "itself");
    refused(() -> accumulator.merge(APS.calibrate(rows, labels)), "weighted here, but marginal");
    refused(
        () -> accumulator.merge(weighted.withSeed(1).calibrate(rows, labels)), "seed is 0 here");
    SetModel hotter = Conformal.classifier(Score.aps().withTemperature(2)).calibrate(rows, labels);
    refused(() -> accumulator.merge(hotter), "temperature 2.0");
    Labelled wider = Labelled.gaussian(5, 4, 1).withContext();
    refused(() -> accumulator.add(wider.outputs(), wider.labels()), "4 columns");
    refused(() -> accumulator.merge(wider.calibrate(weighted)), "classes is 3 here, but 4");
    weights[ROWS - 1] = Double.NaN;
    refused(() -> accumulator.add(rows, labels), "weights: row 199 is NaN");

    assertThat(bytes(accumulator.finish())).isEqualTo(before);
  }

  @Test
  void aRefusedRowLeavesTheReusedSetAsItWas() {
    SetPredictor predictor = APS.neverEmpty().calibrate(logits, labels).at(0.1);
    LabelSet set = new LabelSet();
    predictor.predictInto(new float[] {0, 90, 0}, set);
    refused(
        () -> predictor.predictInto(new float[] {0, Float.POSITIVE_INFINITY, 0}, set), "column 1");
    assertThat(set.labels()).containsExactly(1);
  }

  @Test
  void calibrationCanBeCancelled() {
    SetCalibrator cancelled =
        APS.withExecution(Execution.sequential().withCancellation(() -> true));
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> cancelled.calibrate(logits, labels));
  }

  private static void refused(ThrowingCallable call, String... parts) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(parts);
  }
}

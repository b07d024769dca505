package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.ambit.kernels.ScoreFormula.Kind;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Bad input is refused, in the same words on every backend. */
@Tag("parity")
@ParameterizedClass
@EnumSource(names = {"REFERENCE", "VECTOR"})
final class ScoringErrorsTest {
  private static final ScoreFormula APS = ScoreFormula.of(Kind.APS);
  private static final Execution ALONE = Execution.sequential();
  private static final float[] NEVER_VALID = {
    Float.NaN,
    Float.intBitsToFloat(0xFFC00000),
    Float.intBitsToFloat(0xFF800001),
    Float.POSITIVE_INFINITY
  };

  private final Backend backend;

  ScoringErrorsTest(Backend backend) {
    this.backend = backend;
  }

  @Test
  void namesTheRowAndColumnOfABadValue() {
    for (ScoringCase scoring : ScoringCase.all()) {
      for (int classes : new int[] {3, 83}) {
        for (int column = classes - 1; column >= 0; column -= 1 + classes / 10) {
          for (float bad : NEVER_VALID) {
            checkBadValue(scoring, classes, column, bad, 1f / classes);
            if (!scoring.probabilities()) {
              checkBadValue(scoring, classes, column, bad, -2);
            }
          }
          if (scoring.probabilities()) {
            checkBadValue(scoring, classes, column, -Float.MIN_VALUE, 1f / (classes - 1));
            checkBadValue(scoring, classes, column, 2, 0);
          }
        }
      }
    }
  }

  private void checkBadValue(
      ScoringCase scoring, int classes, int column, float bad, float others) {
    float[] data = new float[3 * classes];
    Arrays.fill(data, 1f / classes);
    Arrays.fill(data, classes, 2 * classes, others);
    data[classes + column] = bad;
    data[2 * classes] = Float.NaN;
    Matrix rows = Matrix.wrap(data, 3, classes);
    refuses(
        () -> scoring.scorer(classes, backend).sets(rows, Draws.none(), Thresholds.of(-1), ALONE),
        "%s: row 1 has %s in column %d;"
            .formatted(scoring.probabilities() ? "probabilities" : "logits", bad, column));
  }

  @Test
  void refusesRowsThatAreNoDistribution() {
    for (int classes : new int[] {4, 100}) {
      float[] row = new float[classes];
      Matrix rows = Matrix.wrap(row, 1, classes);
      row[1] = 0.9f;
      refuses(
          () -> Scorer.forProbabilities(APS, classes, backend).labelRanks(rows, new int[1], ALONE),
          "probabilities: row 0 sums to 0.9;");
      Arrays.fill(row, Float.NEGATIVE_INFINITY);
      refuses(
          () -> Softmax.on(backend).logSumExp(rows, ALONE),
          "logits: row 0 is -Infinity in every column");
    }
  }

  @Test
  void refusesArgumentsThatDoNotFitTheBatch() {
    Scorer scorer = Scorer.forLogits(APS, 3, backend);
    Matrix rows = Matrix.wrap(new float[6], 2, 3);
    Draws none = Draws.none();
    Thresholds half = Thresholds.of(0.5);
    refuses(
        () -> scorer.sets(Matrix.wrap(new float[6], 3, 2), none, half, ALONE),
        "logits: rows have 2 columns, but there are 3 classes");
    refuses(() -> scorer.labelScores(rows, new int[1], none, ALONE), "labels has 1 entries");
    refuses(() -> scorer.labelRanks(rows, new int[] {0, 3}, ALONE), "labels: row 1 is 3;");
    refuses(() -> scorer.scores(rows, none, new double[5], ALONE), "into has room for 5 values");
    refuses(() -> scorer.sets(rows, Draws.fromKeys(0, new long[3]), half, ALONE), "keys has 3");
    refuses(
        () -> scorer.sets(rows, Draws.of(new double[] {0, 1.5}), half, ALONE),
        "draws: row 1 is 1.5;");
    refuses(
        () -> scorer.sets(rows, none, Thresholds.perClass(new double[2]), ALONE),
        "thresholds has 2 entries, but there are 3 classes");
    refuses(
        () -> scorer.sets(rows, none, Thresholds.perRow(new double[3]), ALONE),
        "thresholds has 3 entries, but there are 2 rows");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> scorer.newRowScorer().load(rows.slice(0, 1), 1));
    assertThat(scorer.sets(rows.slice(0, 0), none, half, ALONE).rows()).isZero();
  }

  @Test
  void refusesBadParameters() {
    refuses(() -> Scorer.forLogits(APS, 0, backend), "there are 0 classes");
    refuses(() -> Scorer.forLogits(APS, (1 << 24) + 1, backend), "there are 16777217 classes");
    refuses(() -> Thresholds.of(Double.NaN), "threshold is NaN");
    refuses(() -> Thresholds.perClass(new double[] {0, Double.NaN}), "thresholds: class 1 is NaN");
    refuses(() -> ScoreFormula.of(Kind.RAPS), "RAPS has parameters");
    refuses(() -> ScoreFormula.raps(Double.NaN, 1), "lambda is NaN");
    refuses(() -> ScoreFormula.raps(0, -1), "kReg is -1");
    refuses(() -> ScoreFormula.saps(0), "lambda is 0.0");
    refuses(() -> APS.withTemperature(0), "temperature is 0.0");
    refuses(() -> Backend.named("gpu"), "unknown backend 'gpu'");
  }

  @Test
  void aRefusedRowLeavesNoStaleAnswer() {
    RowScorer scorer = Scorer.forLogits(APS, 2, backend).newRowScorer();
    scorer.load(new float[] {1, 0});
    scorer.select(1, 2);
    assertThat(scorer.contains(1)).isTrue();
    refuses(() -> scorer.select(-0.1, 2), "draws: the row is -0.1;");
    refuses(() -> scorer.score(2, 1), "labels: the row is 2;");
    refuses(() -> scorer.load(new float[] {0, Float.NaN}), "logits: the row has NaN in column 1;");
    assertThat(scorer.contains(1)).isFalse();
    assertThatIllegalStateException().isThrownBy(scorer::key).withMessage("no row is loaded");
    scorer.load(new float[] {0, 0});
    assertThat(scorer.score(0, 1)).isEqualTo(0.5);
  }

  @Test
  void refusesACustomScoreThatSkipsALabel() {
    ScoreFormula lazy = ScoreFormula.custom((_, _, scores) -> scores[0] = 1);
    Matrix rows = Matrix.wrap(new float[2], 1, 2);
    refuses(
        () -> Scorer.forLogits(lazy, 2, backend).labelScores(rows, new int[1], Draws.none(), ALONE),
        "custom score: row 0 has NaN, or no score, for label 1");
  }

  private static void refuses(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageStartingWith(message);
  }
}

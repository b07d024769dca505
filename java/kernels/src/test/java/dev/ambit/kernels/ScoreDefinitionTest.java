package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.kernels.ScoreFormula.Kind;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The scores against their definitions. */
@ParameterizedClass
@EnumSource(names = {"REFERENCE", "VECTOR"})
final class ScoreDefinitionTest {
  private final Backend backend;

  ScoreDefinitionTest(Backend backend) {
    this.backend = backend;
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.kernels.ScoringCase#all")
  void scoresAreWithinTheirRoundingErrors(ScoringCase scoring) {
    SplittableRandom random = new SplittableRandom(1);
    for (int classes : new int[] {1, 2, 3, 10, 33, 100, 1000}) {
      for (RowPattern pattern : RowPattern.values()) {
        // Logarithms of neighbouring probabilities tie as floats, and the order is theirs.
        boolean orderIsLost =
            scoring.probabilities()
                && scoring.formula().temperature() != 1
                && (pattern == RowPattern.NEIGHBOURING_FLOATS
                    || pattern == RowPattern.EVERY_MAGNITUDE);
        if (!orderIsLost) {
          checkScores(scoring, scoring.row(pattern, classes, random), random.nextDouble());
        }
      }
    }
  }

  @Test
  void scoresAreWithinTheirRoundingErrorsAtTheLimits() {
    SplittableRandom random = new SplittableRandom(2);
    for (ScoreFormula formula : ScoringCase.FORMULAS) {
      checkScores(new ScoringCase(formula, false), RowPattern.PEAKED.logits(100_000, random), 1);
      for (double temperature : new double[] {1e-6, 1e6}) {
        for (RowPattern pattern : RowPattern.values()) {
          ScoringCase scoring = new ScoringCase(formula.withTemperature(temperature), false);
          checkScores(scoring, pattern.logits(50, random), 0);
        }
      }
    }
  }

  private void checkScores(ScoringCase scoring, float[] row, double u) {
    RowScorer scorer = scoring.scorer(row.length, backend).newRowScorer();
    double[] actual = new double[row.length];
    scorer.load(row);
    scorer.scores(u, actual);
    ScoreOracle oracle = new ScoreOracle(scoring, row);
    double[] expected = oracle.scores(u);
    for (int label = 0; label < row.length; label++) {
      double score = expected[label];
      double tolerance = Double.isFinite(score) ? oracle.tolerance(label, score) : 0;
      assertEquals(score, actual[label], tolerance, () -> row.length + " classes");
    }
  }

  @Test
  void ranksGoByValueAndThenByIndex() {
    SplittableRandom random = new SplittableRandom(3);
    for (int classes : new int[] {1, 5, 16, 17, 200}) {
      Scorer scorer = Scorer.forLogits(ScoreFormula.of(Kind.APS), classes, backend);
      int[] ranks = new int[classes];
      Arrays.setAll(ranks, i -> i + 1);
      for (RowPattern pattern : RowPattern.values()) {
        float[] row = pattern.logits(classes, random);
        Matrix repeated = Matrix.wrap(row, 1, classes).select(new int[classes]);
        assertThat(scorer.labelRanks(repeated, ScoreOracle.order(row), Execution.sequential()))
            .as("%s", pattern)
            .isEqualTo(ranks);
      }
    }
  }

  @Test
  void matchesAnExampleWorkedByHand() {
    checkExample(ScoreFormula.of(Kind.APS), .35, .56, .76, .65);
    checkExample(ScoreFormula.raps(0.1, 1), .35, .66, .86, .85);
    checkExample(ScoreFormula.saps(0.2), .35, .54, .58, .57);
    checkExample(ScoreFormula.of(Kind.TOP_K), .5, 1.2, 1.9, 2.6);
    checkExample(ScoreFormula.of(Kind.MARGIN), -.5, .2, 0, 0);
  }

  private void checkExample(ScoreFormula formula, double... expected) {
    Matrix rows =
        Matrix.copyOf(
            new double[][] {
              {.7, .2, .06, .04}, {.5, .3, .15, .05}, {.4, .4, .1, .1}, {.25, .25, .25, .25}
            });
    Draws draws = Draws.of(new double[] {.5, .2, .9, .6});
    double[] scores =
        Scorer.forProbabilities(formula, 4, backend)
            .labelScores(rows, new int[] {0, 1, 1, 2}, draws, Execution.sequential());
    assertThat(scores).containsExactly(expected, within(1e-7));
  }

  @Test
  void aCustomScoreSeesTheRowAndMayOverwriteIt() {
    ScoreFunction distance =
        (outputs, u, scores) -> {
          Arrays.setAll(scores, label -> Math.abs(outputs[label]) + u);
          Arrays.fill(outputs, Float.NaN);
        };
    Scorer scorer = Scorer.forLogits(ScoreFormula.custom(distance), 3, backend);
    Matrix rows = Matrix.copyOf(new float[][] {{-1, 4, 2}, {7, Float.NEGATIVE_INFINITY, 9}});
    Draws draws = Draws.of(new double[] {0.5, 0.25});
    Execution execution = Execution.sequential();

    double[] scores = new double[6];
    scorer.scores(rows, draws, scores, execution);
    assertThat(scores).containsExactly(1.5, 4.5, 2.5, 7.25, Double.POSITIVE_INFINITY, 9.25);
    assertThat(scorer.labelScores(rows, new int[] {2, 0}, draws, execution))
        .containsExactly(2.5, 7.25);
    assertThat(scorer.sets(rows, draws, Thresholds.of(2.5), execution))
        .isEqualTo(LabelSets.copyOf(3, new int[] {0, 2}, new int[0]));
    assertThat(scorer.neverEmpty().sets(rows, draws, Thresholds.of(0), execution))
        .isEqualTo(LabelSets.copyOf(3, new int[] {1}, new int[] {2}));
    Thresholds perClass = Thresholds.perClass(new double[] {1, Double.POSITIVE_INFINITY, 3});
    assertThat(scorer.sets(rows, draws, perClass, execution))
        .isEqualTo(LabelSets.copyOf(3, new int[] {1, 2}, new int[] {1}));
  }
}

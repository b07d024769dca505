package dev.ambit.kernels;

import static dev.ambit.kernels.ScoringCase.admitted;
import static dev.ambit.kernels.ScoringCase.selected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.kernels.ScoreFormula.Kind;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Every way of asking gives the bits of the reference's scores for one row, and every set is what
 * those scores define. JUnit's comparisons are used since they tell the zeros apart.
 */
@Tag("parity")
final class ScoringParityTest {
  private static final List<ScoringCase> CASES = ScoringCase.all();
  private static final List<Backend> BACKENDS = List.of(Backend.REFERENCE, Backend.VECTOR);
  private static final Execution ALONE = Execution.sequential();
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final long SEED = 42;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void runsAtTheDemandedLaneWidth() {
    assertThat(CASES.getFirst().scorer(3, Backend.VECTOR).backend()).isEqualTo(Backend.VECTOR);
    String bits = System.getProperty("ambit.vector.bits", "(128|256|512)");
    assertThat(BackendReport.current().backends())
        .filteredOn(status -> status.backend() == Backend.VECTOR)
        .singleElement()
        .satisfies(status -> assertThat(status.detail()).matches(bits + "-bit lanes.*"));
  }

  @Test
  void agreesAtEveryShortLength() {
    for (int classes = 1; classes <= 70; classes++) {
      for (int i = classes % 4; i < CASES.size(); i += 4) {
        check(CASES.get(i), CASES.get(i).rows(4, classes, random));
      }
    }
  }

  @ParameterizedTest
  @FieldSource("CASES")
  void agreesOnEveryPattern(ScoringCase scoring) {
    for (int classes : new int[] {2, 7, 100, 255 + random.nextInt(3), 1000}) {
      check(scoring, scoring.rows(RowPattern.values().length, classes, random));
    }
  }

  @Test
  void agreesAroundLongerBoundaries() {
    for (int boundary : new int[] {128, 256, 512, 1024, 8192}) {
      for (int classes = boundary - 1; classes <= boundary + 1; classes++) {
        for (ScoreFormula formula : ScoringCase.FORMULAS) {
          ScoringCase scoring = new ScoringCase(formula, random.nextInt(4) == 0);
          check(scoring, scoring.rows(1, classes, random));
        }
      }
    }
  }

  @Test
  void agreesOnVeryLongRows() {
    int classes = 99_998;
    for (ScoreFormula formula : ScoringCase.FORMULAS.subList(0, 4)) {
      float[][] rows = {RowPattern.PEAKED.logits(++classes, random)};
      check(new ScoringCase(formula, false), rows);
    }
  }

  @Test
  void agreesAroundTheEndOfATile() {
    for (int rows : new int[] {63, 64, 65, 129}) {
      for (int i = rows % 4; i < CASES.size(); i += 4) {
        check(CASES.get(i), CASES.get(i).rows(rows, 5, random));
      }
    }
  }

  /** Compiled vector code is other machine code than the interpreter's, and can differ from it. */
  @Test
  void agreesOnceCompiled() {
    for (int classes : new int[] {6, 300}) {
      for (ScoreFormula formula : ScoringCase.FORMULAS) {
        ScoringCase scoring = new ScoringCase(formula, formula.kind() == Kind.MARGIN);
        Matrix rows = Matrix.copyOf(scoring.rows(140, classes, random));
        int[] labels = random.ints(rows.rows(), 0, classes).toArray();
        Draws draws = Draws.fromValues(SEED);
        Scorer reference = scoring.scorer(classes, Backend.REFERENCE);
        double[] scores = reference.labelScores(rows, labels, draws, ALONE);
        Thresholds thresholds = Thresholds.perRow(scores);
        LabelSets sets = reference.sets(rows, draws, thresholds, ALONE);
        Scorer vector = scoring.scorer(classes, Backend.VECTOR);
        for (int repeat = 0; repeat < 100; repeat++) {
          assertArrayEquals(scores, vector.labelScores(rows, labels, draws, ALONE));
          assertEquals(sets, vector.sets(rows, draws, thresholds, ALONE));
        }
      }
    }
  }

  @Test
  void aRowsSetDependsOnNeitherMemoryNorOrderNorThreads() {
    ScoringCase scoring = new ScoringCase(ScoreFormula.raps(0.01, 2), false);
    Draws draws = Draws.fromValues(SEED);
    Thresholds thresholds = Thresholds.of(0.9);
    for (int classes : new int[] {3, 500}) {
      int count = classes == 3 ? 9000 : 600; // More than two ranges.
      Matrix rows = Matrix.copyOf(scoring.rows(count, classes, random));
      float[] data = new float[count * classes];
      rows.copyRows(0, count, data);
      FloatBuffer bigEndian = ByteBuffer.allocateDirect(4 * data.length).asFloatBuffer();
      int[] shuffled = random.ints(count, 0, count).toArray();
      LabelSets sets =
          scoring.scorer(classes, Backend.REFERENCE).sets(rows, draws, thresholds, ALONE);
      Scorer scorer = scoring.scorer(classes, Backend.VECTOR);
      try (Arena arena = Arena.ofShared()) {
        for (Matrix view :
            List.of(
                rows,
                Matrix.wrap(FloatBuffer.wrap(data), count, classes),
                Matrix.wrap(bigEndian.put(0, data), count, classes),
                Matrix.wrap(arena.allocateFrom(ValueLayout.JAVA_FLOAT, data), count, classes))) {
          assertEquals(sets, scorer.sets(view, draws, thresholds, Execution.parallel(2)));
          LabelSets moved = scorer.sets(view.select(shuffled), draws, thresholds, ALONE);
          LabelSets tail = scorer.sets(view.slice(7, count), draws, thresholds, ALONE);
          for (int row = 7; row < count; row++) {
            assertArrayEquals(sets.labels(shuffled[row]), moved.labels(row));
            assertArrayEquals(sets.labels(row), tail.labels(row - 7));
          }
        }
      }
    }
  }

  @Test
  void softmaxAgrees() {
    for (int classes : new int[] {1, 2, 10, 15, 16, 17, 32, 33, 65, 1000}) {
      Matrix rows = Matrix.copyOf(CASES.getFirst().rows(70, classes, random));
      Softmax reference = Softmax.on(Backend.REFERENCE).withTemperature(1.3);
      Softmax vector = Softmax.on(Backend.VECTOR).withTemperature(1.3);
      float[] expected = new float[70 * classes];
      float[] actual = new float[70 * classes];
      reference.probabilities(rows, expected, ALONE);
      vector.probabilities(rows, actual, ALONE);
      assertArrayEquals(expected, actual);
      assertArrayEquals(reference.logSumExp(rows, ALONE), vector.logSumExp(rows, ALONE));
    }
  }

  /** One row with what the reference says of it, and a label whose score serves as threshold. */
  private static final class Expected {
    long key;
    double u;
    double[] scores;
    int top;
    int label;
  }

  private void check(ScoringCase scoring, float[][] rows) {
    int classes = rows[0].length;
    RowScorer reference = scoring.scorer(classes, Backend.REFERENCE).newRowScorer();
    Expected[] expected = new Expected[rows.length];
    Arrays.setAll(expected, row -> expect(reference, rows[row]));
    for (Backend backend : BACKENDS) {
      Scorer scorer = scoring.scorer(classes, backend);
      String where = scoring + " on " + backend + " with " + classes + " classes";
      RowScorer single = scorer.newRowScorer();
      for (int row = 0; row < rows.length; row++) {
        single.load(rows[row]);
        checkRow(single, expected[row], where + ", row " + row);
      }
      checkBatchScores(scorer, Matrix.copyOf(rows), expected, where);
      checkBatchSets(scorer, Matrix.copyOf(rows), expected, where);
    }
  }

  private Expected expect(RowScorer reference, float[] row) {
    Expected expected = new Expected();
    reference.load(row);
    expected.key = reference.key();
    expected.u = Draws.uniform(SEED, expected.key);
    expected.scores = new double[row.length];
    reference.scores(expected.u, expected.scores);
    int[] order = ScoreOracle.order(row);
    expected.top =
        Arrays.stream(order).filter(label -> reference.rank(label) == 1).findFirst().orElseThrow();
    // Small sets take other paths than large ones, so ranks are spread evenly on a log scale.
    expected.label = order[(int) Math.pow(row.length + 1, random.nextDouble()) - 1];
    return expected;
  }

  private void checkRow(RowScorer scorer, Expected expected, String where) {
    assertEquals(expected.key, scorer.key(), where);
    assertEquals(expected.scores[expected.label], scorer.score(expected.label, expected.u), where);
    double[] scores = new double[expected.scores.length];
    scorer.scores(expected.u, scores);
    assertArrayEquals(expected.scores, scores, where);
    checkThresholdsAround(scores[expected.label], scorer, expected.u, scores, where);
    checkThresholdsAround(scores[expected.top], scorer, expected.u, scores, where);

    double u = random.nextInt(2);
    scorer.scores(u, scores);
    checkThresholdsAround(scores[random.nextInt(scores.length)], scorer, u, scores, where);
    for (double threshold : new double[] {-INFINITY, -0.0, 0.9, 1, Double.MAX_VALUE, INFINITY}) {
      scorer.select(u, threshold);
      assertArrayEquals(admitted(scores, threshold), selected(scorer), where);
    }
  }

  private void checkThresholdsAround(
      double score, RowScorer scorer, double u, double[] scores, String where) {
    // At about this distance the vector backend starts to trust its rough total.
    double nearby = score + random.nextDouble(-2e-4, 2e-4);
    for (double threshold :
        new double[] {Math.nextDown(score), score, Math.nextUp(score), nearby}) {
      scorer.select(u, threshold);
      assertArrayEquals(admitted(scores, threshold), selected(scorer), where);
    }
  }

  private static void checkBatchScores(
      Scorer scorer, Matrix rows, Expected[] expected, String where) {
    int[] labels = Arrays.stream(expected).mapToInt(row -> row.label).toArray();
    assertArrayEquals(
        Arrays.stream(expected).mapToDouble(row -> row.scores[row.label]).toArray(),
        scorer.labelScores(rows, labels, Draws.fromValues(SEED), ALONE),
        where);
    long[] keys = Arrays.stream(expected).mapToLong(row -> row.key).toArray();
    double[] scores = new double[rows.rows() * rows.columns()];
    scorer.scores(rows, Draws.fromKeys(SEED, keys), scores, ALONE);
    assertArrayEquals(
        Arrays.stream(expected).flatMapToDouble(row -> Arrays.stream(row.scores)).toArray(),
        scores,
        where);
  }

  private void checkBatchSets(Scorer scorer, Matrix rows, Expected[] expected, String where) {
    Draws draws = Draws.of(Arrays.stream(expected).mapToDouble(row -> row.u).toArray());
    double[] perRow =
        Arrays.stream(expected).mapToDouble(row -> near(row.scores[row.label])).toArray();
    double[] perClass = new double[rows.columns()];
    Arrays.setAll(
        perClass,
        label ->
            switch (random.nextInt(8)) {
              case 0 -> INFINITY;
              case 1 -> -INFINITY;
              default -> Math.min(perRow[0], near(expected[0].scores[label]));
            });
    LabelSets byRow = scorer.sets(rows, draws, Thresholds.perRow(perRow), ALONE);
    LabelSets byClass = scorer.sets(rows, draws, Thresholds.perClass(perClass), ALONE);
    LabelSets filled = scorer.neverEmpty().sets(rows, draws, Thresholds.of(perRow[0]), ALONE);
    for (int row = 0; row < expected.length; row++) {
      double[] scores = expected[row].scores;
      assertArrayEquals(admitted(scores, perRow[row]), byRow.labels(row), where);
      assertArrayEquals(
          IntStream.range(0, scores.length).filter(y -> scores[y] <= perClass[y]).toArray(),
          byClass.labels(row),
          where);
      int[] plain = admitted(scores, perRow[0]);
      assertArrayEquals(
          plain.length > 0 ? plain : new int[] {expected[row].top}, filled.labels(row), where);
    }
  }

  private double near(double score) {
    return random.nextBoolean() ? score : Math.nextDown(score);
  }
}

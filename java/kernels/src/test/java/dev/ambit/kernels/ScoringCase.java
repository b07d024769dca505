package dev.ambit.kernels;

import dev.ambit.kernels.ScoreFormula.Kind;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A formula and the kind of input that it gets. */
record ScoringCase(ScoreFormula formula, boolean probabilities) {
  static final List<ScoreFormula> FORMULAS =
      List.of(
          ScoreFormula.of(Kind.LAC),
          ScoreFormula.of(Kind.APS),
          ScoreFormula.raps(0.01, 5),
          ScoreFormula.saps(0.2),
          ScoreFormula.of(Kind.TOP_K),
          ScoreFormula.of(Kind.MARGIN),
          ScoreFormula.of(Kind.LOGIT_GAP));

  /** Returns every built-in score on logits and on probabilities, with and without temperature. */
  static List<ScoringCase> all() {
    return FORMULAS.stream()
        .flatMap(
            formula ->
                Stream.of(
                    new ScoringCase(formula, false),
                    new ScoringCase(formula, true),
                    new ScoringCase(formula.withTemperature(0.6), false),
                    new ScoringCase(formula.withTemperature(1.7), true)))
        .toList();
  }

  /** Returns the set that defines all others: the labels whose score is at most the threshold. */
  static int[] admitted(double[] scores, double threshold) {
    return IntStream.range(0, scores.length).filter(label -> scores[label] <= threshold).toArray();
  }

  static int[] selected(RowScorer scorer) {
    return IntStream.range(0, scorer.size()).map(scorer::label).toArray();
  }

  Scorer scorer(int classes, Backend backend) {
    return probabilities
        ? Scorer.forProbabilities(formula, classes, backend)
        : Scorer.forLogits(formula, classes, backend);
  }

  float[] row(RowPattern pattern, int classes, SplittableRandom random) {
    return probabilities ? pattern.probabilities(classes, random) : pattern.logits(classes, random);
  }

  /** Returns rows that take the patterns in turn, from a random one on. */
  float[][] rows(int count, int classes, SplittableRandom random) {
    RowPattern[] patterns = RowPattern.values();
    int first = random.nextInt(patterns.length);
    return IntStream.range(first, first + count)
        .mapToObj(i -> row(patterns[i % patterns.length], classes, random))
        .toArray(float[][]::new);
  }
}

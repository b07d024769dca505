package dev.ambit.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Every score from its definition, by a full sort and {@link Math#exp} in double precision. */
final class ScoreOracle {
  private static final double FLOAT_ROUNDING = 0x1p-24;
  private static final double POLYNOMIAL_ERROR = 2e-7;

  private final ScoreFormula formula;
  private final boolean usedAsGiven;
  private final double[] logits;
  private final double[] probabilities;
  private final double maxLogit;
  private final int[] order;
  private final double[] logitErrors;
  private final double massError;

  ScoreOracle(ScoringCase scoring, float[] row) {
    formula = scoring.formula();
    usedAsGiven = scoring.probabilities() && formula.temperature() == 1;
    double[] values = widen(row);
    logits = scoring.probabilities() ? Arrays.stream(values).map(Math::log).toArray() : values;
    probabilities = usedAsGiven ? values : softmax(logits, formula.temperature());
    maxLogit = Arrays.stream(logits).max().orElseThrow();
    order = order(row);
    // The logarithm of a probability is held as a float, and so is the largest.
    logitErrors =
        Arrays.stream(logits)
            .map(z -> scoring.probabilities() ? Math.abs(z) + Math.abs(maxLogit) : 0)
            .map(size -> size * FLOAT_ROUNDING / formula.temperature())
            .toArray();
    massError = IntStream.range(0, row.length).mapToDouble(this::massError).sum();
  }

  static double[] widen(float[] row) {
    return IntStream.range(0, row.length).mapToDouble(i -> row[i]).toArray();
  }

  static double[] softmax(double[] logits, double temperature) {
    double max = Arrays.stream(logits).max().orElseThrow();
    double[] masses = Arrays.stream(logits).map(z -> Math.exp((z - max) / temperature)).toArray();
    double total = Arrays.stream(masses).sum();
    return Arrays.stream(masses).map(mass -> mass / total).toArray();
  }

  /** Returns the labels by value, descending, and then by index. */
  static int[] order(float[] row) {
    return IntStream.range(0, row.length)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -(row[label] + 0.0)))
        .mapToInt(label -> label)
        .toArray();
  }

  double[] scores(double u) {
    double[] scores = new double[order.length];
    double top = probabilities[order[0]];
    double second = order.length > 1 ? probabilities[order[1]] : 0;
    double lambda = formula.lambda();
    double ahead = 0;
    for (int rank = 1; rank <= order.length; rank++) {
      int label = order[rank - 1];
      double p = probabilities[label];
      scores[label] =
          switch (formula.kind()) {
            case LAC -> gap(label) - Math.log(top);
            case APS -> ahead + u * p;
            case RAPS -> ahead + u * p + lambda * Math.max(0, rank - formula.kReg());
            case SAPS -> rank == 1 ? u * top : top + (rank - 2 + u) * lambda;
            case TOP_K -> rank - 1 + u;
            case MARGIN -> (rank == 1 ? second : top) - p;
            case LOGIT_GAP -> gap(label);
            case CUSTOM -> throw new AssertionError("a custom score has no definition here");
          };
      ahead += p;
    }
    return scores;
  }

  /** Returns how far the kernels' arithmetic can take a label's score from the exact one. */
  double tolerance(int label, double score) {
    double doubleRounding = 0x1p-52 * (order.length + 32) * (1 + Math.abs(score));
    return doubleRounding
        + switch (formula.kind()) {
          case TOP_K, CUSTOM -> 0;
          case LOGIT_GAP -> logitErrors[label];
          case LAC -> usedAsGiven ? 0 : logitErrors[label] + massError;
          // Once in the numerator and once in the total.
          case APS, RAPS, SAPS, MARGIN -> 2 * massError;
        };
  }

  private double gap(int label) {
    return (maxLogit - logits[label]) / formula.temperature();
  }

  /** One rounding to the grid, after an exponential whose argument was rounded three times. */
  private double massError(int label) {
    double p = probabilities[label];
    double halfGrid = Math.max(0x1p-47, order.length * 0x1p-53);
    double exponential =
        usedAsGiven || p == 0
            ? 0
            : POLYNOMIAL_ERROR + 3 * FLOAT_ROUNDING * gap(label) + logitErrors[label];
    return halfGrid + p * (FLOAT_ROUNDING + exponential);
  }
}

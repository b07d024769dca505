package dev.ambit.regression;

import dev.ambit.internal.Checks;
import dev.ambit.kernels.Execution;
import java.util.List;

/** What one threshold guards against: targets below the interval, above it, or both. */
enum Tail {
  BOTH("rule.", ""),
  LOWER("lower.", ", lower tail"),
  UPPER("upper.", ", upper tail");

  /** Starts the names of the rule's entries in a model file. */
  final String prefix;

  /** Ends the scope of the rule's thresholds. */
  final String suffix;

  Tail(String prefix, String suffix) {
    this.prefix = prefix;
    this.suffix = suffix;
  }

  /** Returns a model's tails. The first sets the lower end and the last the upper. */
  static List<Tail> of(boolean separate) {
    return separate ? List.of(LOWER, UPPER) : List.of(BOTH);
  }

  /** Returns the scores of the targets, by tail and then by row. */
  static double[][] scores(
      List<Tail> tails,
      Residual residual,
      Predictions predictions,
      double[] targets,
      Execution execution) {
    Checks.onePerRow("targets", targets.length, predictions.rows());
    double[][] scores = new double[tails.size()][targets.length];
    execution.forEachRange(
        targets.length,
        Predictions.GRAIN,
        () ->
            (from, to) -> {
              Band band = new Band();
              for (int row = from; row < to; row++) {
                predictions.load(residual, row, band);
                double target = Band.check("targets", row, targets[row]);
                for (int tail = 0; tail < scores.length; tail++) {
                  scores[tail][row] = tails.get(tail).score(band, target);
                }
              }
            });
    return scores;
  }

  private double score(Band band, double target) {
    return switch (this) {
      case BOTH -> Math.max(band.lowerScore(target), band.upperScore(target));
      case LOWER -> band.lowerScore(target);
      case UPPER -> band.upperScore(target);
    };
  }
}

package dev.ambit.classification;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.Scorer;
import java.util.Arrays;

/**
 * Labelled rows reduced to the three numbers that SAPS depends on, so that trying another lambda
 * does not read the matrix again. The labels must have been checked.
 */
final class SapsRows {
  private final int classes;
  private final double[] topProbabilities;
  private final double[] draws;
  private final int[] ranks;

  SapsRows(Scoring saps, Outputs outputs, int[] labels, Backend backend, Execution execution) {
    classes = outputs.classes();
    topProbabilities = new double[labels.length];
    draws = new double[labels.length];
    ranks = new int[labels.length];
    Scorer topLabelOnly = saps.scorer(backend).neverEmpty();
    execution.forEachRange(
        labels.length,
        SetModel.grain(classes),
        () -> {
          RowScorer scorer = topLabelOnly.newRowScorer();
          return (from, to) -> {
            for (int row = from; row < to; row++) {
              scorer.load(outputs.matrix, row);
              scorer.select(1, Double.NEGATIVE_INFINITY);
              topProbabilities[row] = scorer.score(scorer.label(0), 1);
              draws[row] = saps.draw(scorer, outputs.columns, row);
              ranks[row] = scorer.rank(labels[row]);
            }
          };
        });
  }

  /** Returns the scores of the true labels. */
  double[] scores(double lambda) {
    double[] scores = new double[ranks.length];
    Arrays.setAll(scores, row -> score(row, ranks[row], lambda));
    return scores;
  }

  double meanSize(double lambda, double threshold) {
    long total = 0;
    for (int row = 0; row < ranks.length; row++) {
      // Scores rise with the rank. Bisecting them avoids the rounding of a closed form.
      int in = 0;
      for (int out = classes + 1; out - in > 1; ) {
        int rank = (in + out) >>> 1;
        if (score(row, rank, lambda) <= threshold) {
          in = rank;
        } else {
          out = rank;
        }
      }
      total += in;
    }
    return (double) total / ranks.length;
  }

  private double score(int row, int rank, double lambda) {
    return rank == 1
        ? draws[row] * topProbabilities[row]
        : topProbabilities[row] + (rank - 2 + draws[row]) * lambda;
  }
}

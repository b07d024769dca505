package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.Guarantee;
import dev.ambit.ModelFormatException;
import dev.ambit.Threshold;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Sorting;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;

/** A weighted quantile in which the new row's own weight lies at infinity. */
final class WeightedRule extends Rule {
  /**
   * Forgives the few roundings in a comparison of masses. Without it, equal weights would miss the
   * exact rank whenever alpha (n + 1) is a whole number that a double falls just short of.
   */
  private static final double ROUNDING_SLACK = 1 + 0x1p-50;

  private final Strata scores;
  private final double[] weights;

  /** The weight of the scores from each index on; it ends with 0. */
  private final double[] tails;

  private WeightedRule(Strata scores, double[] weights) {
    super(Calibration.weighted());
    this.scores = scores;
    this.weights = weights;
    tails = new double[weights.length + 1];
    var compensated = new DoubleSummaryStatistics();
    for (int i = weights.length - 1; i >= 0; i--) {
      compensated.accept(weights[i]);
      tails[i] = Math.max(tails[i + 1], compensated.getSum());
    }
  }

  static Rule of(ScoreLog log, Sorting sorting) {
    double[] scores = new double[log.size()];
    double[] unsorted = new double[log.size()];
    int[] next = {0};
    log.forEach(
        (score, _, weight) -> {
          scores[next[0]] = score;
          unsorted[next[0]++] = weight;
        });
    int[] order = sorting.argsort(scores);
    sorting.sort(scores);
    double[] weights = Arrays.stream(order).mapToDouble(row -> unsorted[row]).toArray();
    // Ordering the weights of tied scores makes the sums independent of the rows' order.
    for (int from = 0, to = 1; from < scores.length; to++) {
      if (to == scores.length || scores[to] != scores[from]) {
        if (to - from > 1) {
          sorting.sort(weights, from, to);
        }
        from = to;
      }
    }
    return new WeightedRule(Strata.ofSorted(scores), weights);
  }

  @Override
  public int rows() {
    return weights.length;
  }

  @Override
  public Guarantee guarantee() {
    return new Guarantee(
        Guarantee.Kind.APPROXIMATE,
        "Coverage is at least 1 - alpha under covariate shift if the weights are the true density"
            + " ratio, and approximate if they are estimated.");
  }

  @Override
  public Cutoffs at(Level level) {
    double alpha = level.alpha();
    return new Cutoffs() {
      @Override
      public double get(int label, Context context, int row) {
        return threshold(alpha, context.weight(calibration(), row));
      }

      @Override
      public List<Threshold> describe() {
        double mean = tails[0] / Math.max(1, rows());
        return List.of(
            new Threshold(
                "a row of mean weight",
                OptionalInt.empty(),
                alpha,
                rows(),
                threshold(alpha, mean)));
      }
    };
  }

  /** Returns the smallest score that leaves at most a share alpha of all weight above it. */
  private double threshold(double alpha, double weight) {
    if (tails[0] == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double allowed = alpha * (tails[0] + weight) * ROUNDING_SLACK;
    int low = 0;
    for (int high = weights.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (tails[middle + 1] + weight <= allowed) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return scores.get(0, low);
  }

  @Override
  public double pValue(double score, double tieShare, int label, Context context, int row) {
    double weight = context.weight(calibration(), row);
    if (tails[0] == 0) {
      return tieShare;
    }
    double above = tails[scores.countAtMost(0, score)];
    double atLeast = tails[scores.countBelow(0, score)] + weight;
    return Math.min(1, ((1 - tieShare) * above + tieShare * atLeast) / (tails[0] + weight));
  }

  @Override
  void forEach(ScoreLog.Visitor visitor) {
    for (int i = 0; i < weights.length; i++) {
      visitor.visit(scores.get(0, i), 0, weights[i]);
    }
  }

  @Override
  public void write(ModelWriter file, String prefix) {
    scores.write(file, prefix);
    file.put(prefix + "weights", weights);
  }

  static Rule read(ModelReader file, String prefix) throws ModelFormatException {
    Strata scores = Strata.read(file, prefix);
    double[] weights = file.doubles(prefix + "weights");
    if (scores.count() != 1
        || weights.length != scores.totalSize()
        || !Arrays.stream(weights).allMatch(Context::isWeight)) {
      throw file.corrupt(prefix + "weights do not hold one valid weight for each score");
    }
    return new WeightedRule(scores, weights);
  }
}

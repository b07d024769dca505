package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.kernels.Draws;
import dev.ambit.kernels.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Clustered calibration (Ding, Angelopoulos, Bates, Jordan and Tibshirani, 2023). A random part of
 * the rows describes each class by quantiles of its scores; the other rows calibrate the clusters.
 */
final class ClassClusters {
  private static final double[] QUANTILES = {0.5, 0.6, 0.7, 0.8, 0.9};

  /** The paper's rule aims to leave each cluster about twice this many calibration rows. */
  private static final int HALF_CLUSTER_ROWS = 75;

  private final Strata byClass;
  private final int minRows;
  private final long seed;
  private final Sorting sorting;
  private final int centres;
  private final double clusteringShare;

  ClassClusters(ScoreLog log, int classes, Level level, long seed, Sorting sorting) {
    this.byClass = Strata.of(log::forEach, classes, label -> label, sorting);
    this.minRows = Math.max(1, level.minRows());
    this.seed = seed;
    this.sorting = sorting;
    long smallest = Math.max(minRows, classes().map(byClass::size).min().orElseThrow());
    long common = classes().filter(label -> byClass.size(label) >= smallest).count();
    long clusteringRows = smallest * common / (HALF_CLUSTER_ROWS + common);
    centres = (int) (clusteringRows / 2);
    // With one centre, or one for each class, there is nothing to learn and no row to spend.
    boolean learns = centres > 1 && centres < common;
    clusteringShare = learns ? (double) clusteringRows / smallest : 0;
  }

  Rule fit() {
    int[] eligible =
        classes().filter(label -> centres > 1 && describingRows(label) >= minRows).toArray();
    int clusters = Math.min(centres, eligible.length);
    int[] assigned =
        clusters < eligible.length ? cluster(eligible) : IntStream.range(0, clusters).toArray();
    int[] stratumOfClass = new int[byClass.count()];
    Arrays.fill(stratumOfClass, clusters);
    for (int i = 0; i < eligible.length; i++) {
      stratumOfClass[eligible[i]] = assigned[i];
    }
    Strata strata =
        Strata.of(
            visitor -> replayCalibrationPart(stratumOfClass, clusters, visitor),
            clusters + 1,
            stratum -> stratum,
            sorting);
    return new StratifiedRule(Calibration.clustered(), strata, stratumOfClass);
  }

  private long describingRows(int label) {
    return IntStream.range(0, byClass.size(label))
        .filter(index -> clusteringShare == 0 || isForClustering(label, index))
        .count();
  }

  private int[] cluster(int[] labels) {
    double[] finiteRange = finiteRange();
    return KMeans.assign(
        Arrays.stream(labels)
            .mapToObj(label -> quantiles(clusteringScores(label, finiteRange)))
            .toArray(double[][]::new),
        Arrays.stream(labels)
            .mapToDouble(label -> Math.sqrt((double) describingRows(label)))
            .toArray(),
        centres,
        seed);
  }

  private void replayCalibrationPart(int[] stratumOfClass, int pooled, ScoreLog.Visitor visitor) {
    for (int label = 0; label < byClass.count(); label++) {
      for (int i = 0; i < byClass.size(label); i++) {
        if (!isForClustering(label, i)) {
          visitor.visit(byClass.get(label, i), pooled, 1);
          if (stratumOfClass[label] != pooled) {
            visitor.visit(byClass.get(label, i), stratumOfClass[label], 1);
          }
        }
      }
    }
  }

  /** Tosses a coin that depends on the scores, and so not on the order in which they came. */
  private boolean isForClustering(int label, int index) {
    long score = Double.doubleToLongBits(byClass.get(label, index));
    return Draws.uniform(seed + score, (long) label << 32 | index) < clusteringShare;
  }

  /** Infinite scores would have no distance, so they count as the most extreme finite ones. */
  private double[] clusteringScores(int label, double[] finiteRange) {
    return IntStream.range(0, byClass.size(label))
        .filter(index -> isForClustering(label, index))
        .mapToDouble(index -> Math.clamp(byClass.get(label, index), finiteRange[0], finiteRange[1]))
        .toArray();
  }

  private double[] finiteRange() {
    double[] range = {0, 0};
    for (int label = 0; label < byClass.count(); label++) {
      for (int i = 0; i < byClass.size(label); i++) {
        double score = byClass.get(label, i);
        if (Double.isFinite(score) && isForClustering(label, i)) {
          range[0] = Math.min(range[0], score);
          range[1] = Math.max(range[1], score);
        }
      }
    }
    return range;
  }

  private static double[] quantiles(double[] sorted) {
    return Arrays.stream(QUANTILES)
        .map(
            level -> {
              double position = level * (sorted.length - 1);
              int below = (int) position;
              double step = sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below];
              return sorted[below] + (position - below) * step;
            })
        .toArray();
  }

  private IntStream classes() {
    return IntStream.range(0, byClass.count());
  }
}

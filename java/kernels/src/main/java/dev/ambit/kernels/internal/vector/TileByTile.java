package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Tile.ROWS;

import dev.ambit.kernels.Matrix;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.DrawSource;
import dev.ambit.kernels.internal.LabelBuffer;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.ThresholdSource;
import java.util.Arrays;

/** Scores a batch of short rows a {@link Tile} at a time. */
final class TileByTile implements BatchKernel {
  private static final int MAX_CLASSES = 24;

  private final Tile tile;
  private final int classes;
  private final boolean neverEmpty;
  private final double[] cellThresholds;
  private final int[] members;

  TileByTile(ScorePlan plan) {
    tile = new Tile(plan);
    classes = plan.classes();
    neverEmpty = plan.neverEmpty();
    cellThresholds = new double[classes * ROWS];
    members = new int[classes * ROWS];
  }

  static boolean suits(ScorePlan plan) {
    return plan.classes() <= MAX_CLASSES && plan.kind() != Kind.CUSTOM;
  }

  @Override
  public void labelScores(
      Matrix outputs, int from, int to, int[] labels, DrawSource draws, double[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(outputs, first, to);
      double[] scores = tile.score(draws, first, count);
      for (int row = 0; row < count; row++) {
        into[first + row] = scores[labels[first + row] * ROWS + row];
      }
    }
  }

  @Override
  public void scores(Matrix outputs, int from, int to, DrawSource draws, double[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(outputs, first, to);
      double[] scores = tile.score(draws, first, count);
      for (int label = 0; label < classes; label++) {
        for (int row = 0; row < count; row++) {
          into[(first + row) * classes + label] = scores[label * ROWS + row];
        }
      }
    }
  }

  @Override
  public void sets(
      Matrix outputs,
      int from,
      int to,
      DrawSource draws,
      ThresholdSource thresholds,
      int[] sizes,
      LabelBuffer labels) {
    for (int first = from, count; first < to; first += count) {
      count = load(outputs, first, to);
      if (first == from || thresholds instanceof ThresholdSource.PerRow) {
        spread(thresholds, first, count);
      }
      labels.append(members, collect(tile.score(draws, first, count), first, count, sizes));
    }
  }

  private void spread(ThresholdSource thresholds, int first, int count) {
    for (int label = 0, cell = 0; label < classes; label++, cell += ROWS) {
      switch (thresholds) {
        case ThresholdSource.Single single ->
            Arrays.fill(cellThresholds, cell, cell + ROWS, single.threshold());
        case ThresholdSource.PerClass perClass ->
            Arrays.fill(cellThresholds, cell, cell + ROWS, perClass.thresholds()[label]);
        case ThresholdSource.PerRow perRow ->
            System.arraycopy(perRow.thresholds(), first, cellThresholds, cell, count);
      }
    }
  }

  private int collect(double[] scores, int first, int count, int[] sizes) {
    int end = 0;
    for (int row = 0; row < count; row++) {
      int start = end;
      for (int label = 0; label < classes; label++) {
        int cell = label * ROWS + row;
        members[end] = label;
        end += scores[cell] <= cellThresholds[cell] ? 1 : 0;
      }
      if (neverEmpty && end == start) {
        members[end++] = tile.topLabel(row);
      }
      sizes[first + row] = end - start;
    }
    return end;
  }

  @Override
  public void softmax(Matrix logits, int from, int to, float[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(logits, first, to);
      tile.softmax(count, into, first * classes);
    }
  }

  @Override
  public void logSumExp(Matrix logits, int from, int to, double[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(logits, first, to);
      for (int row = 0; row < count; row++) {
        into[first + row] = tile.logSumExp(row);
      }
    }
  }

  private int load(Matrix outputs, int first, int to) {
    int count = Math.min(ROWS, to - first);
    tile.load(outputs, first, count);
    return count;
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static dev.ambit.kernels.internal.vector.Tile.ROWS;
import static jdk.incubator.vector.VectorOperators.LE;

import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.DrawSource;
import dev.ambit.kernels.internal.LabelBuffer;
import dev.ambit.kernels.internal.Platform;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.StoredRows;
import dev.ambit.kernels.internal.ThresholdSource;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** Scores a batch of short rows a {@link Tile} at a time. */
final class TileByTile implements BatchKernel {
  // Where going row by row catches up. Ranking a tile takes time in the square of the classes.
  private static final int MAX_CLASSES = 32;
  private static final int MAX_RANKED_CLASSES = 14;

  private static final boolean FAST_DOUBLE_MASKS = Platform.current().hasDoubleMasks();

  private final Tile tile;
  private final int classes;
  private final boolean neverEmpty;
  private final double[] cellThresholds;
  private final int[] members;

  /** One bit for each label. */
  private final long[] sets = new long[ROWS];

  TileByTile(ScorePlan plan) {
    tile = new Tile(plan);
    classes = plan.classes();
    neverEmpty = plan.neverEmpty();
    cellThresholds = new double[classes * ROWS];
    members = new int[classes * ROWS + 1];
  }

  static boolean suits(ScorePlan plan) {
    return FAST_DOUBLE_MASKS
        && plan.classes() <= (plan.isRanked() ? MAX_RANKED_CLASSES : MAX_CLASSES)
        && plan.kind() != Kind.CUSTOM;
  }

  @Override
  public void labelScores(
      StoredRows outputs, int from, int to, int[] labels, DrawSource draws, double[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(outputs, first, to);
      double[] scores = tile.score(draws, first, count);
      for (int row = 0; row < count; row++) {
        into[first + row] = scores[labels[first + row] * ROWS + row];
      }
    }
  }

  @Override
  public void scores(StoredRows outputs, int from, int to, DrawSource draws, double[] into) {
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
      StoredRows outputs,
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
    findSets(scores);
    int end = 0;
    for (int row = 0; row < count; row++) {
      long set = sets[row] == 0 && neverEmpty ? 1L << tile.topLabel(row) : sets[row];
      int size = Long.bitCount(set);
      // Most sets are tiny, and writing two labels regardless spares a branch that would be missed.
      members[end] = Long.numberOfTrailingZeros(set);
      set &= set - 1;
      members[end + 1] = Long.numberOfTrailingZeros(set);
      for (int i = 2; i < size; i++) {
        set &= set - 1;
        members[end + i] = Long.numberOfTrailingZeros(set);
      }
      sizes[first + row] = size;
      end += size;
    }
    return end;
  }

  private void findSets(double[] scores) {
    for (int row = 0; row < ROWS; row += DOUBLES.length()) {
      LongVector set = LongVector.zero(LONGS);
      for (int label = 0; label < classes; label++) {
        int cell = label * ROWS + row;
        DoubleVector threshold = DoubleVector.fromArray(DOUBLES, cellThresholds, cell);
        var in = DoubleVector.fromArray(DOUBLES, scores, cell).compare(LE, threshold);
        set = set.add(1L << label, in.cast(LONGS));
      }
      set.intoArray(sets, row);
    }
  }

  @Override
  public void softmax(StoredRows logits, int from, int to, float[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(logits, first, to);
      tile.softmax(count, into, first * classes);
    }
  }

  @Override
  public void logSumExp(StoredRows logits, int from, int to, double[] into) {
    for (int first = from, count; first < to; first += count) {
      count = load(logits, first, to);
      for (int row = 0; row < count; row++) {
        into[first + row] = tile.logSumExp(row);
      }
    }
  }

  private int load(StoredRows outputs, int first, int to) {
    int count = Math.min(ROWS, to - first);
    tile.load(outputs, first, count);
    return count;
  }
}

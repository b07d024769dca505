package dev.ambit.kernels;

import dev.ambit.kernels.internal.Checks;
import dev.ambit.kernels.internal.RowKernel;
import java.util.Arrays;
import java.util.Objects;

/**
 * Scores one row at a time: load a row, then ask about it. It gives the same bits as the batch
 * calls of its {@link Scorer}.
 *
 * <p>It owns its scratch memory, up to 44 bytes per class, so it serves one thread at a time. A
 * method allocates nothing after its first call, once the JIT compiler has compiled the vector
 * code. Every u is in [0, 1].
 */
public final class RowScorer {
  private final RowKernel kernel;
  private boolean loaded;
  private int size;

  RowScorer(RowKernel kernel) {
    this.kernel = kernel;
  }

  /** Checks and copies a row of K values, and empties the selected set. */
  public void load(float[] row) {
    unload();
    kernel.plan().checkColumns(row.length);
    kernel.load(row);
    loaded = true;
  }

  /** Checks and copies one row of a matrix, and empties the selected set. */
  public void load(Matrix outputs, int row) {
    unload();
    kernel.plan().checkColumns(outputs.columns());
    kernel.load(outputs.stored, Objects.checkIndex(row, outputs.rows()));
    loaded = true;
  }

  /** Returns the hash of the row's values, from which {@link Draws#fromValues} derives u. */
  public long key() {
    return row().key();
  }

  /** Returns a label's 1-based rank: by value, descending, and then by index. */
  public int rank(int label) {
    Checks.label(Checks.ONLY_ROW, label, kernel.plan().classes());
    return row().rank(label);
  }

  /** Returns one label's score, without sorting the row. */
  public double score(int label, double u) {
    Checks.label(Checks.ONLY_ROW, label, kernel.plan().classes());
    Checks.draw(Checks.ONLY_ROW, u);
    return row().score(label, u);
  }

  /** Writes the scores of all K labels to the start of an array. */
  public void scores(double u, double[] into) {
    Checks.draw(Checks.ONLY_ROW, u);
    Checks.room("into", into.length, kernel.plan().classes());
    row().scores(u, into, 0);
  }

  /** Selects the labels whose score is at most the threshold. */
  public void select(double u, double threshold) {
    Checks.draw(Checks.ONLY_ROW, u);
    Checks.threshold(threshold);
    size = row().select(u, threshold);
  }

  /** Selects the labels whose score is at most their threshold, as in a batch of one row. */
  public void select(double u, Thresholds thresholds) {
    Checks.draw(Checks.ONLY_ROW, u);
    thresholds.source.check(1, kernel.plan().classes());
    size = row().select(u, thresholds.source, 0);
  }

  /** Returns the number of labels selected. */
  public int size() {
    return size;
  }

  /** Returns selected label number {@code index}, in ascending order. */
  public int label(int index) {
    return kernel.members()[Objects.checkIndex(index, size)];
  }

  /** Returns whether a label is selected. */
  public boolean contains(int label) {
    return Arrays.binarySearch(kernel.members(), 0, size, label) >= 0;
  }

  private void unload() {
    loaded = false;
    size = 0;
  }

  private RowKernel row() {
    if (!loaded) {
      throw new IllegalStateException("no row is loaded");
    }
    return kernel;
  }
}

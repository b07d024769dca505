package dev.ambit.classification;

import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.Scorer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The labels predicted for one row, in ascending order.
 *
 * <p>A set that is passed to {@code predictInto} also keeps that call's scratch memory, up to 44
 * bytes per class. Keep one for each model and each thread or pooled request.
 */
public final class LabelSet {
  private int[] labels = {};
  private int size;
  private @Nullable Scorer owner;
  private @Nullable RowScorer scratch;

  /** Creates an empty set, to be filled by {@code predictInto}. */
  public LabelSet() {}

  /** Returns the number of labels. */
  public int size() {
    return size;
  }

  /** Returns whether no label fits the row well enough. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns label number {@code index}. */
  public int label(int index) {
    return labels[Objects.checkIndex(index, size)];
  }

  /** Returns a copy of the labels. */
  public int[] labels() {
    return Arrays.copyOf(labels, size);
  }

  /** Returns whether the set holds a label. */
  public boolean contains(int label) {
    return Arrays.binarySearch(labels, 0, size, label) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LabelSet that
        && Arrays.equals(labels, 0, size, that.labels, 0, that.size);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(labels());
  }

  @Override
  public String toString() {
    return Arrays.toString(labels());
  }

  static LabelSet copyOf(RowScorer selected) {
    LabelSet set = new LabelSet();
    set.labels = new int[selected.size()];
    set.take(selected);
    return set;
  }

  RowScorer scratchFor(Scorer scorer, int classes) {
    if (scratch == null || owner != scorer) {
      labels = Arrays.copyOf(labels, Math.max(size, classes));
      scratch = scorer.newRowScorer();
      owner = scorer;
    }
    return scratch;
  }

  void take(RowScorer selected) {
    size = selected.size();
    for (int i = 0; i < size; i++) {
      labels[i] = selected.label(i);
    }
  }
}

package dev.ambit.kernels;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One set of labels per row, stored compactly as offsets and labels. Immutable. */
public final class LabelSets {
  private final int classes;
  private final int[] offsets;
  private final int[] labels;

  LabelSets(int classes, int[] offsets, int[] labels) {
    this.classes = classes;
    this.offsets = offsets;
    this.labels = labels;
  }

  /**
   * Copies sets made elsewhere, for instance to measure them.
   *
   * @param sets per row, distinct labels in [0, classes), in any order
   */
  public static LabelSets copyOf(int classes, int[]... sets) {
    if (classes < 1) {
      throw new IllegalArgumentException("classes is " + classes + "; expected 1 or more");
    }
    int[] offsets = new int[sets.length + 1];
    for (int row = 0; row < sets.length; row++) {
      offsets[row + 1] = Math.addExact(offsets[row], sets[row].length);
    }
    int[] labels = new int[offsets[sets.length]];
    for (int row = 0; row < sets.length; row++) {
      System.arraycopy(sets[row], 0, labels, offsets[row], sets[row].length);
      Arrays.sort(labels, offsets[row], offsets[row + 1]);
      for (int i = offsets[row]; i < offsets[row + 1]; i++) {
        int label = labels[i];
        if (label < 0 || label >= classes || (i > offsets[row] && label == labels[i - 1])) {
          throw new IllegalArgumentException(
              "sets: row %d has label %d; expected distinct labels from 0 to %d"
                  .formatted(row, label, classes - 1));
        }
      }
    }
    return new LabelSets(classes, offsets, labels);
  }

  /** Returns the number of sets. */
  public int rows() {
    return offsets.length - 1;
  }

  /** Returns the number of labels that a set could hold. */
  public int classes() {
    return classes;
  }

  /** Returns the sum of all sets' sizes. */
  public long totalSize() {
    return labels.length;
  }

  /** Returns the number of labels in a row's set. */
  public int size(int row) {
    return offsets[Objects.checkIndex(row, rows()) + 1] - offsets[row];
  }

  /** Returns label number {@code index} of a row's set, in ascending order. */
  public int label(int row, int index) {
    return labels[Objects.checkIndex(index, size(row)) + offsets[row]];
  }

  /** Returns a copy of a row's labels, in ascending order. */
  public int[] labels(int row) {
    Objects.checkIndex(row, rows());
    return Arrays.copyOfRange(labels, offsets[row], offsets[row + 1]);
  }

  /** Returns whether a row's set holds a label. */
  public boolean contains(int row, int label) {
    Objects.checkIndex(row, rows());
    return Arrays.binarySearch(labels, offsets[row], offsets[row + 1], label) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LabelSets that
        && classes == that.classes
        && Arrays.equals(offsets, that.offsets)
        && Arrays.equals(labels, that.labels);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(offsets) + Arrays.hashCode(labels);
  }

  @Override
  public String toString() {
    return "LabelSets[" + rows() + " rows, " + totalSize() + " labels]";
  }
}

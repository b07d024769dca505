package dev.ambit.kernels.internal;

import java.util.Arrays;

/** A growing list of labels that one thread reuses from range to range. */
public final class LabelBuffer {
  private int[] labels = new int[0];
  private int size;

  /** Appends the first {@code count} elements of an array. */
  public void append(int[] source, int count) {
    if (size + count > labels.length) {
      labels = Arrays.copyOf(labels, 2 * (size + count));
    }
    System.arraycopy(source, 0, labels, size, count);
    size += count;
  }

  /** Returns the labels appended since the last call. */
  public int[] drain() {
    int[] drained = Arrays.copyOf(labels, size);
    size = 0;
    return drained;
  }
}

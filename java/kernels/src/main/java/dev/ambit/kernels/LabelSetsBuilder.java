package dev.ambit.kernels;

import java.util.concurrent.atomic.AtomicLong;

/** Joins the sets of a batch's ranges, which threads finish in any order. */
final class LabelSetsBuilder {
  private static final int MAX_LABELS = Integer.MAX_VALUE - 8;

  private final int classes;
  private final int grain;
  private final int[] sizes;
  private final int[][] ranges;
  private final AtomicLong total = new AtomicLong();

  LabelSetsBuilder(int rows, int classes, int grain) {
    this.classes = classes;
    this.grain = grain;
    this.sizes = new int[rows + 1];
    this.ranges = new int[Math.ceilDiv(rows, grain)][];
  }

  /** Returns the array in which the kernels note each row's size. */
  int[] sizes() {
    return sizes;
  }

  /** Takes the labels of the range that starts at row {@code from}. */
  void addRange(int from, int[] labels) {
    if (total.addAndGet(labels.length) > MAX_LABELS) {
      throw new IllegalArgumentException(
          "the sets hold more than " + MAX_LABELS + " labels in all; pass fewer rows per call");
    }
    ranges[from / grain] = labels;
  }

  LabelSets build() {
    int[] labels = new int[total.intValue()];
    int end = 0;
    for (int[] range : ranges) {
      System.arraycopy(range, 0, labels, end, range.length);
      end += range.length;
    }
    int[] offsets = sizes;
    for (int row = 0, offset = 0; row < offsets.length; row++) {
      int size = offsets[row];
      offsets[row] = offset;
      offset += size;
    }
    return new LabelSets(classes, offsets, labels);
  }
}

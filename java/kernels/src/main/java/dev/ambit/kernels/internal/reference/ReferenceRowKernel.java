package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScoreMath;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;

/** Finds a set by scoring labels one by one: ranked scores best first, off a heap. */
final class ReferenceRowKernel extends RowKernel {
  ReferenceRowKernel(ScorePlan plan, SortKernels sorting) {
    super(plan, new ReferenceRowOps(), sorting);
  }

  @Override
  protected int selectUnranked(double threshold) {
    int size = 0;
    for (int label = 0; label < classes; label++) {
      if (unrankedScore(label) <= threshold) {
        members[size++] = label;
      }
    }
    return size;
  }

  @Override
  protected int selectPrefix(double u, double threshold) {
    long[] heap = orderKeys();
    for (int label = 0; label < classes; label++) {
      heap[label] = ScoreMath.orderKey(values[label], label);
    }
    for (int parent = classes / 2 - 1; parent >= 0; parent--) {
      siftDown(heap, classes, parent, heap[parent]);
    }

    long lastAdmitted = Long.MIN_VALUE;
    double ahead = 0;
    for (int rank = 1; rank <= classes; rank++) {
      float mass = masses[(int) heap[0]];
      if (rankedScore(rank, ahead, mass, u) > threshold) {
        break;
      }
      lastAdmitted = heap[0];
      ahead += mass;
      siftDown(heap, classes - rank, 0, heap[classes - rank]);
    }

    int size = 0;
    for (int label = 0; label < classes; label++) {
      if (ScoreMath.orderKey(values[label], label) <= lastAdmitted) {
        members[size++] = label;
      }
    }
    return size;
  }

  /** Places a key at or below {@code hole} in a heap whose root is the smallest. */
  private static void siftDown(long[] heap, int size, int hole, long key) {
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
      if (key <= heap[child]) {
        break;
      }
      heap[hole] = heap[child];
      hole = child;
    }
    heap[hole] = key;
  }
}

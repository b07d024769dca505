package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;

/** Finds a set by scoring labels one by one: ranked scores best first, off a heap. */
final class ReferenceRowKernel extends RowKernel {
  ReferenceRowKernel(ScorePlan plan, SortKernels sorting) {
    super(plan, new ReferenceRowOps(), sorting);
  }

  @Override
  protected int selectUnranked(double threshold) {
    double topScore = topScore();
    int size = 0;
    for (int label = 0; label < classes; label++) {
      if (unrankedScore(label, topScore) <= threshold) {
        members[size++] = label;
      }
    }
    return size;
  }

  /** The labels that reach any value are a prefix of the order: try longer ones until one ends. */
  @Override
  protected int selectPrefix(double u, double threshold) {
    for (int blocks = 2; ; blocks *= 4) {
      float floor = blocks < classes / 8 ? leastMaximum(blocks) : Float.NEGATIVE_INFINITY;
      int candidates = 0;
      for (int label = 0; label < classes; label++) {
        if (values[label] >= floor) {
          members[candidates++] = label;
        }
      }
      int size = keepAdmitted(candidates, u, threshold);
      if (size < candidates || candidates == classes) {
        return size;
      }
    }
  }

  /** Returns a value that some label in each of this many blocks reaches. */
  private float leastMaximum(int blocks) {
    int width = classes / blocks;
    float least = max;
    for (int from = 0; from < blocks * width; from += width) {
      float largest = Float.NEGATIVE_INFINITY;
      for (int label = from; label < from + width; label++) {
        largest = Math.max(largest, values[label]);
      }
      least = Math.min(least, largest);
    }
    return least;
  }

  private int keepAdmitted(int candidates, double u, double threshold) {
    long[] heap = orderKeys();
    for (int i = 0; i < candidates; i++) {
      heap[i] = orderKey(members[i]);
    }
    for (int parent = candidates / 2 - 1; parent >= 0; parent--) {
      siftDown(heap, candidates, parent, heap[parent]);
    }

    double total = weighRow();
    long lastAdmitted = Long.MIN_VALUE;
    double ahead = 0;
    for (int rank = 1; rank <= candidates; rank++) {
      float mass = masses[(int) heap[0]];
      if (rankedScore(rank, ahead, mass, u, total) > threshold) {
        break;
      }
      lastAdmitted = heap[0];
      ahead += mass;
      siftDown(heap, candidates - rank, 0, heap[candidates - rank]);
    }

    int size = 0;
    for (int i = 0; i < candidates; i++) {
      if (orderKey(members[i]) <= lastAdmitted) {
        members[size++] = members[i];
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

package dev.ambit.kernels.internal;

/** Sorting and selection. Implementations hold no state. */
public interface SortKernels {
  /** Sorts {@code keys[from, to)} in ascending signed order, in place and without allocating. */
  default void sort(long[] keys, int from, int to) {
    Quicksort.sort(longs(), keys, from, to);
  }

  CodeOps longs();

  RealKeyOps<float[]> floats();

  RealKeyOps<double[]> doubles();
}

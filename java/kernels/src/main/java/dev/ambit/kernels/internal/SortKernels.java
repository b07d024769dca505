package dev.ambit.kernels.internal;

/** Sorting and selection. Implementations hold no state. */
public interface SortKernels {
  /** Sorts {@code keys[from, to)} in ascending signed order, in place and without allocating. */
  void sort(long[] keys, int from, int to);

  RealKeyOps<float[]> floats();

  RealKeyOps<double[]> doubles();
}

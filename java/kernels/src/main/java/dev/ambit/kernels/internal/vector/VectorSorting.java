package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.internal.SortKernels;
import java.util.Arrays;

final class VectorSorting implements SortKernels {
  @Override
  public void sort(long[] keys, int from, int to) {
    Arrays.sort(keys, from, to);
  }
}

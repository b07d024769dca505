package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.SortKernels;
import java.util.Arrays;

final class ReferenceSorting implements SortKernels {
  @Override
  public void sort(long[] keys, int from, int to) {
    Arrays.sort(keys, from, to);
  }
}

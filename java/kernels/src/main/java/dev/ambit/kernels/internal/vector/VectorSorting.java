package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.internal.KeyOps;
import dev.ambit.kernels.internal.Quicksort;
import dev.ambit.kernels.internal.RealKeyOps;
import dev.ambit.kernels.internal.SortKernels;
import dev.ambit.kernels.internal.reference.DoubleKeyOps;
import dev.ambit.kernels.internal.reference.FloatKeyOps;
import dev.ambit.kernels.internal.reference.LongKeyOps;

final class VectorSorting implements SortKernels {
  private static final KeyOps<long[]> LONGS = Lanes.FAST_COMPRESS ? new VectorLongKeyOps() : new LongKeyOps();
  private static final RealKeyOps<float[]> FLOATS = Lanes.FAST_COMPRESS ? new VectorFloatKeyOps() : new FloatKeyOps();
  private static final RealKeyOps<double[]> DOUBLES = Lanes.FAST_COMPRESS ? new VectorDoubleKeyOps() : new DoubleKeyOps();

  @Override
  public void sort(long[] keys, int from, int to) {
    Quicksort.sort(LONGS, keys, from, to);
  }

  @Override
  public RealKeyOps<float[]> floats() {
    return FLOATS;
  }

  @Override
  public RealKeyOps<double[]> doubles() {
    return DOUBLES;
  }
}

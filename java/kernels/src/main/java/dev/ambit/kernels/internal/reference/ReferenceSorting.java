package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.CodeOps;
import dev.ambit.kernels.internal.RealKeyOps;
import dev.ambit.kernels.internal.SortKernels;

/** Does not use {@code Arrays.sort}, which allocates a second array to merge long sorted runs. */
final class ReferenceSorting implements SortKernels {
  private static final CodeOps LONGS = new LongKeyOps();
  private static final RealKeyOps<float[]> FLOATS = new FloatKeyOps();
  private static final RealKeyOps<double[]> DOUBLES = new DoubleKeyOps();

  @Override
  public CodeOps longs() {
    return LONGS;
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

package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.internal.CodeOps;
import dev.ambit.kernels.internal.RealKeyOps;
import dev.ambit.kernels.internal.SortKernels;
import dev.ambit.kernels.internal.reference.DoubleKeyOps;
import dev.ambit.kernels.internal.reference.FloatKeyOps;
import dev.ambit.kernels.internal.reference.LongKeyOps;

/** Uses the scalar loops wherever the vector ones would need an emulated permutation. */
final class VectorSorting implements SortKernels {
  /** Two lanes do not repay a permutation, and not every CPU has one for them. */
  private static final boolean FAST_ON_64_BITS = Lanes.FAST_COMPRESS && Lanes.LONGS.length() > 2;

  private static final CodeOps LONGS = FAST_ON_64_BITS ? new VectorLongKeyOps() : new LongKeyOps();
  private static final RealKeyOps<float[]> FLOATS =
      Lanes.FAST_COMPRESS ? new VectorFloatKeyOps() : new FloatKeyOps();
  private static final RealKeyOps<double[]> DOUBLES =
      FAST_ON_64_BITS ? new VectorDoubleKeyOps() : new DoubleKeyOps();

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

package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.KernelProvider;
import dev.ambit.kernels.internal.RowByRow;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;

/** The Vector API backend. */
public final class VectorProvider implements KernelProvider {
  private final String description =
      Lanes.BITS + "-bit lanes, " + (Lanes.FAST_COMPRESS ? "with" : "without") + " compress";
  private final SortKernels sorting = new VectorSorting();

  @Override
  public Backend backend() {
    return Backend.VECTOR;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public SortKernels sorting() {
    return sorting;
  }

  @Override
  public RowKernel newRowKernel(ScorePlan plan) {
    return new VectorRowKernel(plan, sorting);
  }

  @Override
  public BatchKernel newBatchKernel(ScorePlan plan) {
    return TileByTile.suits(plan) ? new TileByTile(plan) : new RowByRow(newRowKernel(plan));
  }
}

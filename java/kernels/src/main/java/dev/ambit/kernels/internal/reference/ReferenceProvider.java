package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.KernelProvider;
import dev.ambit.kernels.internal.RowByRow;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;

/** The plain-Java backend. */
public final class ReferenceProvider implements KernelProvider {
  private final SortKernels sorting = new ReferenceSorting();

  @Override
  public Backend backend() {
    return Backend.REFERENCE;
  }

  @Override
  public String description() {
    return "plain Java";
  }

  @Override
  public SortKernels sorting() {
    return sorting;
  }

  @Override
  public RowKernel newRowKernel(ScorePlan plan) {
    return new ReferenceRowKernel(plan, sorting);
  }

  @Override
  public BatchKernel newBatchKernel(ScorePlan plan) {
    return new RowByRow(newRowKernel(plan));
  }
}

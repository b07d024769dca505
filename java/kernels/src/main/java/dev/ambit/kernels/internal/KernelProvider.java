package dev.ambit.kernels.internal;

import dev.ambit.kernels.Backend;

/** One backend's kernels, by family. Kernels trust their arguments; the public API checks them. */
public interface KernelProvider {
  Backend backend();

  /** Returns what the backend runs on, in a phrase. */
  String description();

  SortKernels sorting();

  /** Returns a kernel, with its own scratch memory, that scores one row at a time. */
  RowKernel newRowKernel(ScorePlan plan);

  /** Returns a kernel, with its own scratch memory, that scores ranges of a batch. */
  BatchKernel newBatchKernel(ScorePlan plan);
}

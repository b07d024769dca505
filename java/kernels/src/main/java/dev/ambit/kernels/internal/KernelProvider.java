package dev.ambit.kernels.internal;

import dev.ambit.kernels.Backend;

/** One backend's kernels, by family. Kernels trust their arguments; the public API checks them. */
public interface KernelProvider {
  Backend backend();

  /** Returns what the backend runs on, in a phrase. */
  String description();

  SortKernels sorting();
}

package dev.ambit.cli;

import dev.ambit.cli.method.Engine;
import dev.ambit.cli.method.UsageException;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.Sorting;
import picocli.CommandLine.Option;

/** The options that change speed alone. */
final class EngineOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--backend",
      paramLabel = "B",
      description = "The kernels: ${COMPLETION-CANDIDATES} (default: auto).")
  private Backend backend = Backend.AUTO;

  Engine engine() {
    Execution execution;
    try {
      execution = Execution.parallel(threads);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--" + e.getMessage());
    }
    if (backend != Backend.AUTO) {
      // Fails now if the backend cannot load, also for a method that would never call it.
      var _ = Sorting.on(backend);
    }
    return new Engine(backend, execution);
  }
}

package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.Sorting;
import java.util.Objects;

/** The choices that every calibrator offers. */
public record Options(
    Calibration calibration, Level level, long seed, Backend backend, Execution execution) {
  public static final Options DEFAULT =
      new Options(Calibration.marginal(), Level.DEFAULT, 0, Backend.AUTO, Execution.sequential());

  public Options {
    Objects.requireNonNull(calibration, "calibration");
    Objects.requireNonNull(backend, "backend");
    Objects.requireNonNull(execution, "execution");
  }

  public Options with(Calibration calibration) {
    return new Options(calibration, level, seed, backend, execution);
  }

  public Options with(Backend backend) {
    return new Options(calibration, level, seed, backend, execution);
  }

  public Options with(Execution execution) {
    return new Options(calibration, level, seed, backend, execution);
  }

  public Options withAlpha(double alpha) {
    return new Options(calibration, Level.ofAlpha(alpha), seed, backend, execution);
  }

  public Options withSeed(long seed) {
    return new Options(calibration, level, seed, backend, execution);
  }

  /** Fits the rule to a log; {@code classes} is 0 for regression. */
  public Rule fit(ScoreLog log, int classes) {
    return Rule.fit(log, classes, level, seed, sorting(backend, log.size()));
  }

  /** Calibration sorts once, and below this size the vector sort never earns back its warm-up. */
  public static Sorting sorting(Backend backend, int size) {
    return Sorting.on(backend == Backend.AUTO && size < 1 << 25 ? Backend.REFERENCE : backend);
  }
}

package dev.ambit.regression;

import dev.ambit.Calibration;
import dev.ambit.internal.calibration.Options;
import dev.ambit.internal.calibration.ScoreLog;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import java.util.Objects;

/**
 * A recipe for an {@link IntervalModel}: a residual, a calibration rule and their options.
 * Immutable; each option returns a new recipe.
 */
public final class IntervalCalibrator {
  private final Residual residual;
  private final Options options;
  private final boolean separateTails;

  /** Starts with marginal calibration and one threshold for both ends, on the calling thread. */
  public IntervalCalibrator(Residual residual) {
    this(Objects.requireNonNull(residual, "residual"), Options.DEFAULT, false);
  }

  private IntervalCalibrator(Residual residual, Options options, boolean separateTails) {
    this.residual = residual;
    this.options = options;
    this.separateTails = separateTails;
  }

  /** Sets the rule by which scores become thresholds: marginal, per group or weighted. */
  public IntervalCalibrator withCalibration(Calibration calibration) {
    checkSuitsRegression(calibration);
    return new IntervalCalibrator(residual, options.with(calibration), separateTails);
  }

  /** Sets the miss rate that the model records, 0.1 by default. It still serves any other. */
  public IntervalCalibrator withAlpha(double alpha) {
    return new IntervalCalibrator(residual, options.withAlpha(alpha), separateTails);
  }

  /** Sets the kernels that sort the scores. No result depends on them. */
  public IntervalCalibrator withBackend(Backend backend) {
    return new IntervalCalibrator(residual, options.with(backend), separateTails);
  }

  /** Sets the threads, cancellation and progress of each pass over the rows. */
  public IntervalCalibrator withExecution(Execution execution) {
    return new IntervalCalibrator(residual, options.with(execution), separateTails);
  }

  /**
   * Calibrates each end by itself, so that the rates of targets below and above the interval are
   * bounded separately. It suits skewed errors, and needs twice the rows for finite ends.
   */
  public IntervalCalibrator separateTails() {
    return new IntervalCalibrator(residual, options, true);
  }

  /**
   * Calibrates on rows that the regressor was not trained on.
   *
   * @param targets per row, the true value
   */
  public IntervalModel calibrate(Predictions predictions, double[] targets) {
    return newAccumulator().add(predictions, targets).finish();
  }

  /** Starts a calibration that is fed in chunks. */
  public IntervalAccumulator newAccumulator() {
    return new IntervalAccumulator(residual, Tail.of(separateTails), options);
  }

  static void checkSuitsRegression(Calibration calibration) {
    if (ScoreLog.goesByLabel(calibration)) {
      throw new IllegalArgumentException(
          "calibration is '%s', which needs classes; expected marginal, group or weighted"
              .formatted(calibration));
    }
  }
}

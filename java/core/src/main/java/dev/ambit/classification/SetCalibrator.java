package dev.ambit.classification;

import dev.ambit.Calibration;
import dev.ambit.Split;
import dev.ambit.internal.Checks;
import dev.ambit.internal.Gather;
import dev.ambit.internal.calibration.Options;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.ScoreFormula;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A recipe for a {@link SetModel}: a score, a calibration rule and their options. Immutable; each
 * option returns a new recipe.
 */
public final class SetCalibrator {
  private final Score score;
  private final Options options;
  private final OptionalDouble tuningShare;
  private final boolean neverEmpty;

  /** Starts with marginal calibration, alpha 0.1 and seed 0, on the calling thread. */
  public SetCalibrator(Score score) {
    this(Objects.requireNonNull(score, "score"), Options.DEFAULT, OptionalDouble.empty(), false);
  }

  private SetCalibrator(
      Score score, Options options, OptionalDouble tuningShare, boolean neverEmpty) {
    this.score = score;
    this.options = options;
    this.tuningShare = tuningShare;
    this.neverEmpty = neverEmpty;
  }

  /** Sets the rule by which scores become thresholds. */
  public SetCalibrator withCalibration(Calibration calibration) {
    return with(options.with(calibration));
  }

  /** Sets the miss rate that tuning and clustering aim at. The model still serves any other. */
  public SetCalibrator withAlpha(double alpha) {
    return with(options.withAlpha(alpha));
  }

  /** Sets the seed of the random draws, the tuning split and the clustering. */
  public SetCalibrator withSeed(long seed) {
    return with(options.withSeed(seed));
  }

  /** Sets the kernels of calibration and of the model it returns. No result depends on them. */
  public SetCalibrator withBackend(Backend backend) {
    return with(options.with(backend));
  }

  /** Sets the threads, cancellation and progress of each pass over the rows. */
  public SetCalibrator withExecution(Execution execution) {
    return with(options.with(execution));
  }

  /** Sets the share of the rows, between 0 and 1, that a score with something to tune takes. */
  public SetCalibrator withTuningShare(double share) {
    Checks.betweenZeroAndOne("tuning share", share);
    return new SetCalibrator(score, options, OptionalDouble.of(share), neverEmpty);
  }

  /** Gives a row its top label in place of an empty set. That can only raise coverage. */
  public SetCalibrator neverEmpty() {
    return new SetCalibrator(score, options, tuningShare, true);
  }

  /**
   * Tunes the score now, at the alpha and seed set so far, so that every row passed later
   * calibrates. The guarantee holds only if none of these rows is among those.
   *
   * @param outputs at least 1 / alpha - 1 rows, and at least one
   * @param labels per row, the true class in [0, K)
   */
  public SetCalibrator tunedOn(Outputs outputs, int[] labels) {
    if (!score.needsTuning()) {
      return this;
    }
    if (outputs.rows() < minRows()) {
      throw new IllegalArgumentException(
          "there are %s tuning rows; alpha %s needs at least %s"
              .formatted(outputs.rows(), options.level().alpha(), minRows()));
    }
    checkRows(outputs, labels);
    return with(tune(outputs, labels));
  }

  /**
   * Calibrates on rows that the classifier was not trained on.
   *
   * <p>A score with something to tune first takes a random share of the rows for that. If either
   * part would be too small for a finite threshold, it keeps its fallback parameters and all rows
   * calibrate.
   *
   * @param labels per row, the true class in [0, K)
   */
  public SetModel calibrate(Outputs outputs, int[] labels) {
    int tuningRows = (int) Math.round(tuningShare.orElse(Tuner.usualShare(score)) * outputs.rows());
    if (!score.needsTuning()) {
      return newAccumulator().add(outputs, labels).finish();
    }
    if (Math.min(tuningRows, outputs.rows() - tuningRows) < minRows()) {
      return with(score.tunedTo(score.formula(), 0)).calibrate(outputs, labels);
    }
    // Checked whole, because an error inside either part would name the wrong row.
    checkRows(outputs, labels);
    outputs.columns.context().check(options.calibration(), outputs.rows());
    Split split = Split.random(outputs.rows(), tuningRows, options.seed());
    int[] tuning = split.first();
    int[] rest = split.second();
    return with(tune(outputs.select(tuning), Gather.labels(labels, tuning)))
        .calibrate(outputs.select(rest), Gather.labels(labels, rest));
  }

  /**
   * Starts a calibration that is fed in chunks.
   *
   * @throws IllegalStateException if the score is still to be tuned; see {@link #tunedOn}
   */
  public SetAccumulator newAccumulator() {
    if (score.needsTuning()) {
      throw new IllegalStateException(
          "chunks need a score with fixed parameters; give them, or call tunedOn first");
    }
    return new SetAccumulator(score, options, neverEmpty);
  }

  private Score tune(Outputs outputs, int[] labels) {
    Scoring scoring = Scoring.of(score, outputs, options.seed());
    return new Tuner(
            scoring, outputs, labels, options.level(), options.backend(), options.execution())
        .tune();
  }

  /** Runs the cheapest score that looks at every value, label and draw. */
  private void checkRows(Outputs outputs, int[] labels) {
    Scoring scoring = Scoring.of(score, outputs, options.seed());
    scoring
        .with(ScoreFormula.of(ScoreFormula.Kind.TOP_K))
        .scorer(options.backend())
        .labelScores(outputs.matrix, labels, scoring.draws(outputs), options.execution());
  }

  private int minRows() {
    return Math.max(1, options.level().minRows());
  }

  private SetCalibrator with(Score other) {
    return new SetCalibrator(other, options, tuningShare, neverEmpty);
  }

  private SetCalibrator with(Options other) {
    return new SetCalibrator(score, other, tuningShare, neverEmpty);
  }
}

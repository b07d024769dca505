package dev.ambit.regression;

import dev.ambit.internal.Checks;
import dev.ambit.internal.calibration.Options;
import dev.ambit.internal.calibration.ScoreLog;
import java.util.List;

/**
 * A calibration in progress, of up to a billion rows. It keeps one score per row and tail. However
 * the rows are chunked, ordered and merged, the model is the same, bit for bit.
 *
 * <p>It serves one thread at a time. A call that throws leaves it unchanged.
 */
public final class IntervalAccumulator {
  private final Residual residual;
  private final List<Tail> tails;
  private final Options options;
  private final List<ScoreLog> logs;

  IntervalAccumulator(Residual residual, List<Tail> tails, Options options) {
    this.residual = residual;
    this.tails = tails;
    this.options = options;
    this.logs = tails.stream().map(_ -> new ScoreLog(options.calibration())).toList();
  }

  /**
   * Adds a chunk, whose buffers may then be reused, and returns this accumulator.
   *
   * @param targets per row, the true value
   */
  public IntervalAccumulator add(Predictions predictions, double[] targets) {
    double[][] scores = Tail.scores(tails, residual, predictions, targets, options.execution());
    for (int tail = 0; tail < scores.length; tail++) {
      logs.get(tail).add(scores[tail], null, predictions.context);
    }
    return this;
  }

  /** Adds the rows of an accumulator with the same recipe, and returns this one. */
  public IntervalAccumulator merge(IntervalAccumulator other) {
    checkMergeable(other.residual, other.tails);
    for (int tail = 0; tail < logs.size(); tail++) {
      logs.get(tail).merge(other.logs.get(tail));
    }
    return this;
  }

  /**
   * Adds the rows of a model with the same recipe, perhaps from another machine, and returns this
   * accumulator.
   */
  public IntervalAccumulator merge(IntervalModel shard) {
    checkMergeable(shard.residual(), shard.tails);
    for (int tail = 0; tail < logs.size(); tail++) {
      logs.get(tail).merge(shard.rules.get(tail));
    }
    return this;
  }

  /** Returns the number of rows so far. */
  public int rows() {
    return logs.getFirst().size();
  }

  /** Returns the model of the rows so far. More may be added afterwards. */
  public IntervalModel finish() {
    return new IntervalModel(
        residual, tails, logs.stream().map(log -> options.fit(log, 0)).toList(), options.level());
  }

  private void checkMergeable(Residual otherResidual, List<Tail> otherTails) {
    Checks.mergeable("residual", residual, otherResidual);
    Checks.mergeable("number of tails", tails.size(), otherTails.size());
  }
}

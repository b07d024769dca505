package dev.ambit.classification;

import dev.ambit.internal.calibration.Options;
import dev.ambit.internal.calibration.Rule;
import dev.ambit.internal.calibration.ScoreLog;
import org.jspecify.annotations.Nullable;

/**
 * A calibration in progress, of up to a billion rows. It keeps one score per row and no outputs.
 * However the rows are chunked, ordered and merged, the model is the same, bit for bit.
 *
 * <p>It serves one thread at a time. A call that throws leaves it unchanged.
 */
public final class SetAccumulator {
  private final Score score;
  private final Options options;
  private final boolean neverEmpty;
  private final ScoreLog log;

  /** The first chunk settles the kind of input and the number of classes. */
  private @Nullable Scoring scoring;

  SetAccumulator(Score score, Options options, boolean neverEmpty) {
    this.score = score;
    this.options = options;
    this.neverEmpty = neverEmpty;
    this.log = new ScoreLog(options.calibration());
  }

  /**
   * Adds a chunk, whose buffers may then be reused, and returns this accumulator.
   *
   * @param labels per row, the true class in [0, K)
   */
  public SetAccumulator add(Outputs outputs, int[] labels) {
    Scoring settled = scoring == null ? Scoring.of(score, outputs, options.seed()) : scoring;
    settled.checkInput(outputs);
    double[] scores =
        settled
            .scorer(options.backend())
            .labelScores(outputs.matrix, labels, settled.draws(outputs), options.execution());
    log.add(scores, labels, outputs.columns.context());
    scoring = settled;
    return this;
  }

  /** Adds the rows of an accumulator with the same recipe, and returns this one. */
  public SetAccumulator merge(SetAccumulator other) {
    if (other.scoring != null) {
      Scoring settled = agreeWith(other.scoring);
      log.merge(other.log);
      scoring = settled;
    }
    return this;
  }

  /**
   * Adds the rows of a model with the same recipe, perhaps from another machine, and returns this
   * accumulator. For clustered calibration, the shards must be calibrated per class.
   */
  public SetAccumulator merge(SetModel shard) {
    Scoring settled = agreeWith(shard.scoring);
    log.merge(shard.rule);
    scoring = settled;
    return this;
  }

  /** Returns the number of rows so far. */
  public int rows() {
    return log.size();
  }

  /**
   * Returns the model of the rows so far. More may be added afterwards.
   *
   * @throws IllegalStateException if no chunk, not even an empty one, has been added
   */
  public SetModel finish() {
    if (scoring == null) {
      throw new IllegalStateException("no chunk was added, so the number of classes is unknown");
    }
    Rule rule = options.fit(log, scoring.classes());
    return new SetModel(scoring, rule, options.level(), neverEmpty, options.backend());
  }

  private Scoring agreeWith(Scoring other) {
    Scoring own =
        scoring == null
            ? new Scoring(
                score, other.probabilities(), other.classes(), options.seed(), other.keyed())
            : scoring;
    own.checkMergeable(other);
    return own;
  }
}

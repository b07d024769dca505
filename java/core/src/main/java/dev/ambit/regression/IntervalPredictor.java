package dev.ambit.regression;

import dev.ambit.Threshold;
import dev.ambit.internal.calibration.Context;
import dev.ambit.internal.calibration.Level;
import dev.ambit.internal.calibration.Rule;
import dev.ambit.kernels.Execution;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns rows into intervals that hold the target with probability at least 1 - alpha, in the sense
 * of the model's guarantee. Immutable: share one among all threads.
 */
public final class IntervalPredictor {
  private final Residual residual;
  private final boolean separateTails;
  private final double alpha;
  private final Rule.Cutoffs lower;
  private final Rule.Cutoffs upper;

  IntervalPredictor(IntervalModel model, double alpha, Level below, Level above) {
    this.residual = model.residual();
    this.separateTails = model.hasSeparateTails();
    this.alpha = alpha;
    this.lower = model.rules.getFirst().at(below);
    this.upper = separateTails ? model.rules.getLast().at(above) : lower;
  }

  /**
   * Returns the interval of one row.
   *
   * @param row the prediction; for the normalised residual, the prediction and the scale; for CQR,
   *     the lower and the upper quantile
   */
  public Interval predict(double... row) {
    Interval interval = new Interval();
    predictInto(row, interval);
    return interval;
  }

  /**
   * As {@link #predict(double...)}, into a reusable interval. It takes no lock and allocates
   * nothing. If it throws, the interval is unchanged.
   */
  public void predictInto(double[] row, Interval interval) {
    int expected = residual == Residual.ABSOLUTE ? 1 : 2;
    if (row.length != expected) {
      throw new IllegalArgumentException(
          "the row has %s values; the %s residual takes %s"
              .formatted(row.length, residual, expected));
    }
    interval.scratch.load(residual, 0, row[0], expected == 1 ? 1 : row[1]);
    widen(interval, Context.NONE, 0);
  }

  /**
   * As {@link #predictInto(double[], Interval)}, for one row of a batch. Use this form for a row
   * that has a group or a weight.
   */
  public void predictInto(Predictions predictions, int row, Interval interval) {
    predictions.load(residual, row, interval.scratch);
    widen(interval, predictions.context, row);
  }

  /** Returns the intervals of a batch, on the calling thread. */
  public Intervals predict(Predictions predictions) {
    return predict(predictions, Execution.sequential());
  }

  /** Returns the intervals of a batch. */
  public Intervals predict(Predictions predictions, Execution execution) {
    double[] lowerEnds = new double[predictions.rows()];
    double[] upperEnds = new double[predictions.rows()];
    execution.forEachRange(
        predictions.rows(),
        Predictions.GRAIN,
        () ->
            (from, to) -> {
              Interval interval = new Interval();
              for (int row = from; row < to; row++) {
                predictInto(predictions, row, interval);
                lowerEnds[row] = interval.lower();
                upperEnds[row] = interval.upper();
              }
            });
    return new Intervals(lowerEnds, upperEnds);
  }

  /** Returns the miss rate, both tails together. */
  public double alpha() {
    return alpha;
  }

  /**
   * Returns the thresholds: one, or one for each known group by ascending id. With separate tails,
   * those of the lower end come first. An infinite one shows that there are too few rows.
   */
  public List<Threshold> thresholds() {
    return separateTails
        ? Stream.concat(describe(lower, Tail.LOWER), describe(upper, Tail.UPPER)).toList()
        : lower.describe();
  }

  private void widen(Interval interval, Context context, int row) {
    double below = lower.get(0, context, row);
    double above = separateTails ? upper.get(0, context, row) : below;
    interval.set(interval.scratch.lowerEnd(below), interval.scratch.upperEnd(above));
  }

  private static Stream<Threshold> describe(Rule.Cutoffs cutoffs, Tail tail) {
    return cutoffs.describe().stream()
        .map(
            each ->
                new Threshold(
                    each.scope() + tail.suffix,
                    each.id(),
                    each.alpha(),
                    each.rows(),
                    each.value()));
  }
}

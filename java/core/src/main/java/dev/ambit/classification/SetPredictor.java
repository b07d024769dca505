package dev.ambit.classification;

import dev.ambit.Calibration;
import dev.ambit.Threshold;
import dev.ambit.internal.calibration.Context;
import dev.ambit.internal.calibration.Level;
import dev.ambit.internal.calibration.Rule;
import dev.ambit.internal.calibration.ScoreLog;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.Scorer;
import dev.ambit.kernels.Thresholds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into sets that hold the true label with probability at least 1 - alpha, in the sense
 * of the model's guarantee. Immutable: share one among all threads.
 *
 * <p>A row's set depends on the model, alpha and the row alone: not on the call, the batch, the
 * threads or the backend. It can be empty, unless the model is never-empty.
 */
public final class SetPredictor {
  private final Scoring scoring;
  private final Scorer scorer;
  private final Level level;
  private final Rule.Cutoffs cutoffs;

  /** Null if each row has a threshold of its own. */
  private final @Nullable Thresholds shared;

  SetPredictor(SetModel model, Level level) {
    model.scoring.checkFunctionIsPresent();
    this.scoring = model.scoring;
    this.scorer = model.scorer();
    this.level = level;
    this.cutoffs = model.rule.at(level);
    Calibration calibration = model.calibration();
    if (ScoreLog.goesByLabel(calibration)) {
      shared =
          Thresholds.perClass(
              tabulate(scoring.classes(), label -> cutoffs.get(label, Context.NONE, 0)));
    } else if (calibration.kind() == Calibration.Kind.MARGINAL) {
      shared = Thresholds.of(cutoffs.get(0, Context.NONE, 0));
    } else {
      shared = null;
    }
  }

  /**
   * Returns the set of one row. It allocates scratch memory on each call; see {@link
   * #predictInto(float[], LabelSet)}.
   *
   * @param row K logits or probabilities, whichever the model was calibrated on
   */
  public LabelSet predict(float[] row) {
    scoring.checkKeys(Outputs.Columns.NONE);
    RowScorer rowScorer = scorer.newRowScorer();
    rowScorer.load(row);
    select(rowScorer, Outputs.Columns.NONE, 0);
    return LabelSet.copyOf(rowScorer);
  }

  /**
   * Replaces the content of a reusable set with the set of one row. It takes no lock, and allocates
   * nothing once the JIT compiler has compiled it, which can take 300,000 calls. If it throws, the
   * set is unchanged.
   *
   * @param row K logits or probabilities, whichever the model was calibrated on
   */
  public void predictInto(float[] row, LabelSet set) {
    scoring.checkKeys(Outputs.Columns.NONE);
    RowScorer rowScorer = set.scratchFor(scorer, scoring.classes());
    rowScorer.load(row);
    select(rowScorer, Outputs.Columns.NONE, 0);
    set.take(rowScorer);
  }

  /**
   * As {@link #predictInto(float[], LabelSet)}, for one row of a batch. Use this form for memory
   * off the heap, and for a row that has a group, a weight, a key or a draw.
   */
  public void predictInto(Outputs outputs, int row, LabelSet set) {
    scoring.checkInput(outputs);
    RowScorer rowScorer = set.scratchFor(scorer, scoring.classes());
    rowScorer.load(outputs.matrix, row);
    select(rowScorer, outputs.columns, row);
    set.take(rowScorer);
  }

  /** Returns the sets of a batch, on the calling thread. */
  public LabelSets predict(Outputs outputs) {
    return predict(outputs, Execution.sequential());
  }

  /** Returns the sets of a batch, which may hold up to 2^31 - 9 labels in all. */
  public LabelSets predict(Outputs outputs, Execution execution) {
    scoring.checkInput(outputs);
    Context context = outputs.columns.context();
    Thresholds thresholds =
        shared != null
            ? shared
            : Thresholds.perRow(tabulate(outputs.rows(), row -> cutoffs.get(0, context, row)));
    return scorer.sets(outputs.matrix, scoring.draws(outputs), thresholds, execution);
  }

  /** Returns the miss rate. */
  public double alpha() {
    return level.alpha();
  }

  /**
   * Returns the thresholds: one, one for each class in order, or one for each known group by
   * ascending id. An infinite one shows that there are too few rows for this alpha.
   */
  public List<Threshold> thresholds() {
    return cutoffs.describe();
  }

  /** Returns the backend at work, which is never {@link Backend#AUTO}. */
  public Backend backend() {
    return scorer.backend();
  }

  private void select(RowScorer loaded, Outputs.Columns columns, int row) {
    double u = scoring.draw(loaded, columns, row);
    if (shared != null) {
      loaded.select(u, shared);
    } else {
      loaded.select(u, cutoffs.get(0, columns.context(), row));
    }
  }

  private static double[] tabulate(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return values;
  }
}

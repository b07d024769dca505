package dev.ambit.kernels;

import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.Checks;
import dev.ambit.kernels.internal.DrawSource;
import dev.ambit.kernels.internal.KernelProvider;
import dev.ambit.kernels.internal.LabelBuffer;
import dev.ambit.kernels.internal.Providers;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScorePlan;

/**
 * The scoring kernels for one formula: scores and sets from an n x K matrix of logits or
 * probabilities. Immutable and safe to share.
 *
 * <p>A row's scores have the same bits in every method, on every backend, and in any batch. K may
 * be from 1 to 2^24. Logits may be negative infinity, though not all of a row's. Probabilities are
 * used as given; they must be non-negative and sum to 1 within 0.05. Anything else, NaN included,
 * throws {@link IllegalArgumentException} with its row and column.
 */
public final class Scorer {
  private final ScorePlan plan;
  private final KernelProvider provider;

  private Scorer(ScorePlan plan, KernelProvider provider) {
    this.plan = plan;
    this.provider = provider;
  }

  /** Returns a scorer for rows of {@code classes} logits. */
  public static Scorer forLogits(ScoreFormula formula, int classes, Backend backend) {
    return new Scorer(
        ScorePlan.of(formula, formula.function(), classes, /* probabilities= */ false),
        Providers.get(backend));
  }

  /** Returns a scorer for rows of {@code classes} probabilities. */
  public static Scorer forProbabilities(ScoreFormula formula, int classes, Backend backend) {
    return new Scorer(
        ScorePlan.of(formula, formula.function(), classes, /* probabilities= */ true),
        Providers.get(backend));
  }

  /** Returns a scorer that gives a row its top label in place of an empty set. */
  public Scorer neverEmpty() {
    return new Scorer(plan.withNeverEmpty(), provider);
  }

  /** Returns the backend at work, which is never {@link Backend#AUTO}. */
  public Backend backend() {
    return provider.backend();
  }

  /** Returns a new workspace for one row at a time. */
  public RowScorer newRowScorer() {
    return new RowScorer(provider.newRowKernel(plan));
  }

  /** Returns the score of one label per row, usually the true one. No row is sorted. */
  public double[] labelScores(Matrix outputs, int[] labels, Draws draws, Execution execution) {
    DrawSource source = check(outputs, draws);
    checkLabels(labels, outputs.rows());
    double[] scores = new double[outputs.rows()];
    execution.forEachRange(
        outputs.rows(),
        plan.grain(),
        () -> {
          BatchKernel kernel = provider.newBatchKernel(plan);
          return (from, to) -> kernel.labelScores(outputs.stored, from, to, labels, source, scores);
        });
    return scores;
  }

  /** Returns the 1-based rank of one label per row: by value, descending, and then by index. */
  public int[] labelRanks(Matrix outputs, int[] labels, Execution execution) {
    plan.checkColumns(outputs.columns());
    checkLabels(labels, outputs.rows());
    int[] ranks = new int[outputs.rows()];
    execution.forEachRange(
        outputs.rows(),
        plan.grain(),
        () -> {
          RowKernel kernel = provider.newRowKernel(plan);
          return (from, to) -> {
            for (int row = from; row < to; row++) {
              kernel.load(outputs.stored, row);
              ranks[row] = kernel.rank(labels[row]);
            }
          };
        });
    return ranks;
  }

  /**
   * Writes the score of every label, n x K in row-major order, to the start of an array. If a row
   * is refused, earlier rows may already have been written.
   */
  public void scores(Matrix outputs, Draws draws, double[] into, Execution execution) {
    DrawSource source = check(outputs, draws);
    Checks.room("into", into.length, (long) outputs.rows() * plan.classes());
    execution.forEachRange(
        outputs.rows(),
        plan.grain(),
        () -> {
          BatchKernel kernel = provider.newBatchKernel(plan);
          return (from, to) -> kernel.scores(outputs.stored, from, to, source, into);
        });
  }

  /**
   * Returns, for each row, the labels whose score is at most their threshold. No row is sorted. The
   * sets of one call may hold up to 2^31 - 9 labels in all.
   */
  public LabelSets sets(Matrix outputs, Draws draws, Thresholds thresholds, Execution execution) {
    DrawSource source = check(outputs, draws);
    thresholds.source.check(outputs.rows(), plan.classes());
    LabelSetsBuilder sets = new LabelSetsBuilder(outputs.rows(), plan.classes(), plan.grain());
    execution.forEachRange(
        outputs.rows(),
        plan.grain(),
        () -> {
          BatchKernel kernel = provider.newBatchKernel(plan);
          LabelBuffer buffer = new LabelBuffer();
          return (from, to) -> {
            kernel.sets(outputs.stored, from, to, source, thresholds.source, sets.sizes(), buffer);
            sets.addRange(from, buffer.drain());
          };
        });
    return sets.build();
  }

  private DrawSource check(Matrix outputs, Draws draws) {
    plan.checkColumns(outputs.columns());
    draws.source.check(outputs.rows());
    return plan.usesDraw() ? draws.source : Draws.none().source;
  }

  private void checkLabels(int[] labels, int rows) {
    Checks.onePerRow("labels", labels.length, rows);
    for (int row = 0; row < rows; row++) {
      Checks.label(row, labels[row], plan.classes());
    }
  }
}

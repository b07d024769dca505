package dev.ambit.kernels;

import dev.ambit.kernels.internal.BatchKernel;
import dev.ambit.kernels.internal.Checks;
import dev.ambit.kernels.internal.KernelProvider;
import dev.ambit.kernels.internal.Providers;
import dev.ambit.kernels.internal.ScorePlan;

/**
 * Softmax and log-sum-exp of each row of an n x K matrix of logits. Immutable and safe to share.
 *
 * <p>Results have the same bits on every backend. Let e = 2e-7 (3 + ln K) + K^2 / 2^53. A
 * probability p has a relative error below e + 2e-7 |ln p|, except that one below 1e-37 may be
 * flushed to 0. A log-sum-exp has an absolute error below e, plus its rounding to a double. Rows
 * are checked as in {@link Scorer}.
 */
public final class Softmax {
  private final KernelProvider provider;
  private final ScoreFormula formula;

  private Softmax(KernelProvider provider, ScoreFormula formula) {
    this.provider = provider;
    this.formula = formula;
  }

  /** Returns the softmax at temperature 1 on a backend, usually {@link Backend#AUTO}. */
  public static Softmax on(Backend backend) {
    // LAC is the negated log-softmax, so its kernels hold all that is needed.
    return new Softmax(Providers.get(backend), ScoreFormula.of(ScoreFormula.Kind.LAC));
  }

  /** Divides the logits by a temperature, from 1e-6 to 1e6, first. */
  public Softmax withTemperature(double temperature) {
    return new Softmax(provider, formula.withTemperature(temperature));
  }

  /**
   * Writes the probabilities, n x K in row-major order, to the start of an array. If a row is
   * refused, earlier rows may already have been written.
   */
  public void probabilities(Matrix logits, float[] into, Execution execution) {
    Checks.room("into", into.length, (long) logits.rows() * logits.columns());
    ScorePlan plan = plan(logits);
    execution.forEachRange(
        logits.rows(),
        plan.grain(),
        () -> {
          BatchKernel kernel = provider.newBatchKernel(plan);
          return (from, to) -> kernel.softmax(logits.stored, from, to, into);
        });
  }

  /** Returns the natural logarithm of the sum of exp(logit / temperature), for each row. */
  public double[] logSumExp(Matrix logits, Execution execution) {
    ScorePlan plan = plan(logits);
    double[] sums = new double[logits.rows()];
    execution.forEachRange(
        logits.rows(),
        plan.grain(),
        () -> {
          BatchKernel kernel = provider.newBatchKernel(plan);
          return (from, to) -> kernel.logSumExp(logits.stored, from, to, sums);
        });
    return sums;
  }

  private ScorePlan plan(Matrix logits) {
    return ScorePlan.of(formula, null, logits.columns(), /* probabilities= */ false);
  }
}

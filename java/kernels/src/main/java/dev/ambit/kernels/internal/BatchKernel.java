package dev.ambit.kernels.internal;

import dev.ambit.kernels.Matrix;

/**
 * One thread's scoring kernels for rows {@code [from, to)} of a batch. Every array that is passed
 * in covers the whole batch. A kernel checks the values of the rows and trusts everything else.
 */
public interface BatchKernel {
  void labelScores(Matrix outputs, int from, int to, int[] labels, DrawSource draws, double[] into);

  void scores(Matrix outputs, int from, int to, DrawSource draws, double[] into);

  /** Notes each set's size, and appends its labels in ascending order. */
  void sets(
      Matrix outputs,
      int from,
      int to,
      DrawSource draws,
      ThresholdSource thresholds,
      int[] sizes,
      LabelBuffer labels);

  /** Needs a plan for LAC on logits. */
  void softmax(Matrix logits, int from, int to, float[] into);

  /** Needs a plan for LAC on logits. */
  void logSumExp(Matrix logits, int from, int to, double[] into);
}

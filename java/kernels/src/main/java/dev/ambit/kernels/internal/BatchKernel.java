package dev.ambit.kernels.internal;

/**
 * One thread's scoring kernels for rows {@code [from, to)} of a batch. Every array that is passed
 * in covers the whole batch. A kernel checks the values of the rows and trusts everything else.
 */
public interface BatchKernel {
  void labelScores(
      StoredRows outputs, int from, int to, int[] labels, DrawSource draws, double[] into);

  void scores(StoredRows outputs, int from, int to, DrawSource draws, double[] into);

  /** Notes each set's size, and appends its labels in ascending order. */
  void sets(
      StoredRows outputs,
      int from,
      int to,
      DrawSource draws,
      ThresholdSource thresholds,
      int[] sizes,
      LabelBuffer labels);

  /** Needs a plan for LAC on logits. */
  void softmax(StoredRows logits, int from, int to, float[] into);

  /** Needs a plan for LAC on logits. */
  void logSumExp(StoredRows logits, int from, int to, double[] into);
}

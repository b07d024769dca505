package dev.ambit.kernels;

/**
 * A score of your own: how badly each label fits a row, larger being worse.
 *
 * <p>For the coverage guarantee to hold, the result may depend on the arguments alone, and the
 * function must be fixed before the calibration rows are seen. It is called from many threads.
 */
@FunctionalInterface
public interface ScoreFunction {
  /**
   * Scores every label of one row.
   *
   * @param outputs the row's K logits or probabilities, checked and as given; scratch that the
   *     function may overwrite but not keep
   * @param u the row's random draw in [0, 1), or 1 for a deterministic score
   * @param scores receives all K scores, which may be infinite but not NaN
   */
  void score(float[] outputs, double u, double[] scores);
}

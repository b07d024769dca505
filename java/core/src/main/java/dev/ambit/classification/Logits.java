package dev.ambit.classification;

import dev.ambit.kernels.Matrix;

/**
 * Scores before the softmax, or log-probabilities. They are finite or negative infinity, which
 * means probability 0, and each row has a finite one.
 */
public final class Logits extends Outputs {
  private Logits(Matrix matrix, Columns columns) {
    super(matrix, columns);
  }

  /** Wraps an n x K matrix. */
  public static Logits of(Matrix matrix) {
    return new Logits(matrix, Columns.NONE);
  }

  @Override
  Outputs with(Matrix matrix, Columns columns) {
    return new Logits(matrix, columns);
  }
}

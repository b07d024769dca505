package dev.ambit.classification;

import dev.ambit.kernels.Matrix;

/**
 * Class probabilities, used as given. They are not negative, and each row's sum is within 0.05 of
 * 1. Prefer {@link Logits} if you have them: small probabilities round to ties.
 */
public final class Probabilities extends Outputs {
  private Probabilities(Matrix matrix, Columns columns) {
    super(matrix, columns);
  }

  /** Wraps an n x K matrix. */
  public static Probabilities of(Matrix matrix) {
    return new Probabilities(matrix, Columns.NONE);
  }

  @Override
  Outputs with(Matrix matrix, Columns columns) {
    return new Probabilities(matrix, columns);
  }
}

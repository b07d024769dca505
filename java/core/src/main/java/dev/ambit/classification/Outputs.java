package dev.ambit.classification;

import dev.ambit.internal.Checks;
import dev.ambit.internal.Gather;
import dev.ambit.internal.calibration.Context;
import dev.ambit.kernels.Matrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A classifier's outputs for n rows and K classes: {@link Logits} or {@link Probabilities}, and
 * whatever else is known of each row. A method ignores the columns that it does not need.
 *
 * <p>Nothing is copied, and values are checked when they are used. A service can therefore build
 * one instance around its buffers and refill them for every call.
 */
public abstract sealed class Outputs permits Logits, Probabilities {
  final Matrix matrix;
  final Columns columns;

  @SuppressWarnings("ArrayRecordComponent") // Borrowed and never compared.
  record Columns(Context context, long @Nullable [] keys, double @Nullable [] draws) {
    static final Columns NONE = new Columns(Context.NONE, null, null);

    boolean keyed() {
      return keys != null || draws != null;
    }

    Columns with(Context context) {
      return new Columns(context, keys, draws);
    }
  }

  Outputs(Matrix matrix, Columns columns) {
    this.matrix = Objects.requireNonNull(matrix, "matrix");
    this.columns = columns;
  }

  abstract Outputs with(Matrix matrix, Columns columns);

  /** Returns n. */
  public final int rows() {
    return matrix.rows();
  }

  /** Returns K. */
  public final int classes() {
    return matrix.columns();
  }

  /** Gives each row a group, any int, for calibration per group. */
  public final Outputs withGroups(int[] groups) {
    return with(matrix, columns.with(columns.context().withGroups(groups, rows())));
  }

  /** Gives each row a weight from 0 to 1e298, for weighted calibration. */
  public final Outputs withWeights(double[] weights) {
    return with(matrix, columns.with(columns.context().withWeights(weights, rows())));
  }

  /**
   * Derives each row's random draw from the seed and a key, such as a request id, in place of the
   * row's values. Rows with equal values then get independent draws. No two rows should share a
   * key. A model that is calibrated with keys or draws needs them for every new row, and no other
   * model takes them.
   */
  public final Outputs withKeys(long[] keys) {
    Checks.onePerRow("keys", keys.length, rows());
    return with(matrix, new Columns(columns.context(), keys, null));
  }

  /** Gives each row its random draw, which should be independent and uniform on [0, 1]. */
  public final Outputs withDraws(double[] draws) {
    Checks.onePerRow("draws", draws.length, rows());
    return with(matrix, new Columns(columns.context(), null, draws));
  }

  /** Returns the given rows, in the given order. The matrix is still not copied. */
  public final Outputs select(int... rows) {
    return with(
        matrix.select(rows),
        new Columns(
            columns.context().select(rows),
            Gather.from(columns.keys(), rows),
            Gather.from(columns.draws(), rows)));
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + "[" + rows() + " x " + classes() + "]";
  }
}

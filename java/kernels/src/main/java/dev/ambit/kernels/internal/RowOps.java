package dev.ambit.kernels.internal;

/**
 * The passes over a row from which every score is built. Implementations hold no state and agree
 * bit for bit. Each {@code length} is a multiple of {@link #lanes}.
 */
public interface RowOps {
  /** Returns the number of floats to which rows are padded, which is even. */
  int lanes();

  /**
   * Copies any number of values to the start of an array, and returns the largest, or NaN if there
   * is one. Doing both at once hides the wait for memory.
   */
  float copyAndMax(float[] source, int offset, int count, float[] into);

  /** Returns the largest value, or NaN if there is one. */
  default float max(float[] values, int length) {
    return copyAndMax(values, 0, length, values);
  }

  /** Returns whether any value is below zero. */
  boolean anyNegative(float[] values, int length);

  /** Returns the first index of a value that is present. */
  int indexOf(float[] values, int length, float value);

  /** Returns the {@link ScoreMath#hash} of all positions. */
  long hash(float[] values, int length);

  /** Writes {@code round(halve(min((max - value) * scale, MAX_HALVINGS)), rounder)}. */
  void exp2(float[] values, int length, float max, float scale, float rounder, float[] into);

  /** Writes {@link ScoreMath#round} of each value. */
  void round(float[] values, int length, float rounder, float[] into);

  /** Replaces each value by its {@link ScoreMath#log}. */
  void log(double[] values, int length);

  /** Returns the sum of rounded masses, which is exact in any order. */
  double sum(float[] masses, int length);

  /** Returns how many labels are ahead of one: by value, descending, and then by index. */
  int countAhead(float[] values, int length, int label);

  /** Returns the exact sum of the masses of the labels ahead of one. */
  double massAhead(float[] values, float[] masses, int length, int label);
}

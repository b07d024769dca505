package dev.ambit.kernels.internal;

/**
 * The passes over a row from which every score is built. Implementations hold no state and agree
 * bit for bit. Each {@code length} is a multiple of {@link #lanes}.
 */
public interface RowOps {
  /** Returns the number of floats to which rows are padded. */
  int lanes();

  /** Returns the largest value, or NaN if there is one. */
  float max(float[] values, int length);

  /** Returns whether any value is below zero. */
  boolean anyNegative(float[] values, int length);

  /** Returns the first index of a value that is present. */
  int indexOf(float[] values, int length, float value);

  /** Returns the wrapping sum of {@link ScoreMath#hash} over all positions. */
  int hash(float[] values, int length);

  /** Writes {@code round(exp2((value - max) * scale), rounder)}; see {@link ScoreMath}. */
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

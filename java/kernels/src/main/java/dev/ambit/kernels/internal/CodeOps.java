package dev.ambit.kernels.internal;

/** The loops on arrays whose elements are their own codes. */
public interface CodeOps extends KeyOps<long[]> {
  /**
   * Keeps those of the first {@code length} codes that lie in {@code [low, high]}: moves them and
   * their weights to the front, in order, and returns how many there are.
   */
  int retain(long[] codes, double[] weights, int length, long low, long high);
}

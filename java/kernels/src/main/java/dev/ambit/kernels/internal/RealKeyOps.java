package dev.ambit.kernels.internal;

/**
 * The further loops that floating-point keys need.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface RealKeyOps<A> extends KeyOps<A> {
  /** The most lanes that a vector store writes. */
  int SLACK = 16;

  /** How many keys lie below and inside a band of codes. The counts are void if there is a NaN. */
  record Census(int below, int inside, boolean hasNaN) {}

  A allocate(int length);

  int length(A keys);

  /** Returns the key that has this code. */
  double value(long code);

  void set(A keys, int index, long code);

  /** Returns the position of the first NaN in the range, or -1. */
  int firstNaN(A keys, int from, int to);

  /**
   * Counts the keys around the band of codes {@code [low, high]}, and copies those inside it to the
   * front of {@code out}. That takes {@link #SLACK} spare elements; without them, only the counts
   * are of use.
   */
  Census gather(A keys, long low, long high, A out);
}

package dev.ambit.kernels.internal;

/**
 * The loops that a backend supplies for one array type, so that each algorithm is written once.
 *
 * <p>Algorithms see a key only as its <em>code</em>: a signed integer that is ordered as the keys
 * are, and that no other key shares.
 *
 * @param <A> the array type
 */
public interface KeyOps<A> {
  long code(A keys, int index);

  /** Returns the width of a code, sign included. */
  int codeBits();

  /** Returns whether the range ascends already. Stops soon after the first key that does not. */
  boolean isSorted(A keys, int from, int to);

  /** Returns the length of the longest range that {@link #sortShort} takes. */
  int shortLength();

  void sortShort(A keys, int from, int to);

  /**
   * Moves the keys whose codes are below {@code pivot} to the front of a range longer than {@link
   * #shortLength}, and returns where the others start.
   */
  int partition(A keys, int from, int to, long pivot);

  /** Returns 1 if {@code a < b} and otherwise 0, with no branch to mispredict. */
  static int less(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> (Long.SIZE - 1));
  }
}

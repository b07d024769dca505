package dev.ambit.kernels.internal;

/**
 * Orderings that report positions. Each key is packed above its index into a {@code long}, so one
 * unstable integer sort gives the stable order. No key may be NaN.
 */
public final class Ranking {
  private Ranking() {}

  /** Returns the indices of the keys in ascending order, ties by index. */
  public static <A> int[] argsort(SortKernels kernels, RealKeyOps<A> ops, A keys) {
    int length = ops.length(keys);
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(length);
    long indexMask = (1L << indexBits) - 1;
    int spareBits = Long.SIZE - ops.codeBits();
    long[] packed = new long[length];
    for (int i = 0; i < length; i++) {
      packed[i] = ((ops.code(keys, i) << spareBits) & ~indexMask) | i;
    }
    kernels.sort(packed, 0, length);
    if (indexBits > spareBits) {
      sortByDisplacedBits(kernels, ops, keys, packed, indexBits);
    }
    int[] order = new int[length];
    for (int i = 0; i < length; i++) {
      order[i] = (int) packed[i] & (int) indexMask;
    }
    return order;
  }

  /** An index displaces the low bits of a 64-bit code. They decide among keys equal in the rest. */
  private static <A> void sortByDisplacedBits(
      SortKernels kernels, KeyOps<A> ops, A keys, long[] packed, int indexBits) {
    long indexMask = (1L << indexBits) - 1;
    int from = 0;
    while (from < packed.length) {
      int to = from + 1;
      while (to < packed.length && (packed[to] ^ packed[from]) >>> indexBits == 0) {
        to++;
      }
      if (to - from > 1) {
        for (int i = from; i < to; i++) {
          int index = (int) (packed[i] & indexMask);
          packed[i] = ((ops.code(keys, index) & indexMask) << indexBits) | index;
        }
        kernels.sort(packed, from, to);
      }
      from = to;
    }
  }

  /** Sorts the keys stably and moves each value with its key. */
  public static <A> void sort(SortKernels kernels, RealKeyOps<A> ops, A keys, int[] values) {
    int[] order = argsort(kernels, ops, keys);
    A oldKeys = Selection.copy(ops, keys);
    for (int i = 0; i < order.length; i++) {
      ops.set(keys, i, ops.code(oldKeys, order[i]));
    }
    for (int i = 0; i < order.length; i++) {
      order[i] = values[order[i]];
    }
    System.arraycopy(order, 0, values, 0, order.length);
  }

  /** Returns the indices of the {@code k} largest keys, largest first, ties by index. */
  public static <A> int[] topK(SortKernels kernels, RealKeyOps<A> ops, A keys, int k) {
    int[] top = new int[k];
    if (k == 0) {
      return top;
    }
    int length = ops.length(keys);
    long cutoff = Selection.select(ops, keys, length - k).orElseThrow();
    int[] above = new int[k];
    int[] tied = new int[k];
    int aboveCount = 0;
    int tiedCount = 0;
    for (int i = 0; i < length; i++) {
      long code = ops.code(keys, i);
      if (code > cutoff) {
        above[aboveCount++] = i;
      } else if (code == cutoff && tiedCount < k) {
        tied[tiedCount++] = i;
      }
    }
    A negated = ops.allocate(aboveCount);
    for (int i = 0; i < aboveCount; i++) {
      ops.set(negated, i, ~ops.code(keys, above[i]));
    }
    int[] order = argsort(kernels, ops, negated);
    for (int i = 0; i < aboveCount; i++) {
      top[i] = above[order[i]];
    }
    System.arraycopy(tied, 0, top, aboveCount, k - aboveCount);
    return top;
  }
}

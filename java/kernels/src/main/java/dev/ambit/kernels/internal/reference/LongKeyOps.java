package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.CodeOps;
import dev.ambit.kernels.internal.KeyOps;

/** Scalar loops on {@code long[]}. The vector backend extends them, and keeps them for tails. */
public class LongKeyOps implements CodeOps {
  @Override
  public final long code(long[] keys, int index) {
    return keys[index];
  }

  @Override
  public int codeBits() {
    return Long.SIZE;
  }

  @Override
  public boolean isSorted(long[] keys, int from, int to) {
    for (int i = from; i < to - 1; i++) {
      if (keys[i] > keys[i + 1]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int shortLength() {
    return 16;
  }

  @Override
  public void sortShort(long[] keys, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int hole = i;
      for (; hole > from && keys[hole - 1] > key; hole--) {
        keys[hole] = keys[hole - 1];
      }
      keys[hole] = key;
    }
  }

  @Override
  public int partition(long[] keys, int from, int to, long pivot) {
    int split = from;
    // Swapping every key is harmless, and leaves no branch to mispredict.
    for (int i = from; i < to; i++) {
      long key = keys[i];
      keys[i] = keys[split];
      keys[split] = key;
      split += key < pivot ? 1 : 0;
    }
    return split;
  }

  @Override
  public int retain(long[] codes, double[] weights, int length, long low, long high) {
    return finishRetain(codes, weights, 0, length, low, high, 0);
  }

  /** Completes a {@link #retain} that has reached {@code from}. */
  protected static int finishRetain(
      long[] codes, double[] weights, int from, int to, long low, long high, int kept) {
    for (int i = from; i < to; i++) {
      long code = codes[i];
      codes[kept] = code;
      weights[kept] = weights[i];
      kept += 1 - KeyOps.less(code, low) - KeyOps.less(high, code);
    }
    return kept;
  }
}

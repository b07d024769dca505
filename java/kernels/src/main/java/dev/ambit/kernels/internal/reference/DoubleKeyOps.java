package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.KeyOps;
import dev.ambit.kernels.internal.RealKeyOps;

/** Scalar loops on {@code double[]}. The vector backend extends them, and keeps them for tails. */
public class DoubleKeyOps implements RealKeyOps<double[]> {
  /** Flips the magnitude of a negative key, which turns its bits into its code and back. */
  private static long flip(long bits) {
    return bits ^ ((bits >> (Long.SIZE - 1)) & Long.MAX_VALUE);
  }

  private static long encode(double key) {
    return flip(Double.doubleToRawLongBits(key));
  }

  private static double decode(long code) {
    return Double.longBitsToDouble(flip(code));
  }

  @Override
  public final long code(double[] keys, int index) {
    return encode(keys[index]);
  }

  @Override
  public final void set(double[] keys, int index, long code) {
    keys[index] = decode(code);
  }

  @Override
  public double value(long code) {
    return decode(code);
  }

  @Override
  public double[] allocate(int length) {
    return new double[length];
  }

  @Override
  public int length(double[] keys) {
    return keys.length;
  }

  @Override
  public int codeBits() {
    return Long.SIZE;
  }

  @Override
  public boolean isSorted(double[] keys, int from, int to) {
    for (int i = from; i < to - 1; i++) {
      if (encode(keys[i]) > encode(keys[i + 1])) {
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
  public void sortShort(double[] keys, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double key = keys[i];
      int hole = i;
      for (; hole > from && encode(keys[hole - 1]) > encode(key); hole--) {
        keys[hole] = keys[hole - 1];
      }
      keys[hole] = key;
    }
  }

  @Override
  public int partition(double[] keys, int from, int to, long pivot) {
    int split = from;
    // Swapping every key is harmless, and leaves no branch to mispredict.
    for (int i = from; i < to; i++) {
      double key = keys[i];
      keys[i] = keys[split];
      keys[split] = key;
      split += encode(key) < pivot ? 1 : 0;
    }
    return split;
  }

  @Override
  public int firstNaN(double[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Double.isNaN(keys[i])) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public Census gather(double[] keys, long low, long high, double[] out) {
    return finishGather(keys, 0, low, high, out, new Census(0, 0, false));
  }

  /** Completes a {@link #gather} that has reached {@code from}. */
  protected static Census finishGather(
      double[] keys, int from, long low, long high, double[] out, Census soFar) {
    int below = soFar.below();
    int inside = soFar.inside();
    for (int i = from; i < keys.length; i++) {
      double key = keys[i];
      if (Double.isNaN(key)) {
        return new Census(below, inside, true);
      }
      long code = encode(key);
      below += KeyOps.less(code, low);
      // One comparison, rarely true, where two would each be a coin toss.
      if (Long.compareUnsigned(code - low, high - low + 1) < 0) {
        if (inside < out.length) {
          out[inside] = key;
        }
        inside++;
      }
    }
    return new Census(below, inside, soFar.hasNaN());
  }
}

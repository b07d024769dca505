package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.KeyOps;
import dev.ambit.kernels.internal.RealKeyOps;

/** Scalar loops on {@code float[]}. The vector backend extends them, and keeps them for tails. */
public class FloatKeyOps implements RealKeyOps<float[]> {
  /** Flips the magnitude of a negative key, which turns its bits into its code and back. */
  private static int flip(int bits) {
    return bits ^ ((bits >> (Integer.SIZE - 1)) & Integer.MAX_VALUE);
  }

  private static int encode(float key) {
    return flip(Float.floatToRawIntBits(key));
  }

  private static float decode(long code) {
    return Float.intBitsToFloat(flip((int) code));
  }

  @Override
  public final long code(float[] keys, int index) {
    return encode(keys[index]);
  }

  @Override
  public final void set(float[] keys, int index, long code) {
    keys[index] = decode(code);
  }

  @Override
  public double value(long code) {
    return decode(code);
  }

  @Override
  public float[] allocate(int length) {
    return new float[length];
  }

  @Override
  public int length(float[] keys) {
    return keys.length;
  }

  @Override
  public int codeBits() {
    return Integer.SIZE;
  }

  @Override
  public boolean isSorted(float[] keys, int from, int to) {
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
  public void sortShort(float[] keys, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      float key = keys[i];
      int hole = i;
      for (; hole > from && encode(keys[hole - 1]) > encode(key); hole--) {
        keys[hole] = keys[hole - 1];
      }
      keys[hole] = key;
    }
  }

  @Override
  public int partition(float[] keys, int from, int to, long pivot) {
    int split = from;
    // Swapping every key is harmless, and leaves no branch to mispredict.
    for (int i = from; i < to; i++) {
      float key = keys[i];
      keys[i] = keys[split];
      keys[split] = key;
      split += encode(key) < pivot ? 1 : 0;
    }
    return split;
  }

  @Override
  public int firstNaN(float[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Float.isNaN(keys[i])) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public Census gather(float[] keys, long low, long high, float[] out) {
    return finishGather(keys, 0, low, high, out, new Census(0, 0, false));
  }

  /** Completes a {@link #gather} that has reached {@code from}. */
  protected static Census finishGather(
      float[] keys, int from, long low, long high, float[] out, Census soFar) {
    int below = soFar.below();
    int inside = soFar.inside();
    for (int i = from; i < keys.length; i++) {
      float key = keys[i];
      if (Float.isNaN(key)) {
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

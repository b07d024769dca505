package dev.ambit.kernels.internal;

/**
 * The arithmetic under every score. Each backend repeats these operations exactly, because saved
 * models depend on the bits.
 *
 * <p>Library exponentials and logarithms differ between scalar and vector code and between CPUs,
 * and so would a fused multiply-add that some CPUs lack. Only correctly rounded operations are used
 * here.
 */
public final class ScoreMath {
  public static final double LOG2_E = 1.4426950408889634;
  public static final double LN_2 = 0.6931471805599453;

  /** At this power the exponent field is 0, so that the result is exactly 0. */
  public static final float MIN_POWER = -127;

  /** Adding this rounds to an integer, and leaves it, with the exponent bias, in the low bits. */
  public static final float POWER_SHIFTER = 0x1.8p23f + 127;

  // A minimax fit of 2^f on [-1/2, 1/2] with constant term 1. Relative error in floats: 1.9e-7.
  public static final float EXP_1 = 0.693147f;
  public static final float EXP_2 = 0.24022242f;
  public static final float EXP_3 = 0.055507336f;
  public static final float EXP_4 = 0.009671513f;
  public static final float EXP_5 = 0.0013264727f;

  public static final long SQRT_HALF_BITS = 0x3FE6A09E667F3BCDL;
  public static final long ONE_BITS = 0x3FF0000000000000L;
  public static final long FRACTION_MASK = (1L << 52) - 1;

  public static final int HASH_STEP = 0x9E3779B9;
  public static final int HASH_FACTOR = 0x85EBCA6B;
  public static final int HASH_SHIFT = 15;

  private ScoreMath() {}

  /** Returns 2^x for x at most 0. */
  public static float exp2(float x) {
    x = x < MIN_POWER ? MIN_POWER : x;
    float shifted = x + POWER_SHIFTER;
    float f = x - (shifted - POWER_SHIFTER);
    float fraction = ((((f * EXP_5 + EXP_4) * f + EXP_3) * f + EXP_2) * f + EXP_1) * f + 1;
    return fraction * Float.intBitsToFloat(Float.floatToRawIntBits(shifted) << 23);
  }

  /** Rounds a non-negative mass to a multiple of the ulp of {@code rounder}, a power of two. */
  public static float round(float mass, float rounder) {
    return (mass + rounder) - rounder;
  }

  /** Returns the natural logarithm of 0 or of a positive normal number, within a few ulps. */
  public static double log(double x) {
    // x = m 2^e with m in [sqrt(1/2), sqrt(2)), and log m = 2 atanh(s) = 2 (s + s^3/3 + ...).
    long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - SQRT_HALF_BITS);
    double e = (double) ((bits >>> 52) - 1023);
    double m = Double.longBitsToDouble((bits & FRACTION_MASK) + SQRT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = (((s4 * (2.0 / 17) + 2.0 / 13) * s4 + 2.0 / 9) * s4 + 2.0 / 5) * s4 + 2;
    double odd = (((s4 * (2.0 / 19) + 2.0 / 15) * s4 + 2.0 / 11) * s4 + 2.0 / 7) * s4 + 2.0 / 3;
    return x == 0 ? Double.NEGATIVE_INFINITY : (odd * s2 + even) * s + e * LN_2;
  }

  /** Hashes one value at one position. A row's key is the sum, which any order gives alike. */
  public static int hash(float value, int position) {
    int mixed = (Float.floatToRawIntBits(value + 0f) + position * HASH_STEP) * HASH_FACTOR;
    return mixed ^ (mixed >>> HASH_SHIFT);
  }

  /**
   * Packs a label into the low half of a key that sorts by value, descending, and then by label.
   */
  public static long orderKey(float value, int label) {
    return (long) ~ordinal(value + 0f) << 32 | label;
  }

  /** Numbers the floats in ascending order, so that neighbours differ by one. */
  public static int ordinal(float value) {
    return flipNegative(Float.floatToRawIntBits(value));
  }

  /** The inverse of {@link #ordinal}. */
  public static float fromOrdinal(int ordinal) {
    return Float.intBitsToFloat(flipNegative(ordinal));
  }

  private static int flipNegative(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }
}

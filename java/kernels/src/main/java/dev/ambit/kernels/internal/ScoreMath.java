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

  /** After this many halvings the exponent field is 0, so that the result is exactly 0. */
  public static final float MAX_HALVINGS = 127;

  /** Adding this rounds to an integer, and leaves it, with the exponent bias, in the low bits. */
  public static final float POWER_SHIFTER = 0x1.8p23f + 127;

  // A minimax fit of 2^f on [-1/2, 1/2] with constant term 1. Relative error in floats: < 2e-7.
  public static final float EXP_1 = 0.693147f;
  public static final float EXP_2 = 0.24022242f;
  public static final float EXP_3 = 0.055507336f;
  public static final float EXP_4 = 0.009671513f;
  public static final float EXP_5 = 0.0013264727f;

  public static final long SQRT_HALF_BITS = 0x3FE6A09E667F3BCDL;
  public static final long ONE_BITS = 0x3FF0000000000000L;
  public static final long FRACTION_MASK = (1L << 52) - 1;

  /** The salt of position i in a row is this to the power i + 1. */
  public static final int SALT_FACTOR = 0x915F77F5;

  public static final long LOW_HALF = 0xFFFFFFFFL;

  private ScoreMath() {}

  /** Returns 2^-x for x from 0 to {@link #MAX_HALVINGS}. */
  public static float halve(float x) {
    float shifted = POWER_SHIFTER - x;
    float f = (POWER_SHIFTER - shifted) - x;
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

  /**
   * Hashes the pairs of values in {@code [from, to)}, both even, as UMAC's NH does: the sum of the
   * 64-bit products of their salted bits. Any order of summation gives the same result.
   */
  public static long hash(float[] values, int from, int to) {
    long hash = 0;
    int pairStep = salt(1);
    for (int i = from, salt = salt(from); i < to; i += 2, salt *= pairStep) {
      int first = Float.floatToRawIntBits(values[i] + 0f) + salt;
      int second = Float.floatToRawIntBits(values[i + 1] + 0f) + salt * SALT_FACTOR;
      hash += (first & LOW_HALF) * (second & LOW_HALF);
    }
    return hash;
  }

  public static int salt(int position) {
    int salt = SALT_FACTOR;
    for (int square = SALT_FACTOR; position != 0; position >>= 1, square *= square) {
      salt *= (position & 1) == 0 ? 1 : square;
    }
    return salt;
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

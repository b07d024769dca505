package dev.ambit.kernels.internal;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Sums doubles without rounding, so that the order of the terms cannot matter. */
final class ExactSum {
  private static final int FRACTION_BITS = 52;
  private static final int DIGIT_BITS = 32;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;

  /** Finite doubles span 2,098 bits, and 2^31 terms add 31 more. */
  private static final int DIGITS = 67;

  private ExactSum() {}

  /** Returns the sum of the magnitudes of finite terms, in units of the smallest double. */
  static BigInteger of(double... terms) {
    return upTo(0, new long[terms.length], terms, terms.length);
  }

  /** As {@link #of}, for those of the first terms whose codes are at most {@code high}. */
  static BigInteger upTo(long high, long[] codes, double[] terms, int length) {
    // Each digit has room for the carries of as many terms as an array can hold.
    long[] digits = new long[DIGITS];
    for (int i = 0; i < length; i++) {
      long bits = Double.doubleToRawLongBits(terms[i]) & Long.MAX_VALUE;
      int scale = Math.max((int) (bits >>> FRACTION_BITS) - 1, 0);
      long counted = KeyOps.less(high, codes[i]) - 1L;
      long significand = (bits - ((long) scale << FRACTION_BITS)) & counted;
      int digit = scale / DIGIT_BITS;
      int shift = scale % DIGIT_BITS;
      long upper = significand >>> (DIGIT_BITS - shift);
      digits[digit] += (significand << shift) & DIGIT_MASK;
      digits[digit + 1] += upper & DIGIT_MASK;
      digits[digit + 2] += upper >>> DIGIT_BITS;
    }
    ByteBuffer bigEndian = ByteBuffer.allocate(DIGITS * Integer.BYTES);
    long carry = 0;
    for (int digit = 0; digit < DIGITS; digit++) {
      carry += digits[digit];
      bigEndian.putInt((DIGITS - 1 - digit) * Integer.BYTES, (int) carry);
      carry >>>= DIGIT_BITS;
    }
    return new BigInteger(1, bigEndian.array());
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The sum of a row's masses to four digits, in half the time of the exact one. */
final class RoughTotal {
  private static final int LANES = FLOATS.length();

  // A float from 256 to 383 holds a power from -127 to 0, with its bias, above 15 fraction bits.
  private static final float TOP_POWER = 383;
  private static final int LOWEST_POWER_BITS = Float.floatToRawIntBits(256);

  private static final int FRACTION_MASK = (1 << 23) - 1;
  private static final int ONE_BITS = Float.floatToRawIntBits(1);

  // A minimax fit of 2^(m - 1) on [1, 2]: C3 (m^3 + C2 m^2 + C1 m + C0).
  private static final float C0 = 5.7947564f;
  private static final float C1 = 6.123368f;
  private static final float C2 = -0.102621734f;
  private static final double C3 = 0.078024660;

  private RoughTotal() {}

  /** Takes the arguments of {@link VectorRowOps#exp2}. */
  static double of(float[] values, int length, float max, float scale) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, values, i).sub(max).mul(scale).add(TOP_POWER);
      IntVector bits = x.reinterpretAsInts().max(LOWEST_POWER_BITS).lanewise(LSHL, 8);
      FloatVector m = bits.and(FRACTION_MASK).or(ONE_BITS).reinterpretAsFloats();
      FloatVector fraction = m.add(C2).mul(m).add(C1).mul(m).add(C0);
      sum = sum.add(fraction.mul(bits.and(0xFF << 23).reinterpretAsFloats()));
    }
    return sum.reduceLanes(ADD) * C3;
  }

  /**
   * Bounds the relative error: 7.5e-5 from the fit, 1.1e-5 from the 15 bits, some roundings in each
   * term, one for each addition in a lane and across lanes, and the grid of the exact masses.
   */
  static double error(int length) {
    return 9e-5 + (length / LANES + LANES) * 0x1p-24 + 0x1p-53 * length * length;
  }
}

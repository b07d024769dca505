package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.HALF_FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import dev.ambit.kernels.internal.RowOps;
import dev.ambit.kernels.internal.ScoreMath;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The passes over a row, on vectors.
 *
 * <p>No method here takes or returns a vector: whenever such a call is not inlined, its vectors are
 * allocated on the heap.
 */
final class VectorRowOps implements RowOps {
  static final VectorRowOps INSTANCE = new VectorRowOps();

  private static final int LANES = FLOATS.length();
  private static final int HALF = DOUBLES.length();
  private static final long TWO_TO_52_BITS = Double.doubleToRawLongBits(0x1p52);
  private static final long NEGATIVE_INFINITY_BITS =
      Double.doubleToRawLongBits(Double.NEGATIVE_INFINITY);
  private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
  private static final long WIDENED_FLOAT = ScoreMath.LOW_HALF << 29;

  private static final int[] FIRST_SALTS = IntStream.range(0, LANES).map(ScoreMath::salt).toArray();
  private static final int SALT_STEP = ScoreMath.salt(LANES - 1);

  /** Non-negative floats order as their bits do, and an integer minimum is one instruction. */
  private static final int MAX_HALVINGS_BITS = Float.floatToRawIntBits(ScoreMath.MAX_HALVINGS);

  private VectorRowOps() {}

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public float copyAndMax(float[] source, int offset, int count, float[] into) {
    if (count < LANES) {
      float max = Float.NEGATIVE_INFINITY;
      for (int i = 0; i < count; i++) {
        into[i] = source[offset + i];
        max = Math.max(max, into[i]);
      }
      return max;
    }
    // On x86 a float maximum takes six instructions, for NaN and -0.0; an integer one takes one.
    IntVector highest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector lowest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    IntVector magnitude = highest;
    for (int i = 0; i < count; i += LANES) {
      int at = Math.min(i, count - LANES); // The last vector overlaps the one before.
      FloatVector v = FloatVector.fromArray(FLOATS, source, offset + at);
      v.intoArray(into, at);
      IntVector bits = v.reinterpretAsInts();
      highest = highest.max(bits);
      lowest = lowest.min(bits);
      magnitude = magnitude.max(bits.and(Integer.MAX_VALUE));
    }
    // As integers, negative floats are below the others, but in reverse order.
    int max = highest.reduceLanes(MAX);
    int min = lowest.reduceLanes(MIN);
    boolean anyNaN = magnitude.compare(GT, INFINITY_BITS).anyTrue();
    return anyNaN ? Float.NaN : Float.intBitsToFloat(max >= 0 ? max : min);
  }

  @Override
  public boolean anyNegative(float[] values, int length) {
    for (int i = 0; i < length; i += LANES) {
      if (FloatVector.fromArray(FLOATS, values, i).compare(LT, 0f).anyTrue()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int indexOf(float[] values, int length, float value) {
    for (int i = 0; i < length; i += LANES) {
      long found = FloatVector.fromArray(FLOATS, values, i).compare(EQ, value).toLong();
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found);
      }
    }
    throw new AssertionError(value + " is not in the row");
  }

  @Override
  public long hash(float[] values, int length) {
    IntVector salts = IntVector.fromArray(INTS, FIRST_SALTS, 0);
    // Two vectors of salts take turns, or each step would wait for the last one's product.
    IntVector nextSalts = salts.mul(SALT_STEP);
    LongVector sum = LongVector.zero(LONGS);
    for (int i = 0; i < length; i += LANES) {
      IntVector bits = FloatVector.fromArray(FLOATS, values, i).add(0f).reinterpretAsInts();
      LongVector pairs = bits.add(salts).reinterpretAsLongs();
      sum = sum.add(pairs.and(ScoreMath.LOW_HALF).mul(pairs.lanewise(LSHR, 32)));
      IntVector later = salts.mul(SALT_STEP * SALT_STEP);
      salts = nextSalts;
      nextSalts = later;
    }
    return sum.reduceLanes(ADD);
  }

  @Override
  public void exp2(
      float[] values, int length, float max, float scale, float rounder, float[] into) {
    FloatVector top = FloatVector.broadcast(FLOATS, max);
    FloatVector shifter = FloatVector.broadcast(FLOATS, ScoreMath.POWER_SHIFTER);
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = top.sub(FloatVector.fromArray(FLOATS, values, i)).mul(scale);
      x = x.reinterpretAsInts().min(MAX_HALVINGS_BITS).reinterpretAsFloats();
      FloatVector shifted = shifter.sub(x);
      FloatVector f = shifter.sub(shifted).sub(x);
      FloatVector p = f.mul(ScoreMath.EXP_5).add(ScoreMath.EXP_4);
      p = p.mul(f).add(ScoreMath.EXP_3);
      p = p.mul(f).add(ScoreMath.EXP_2);
      p = p.mul(f).add(ScoreMath.EXP_1);
      p = p.mul(f).add(1f);
      FloatVector power = shifted.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats();
      p.mul(power).add(rounder).sub(rounder).intoArray(into, i);
    }
  }

  @Override
  public void round(float[] values, int length, float rounder, float[] into) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector.fromArray(FLOATS, values, i).add(rounder).sub(rounder).intoArray(into, i);
    }
  }

  @Override
  public void log(double[] values, int length) {
    for (int i = 0; i < length; i += HALF) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      LongVector bits = x.reinterpretAsLongs().add(ScoreMath.ONE_BITS - ScoreMath.SQRT_HALF_BITS);
      // Below AVX-512 no instruction converts longs to doubles.
      DoubleVector e =
          bits.lanewise(LSHR, 52).or(TWO_TO_52_BITS).reinterpretAsDoubles().sub(0x1p52 + 1023);
      DoubleVector m =
          bits.and(ScoreMath.FRACTION_MASK).add(ScoreMath.SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector s2 = s.mul(s);
      DoubleVector s4 = s2.mul(s2);
      DoubleVector even = s4.mul(2.0 / 17).add(2.0 / 13).mul(s4).add(2.0 / 9);
      even = even.mul(s4).add(2.0 / 5).mul(s4).add(2.0);
      DoubleVector odd = s4.mul(2.0 / 19).add(2.0 / 15).mul(s4).add(2.0 / 11);
      odd = odd.mul(s4).add(2.0 / 7).mul(s4).add(2.0 / 3);
      DoubleVector log = odd.mul(s2).add(even).mul(s).add(e.mul(ScoreMath.LN_2));
      // Not a comparison, since masks of two lanes may be emulated.
      LongVector isZero = x.reinterpretAsLongs().and(Long.MAX_VALUE).sub(1).lanewise(LSHR, 63);
      log.add(isZero.neg().and(NEGATIVE_INFINITY_BITS).reinterpretAsDoubles()).intoArray(values, i);
    }
  }

  @Override
  public double sum(float[] masses, int length) {
    DoubleVector low = DoubleVector.zero(DOUBLES);
    DoubleVector high = low;
    for (int i = 0; i < length; i += LANES) {
      low = low.add(FloatVector.fromArray(HALF_FLOATS, masses, i).convertShape(F2D, DOUBLES, 0));
      high =
          high.add(
              FloatVector.fromArray(HALF_FLOATS, masses, i + HALF).convertShape(F2D, DOUBLES, 0));
    }
    return low.add(high).reduceLanes(ADD);
  }

  @Override
  public int countAhead(float[] values, int length, int label) {
    int block = label & -LANES;
    float value = values[label];
    int count = countAtLeast(values, 0, block, value);
    for (int i = block; i < label; i++) {
      count += values[i] == value ? 1 : 0;
    }
    return count + countAtLeast(values, block, length, Math.nextUp(value));
  }

  @Override
  public double massAhead(float[] values, float[] masses, int length, int label) {
    int block = label & -LANES;
    float value = values[label];
    double sum = massAtLeast(values, masses, 0, block, value);
    for (int i = block; i < label; i++) {
      sum += values[i] == value ? masses[i] : 0;
    }
    return sum + massAtLeast(values, masses, block, length, Math.nextUp(value));
  }

  /** Counts the values that reach a cut, over whole vectors from {@code from} past {@code to}. */
  static int countAtLeast(float[] values, int from, int to, float cut) {
    int count = 0;
    for (int i = from; i < to; i += LANES) {
      count += FloatVector.fromArray(FLOATS, values, i).compare(GE, cut).trueCount();
    }
    return count;
  }

  /** Sums the masses of the values that {@link #countAtLeast} counts, exactly. */
  static double massAtLeast(float[] values, float[] masses, int from, int to, float cut) {
    FloatVector zero = FloatVector.zero(FLOATS);
    DoubleVector even = DoubleVector.zero(DOUBLES);
    DoubleVector odd = even;
    for (int i = from; i < to; i += LANES) {
      VectorMask<Float> in = FloatVector.fromArray(FLOATS, values, i).compare(GE, cut);
      LongVector pairs =
          zero.blend(FloatVector.fromArray(FLOATS, masses, i), in).reinterpretAsLongs();
      // A float's bits, 29 places to the left, are those of a double that is 2^896 times smaller.
      even = even.add(pairs.lanewise(LSHL, 29).and(WIDENED_FLOAT).reinterpretAsDoubles());
      odd = odd.add(pairs.lanewise(LSHR, 3).and(WIDENED_FLOAT).reinterpretAsDoubles());
    }
    return even.add(odd).reduceLanes(ADD) * 0x1p896;
  }
}

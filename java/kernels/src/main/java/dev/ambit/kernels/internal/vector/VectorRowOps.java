package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.HALF_FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.RowOps;
import dev.ambit.kernels.internal.ScoreMath;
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

  private VectorRowOps() {}

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public float max(float[] values, int length) {
    FloatVector a = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    int i = 0;
    for (; i < length - 3 * LANES; i += 4 * LANES) {
      a = a.max(FloatVector.fromArray(FLOATS, values, i));
      b = b.max(FloatVector.fromArray(FLOATS, values, i + LANES));
      c = c.max(FloatVector.fromArray(FLOATS, values, i + 2 * LANES));
      d = d.max(FloatVector.fromArray(FLOATS, values, i + 3 * LANES));
    }
    for (; i < length; i += LANES) {
      a = a.max(FloatVector.fromArray(FLOATS, values, i));
    }
    return a.max(b).max(c.max(d)).reduceLanes(MAX);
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
      VectorMask<Float> found = FloatVector.fromArray(FLOATS, values, i).compare(EQ, value);
      if (found.anyTrue()) {
        return i + found.firstTrue();
      }
    }
    throw new AssertionError(value + " is not in the row");
  }

  @Override
  public int hash(float[] values, int length) {
    IntVector salts = IntVector.zero(INTS).addIndex(1).mul(ScoreMath.HASH_STEP);
    IntVector sum = IntVector.zero(INTS);
    for (int i = 0; i < length; i += LANES) {
      IntVector bits = FloatVector.fromArray(FLOATS, values, i).add(0f).reinterpretAsInts();
      IntVector mixed = bits.add(salts).mul(ScoreMath.HASH_FACTOR);
      sum = sum.add(mixed.lanewise(XOR, mixed.lanewise(LSHR, ScoreMath.HASH_SHIFT)));
      salts = salts.add(LANES * ScoreMath.HASH_STEP);
    }
    return sum.reduceLanes(ADD);
  }

  @Override
  public void exp2(
      float[] values, int length, float max, float scale, float rounder, float[] into) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, values, i).sub(max).mul(scale);
      x = x.blend(ScoreMath.MIN_POWER, x.compare(LT, ScoreMath.MIN_POWER));
      FloatVector shifted = x.add(ScoreMath.POWER_SHIFTER);
      FloatVector f = x.sub(shifted.sub(ScoreMath.POWER_SHIFTER));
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
      log.blend(Double.NEGATIVE_INFINITY, x.compare(EQ, 0.0)).intoArray(values, i);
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
    FloatVector zero = FloatVector.zero(HALF_FLOATS);
    DoubleVector sum = DoubleVector.zero(DOUBLES);
    for (int i = from; i < to; i += HALF) {
      VectorMask<Float> in = FloatVector.fromArray(HALF_FLOATS, values, i).compare(GE, cut);
      FloatVector kept = zero.blend(FloatVector.fromArray(HALF_FLOATS, masses, i), in);
      sum = sum.add(kept.convertShape(F2D, DOUBLES, 0));
    }
    return sum.reduceLanes(ADD);
  }
}

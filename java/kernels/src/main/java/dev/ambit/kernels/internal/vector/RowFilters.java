package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FAST_COMPRESS;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Compare-and-compress passes. They read whole vectors, up to a vector past {@code length}, and may
 * write a vector past the last element that they keep.
 */
final class RowFilters {
  private static final int LANES = FLOATS.length();

  /** How many maxima {@link #foldMaxima} keeps. */
  static final int MAXIMA = 4 * LANES;

  private RowFilters() {}

  /** Writes the indices of the keys that reach a cut, ascending, and returns how many. */
  static int indicesAtLeast(float[] keys, int length, float cut, int[] into) {
    IntVector indices = IntVector.zero(INTS).addIndex(1);
    int count = 0;
    for (int i = 0; i < length; i += LANES) {
      VectorMask<Float> in = FloatVector.fromArray(FLOATS, keys, i).compare(GE, cut);
      if (FAST_COMPRESS) {
        indices.reinterpretAsFloats().compress(in).reinterpretAsInts().intoArray(into, count);
        indices = indices.add(LANES);
        count += in.trueCount();
      } else {
        for (long bits = in.toLong(); bits != 0; bits &= bits - 1) {
          into[count++] = i + Long.numberOfTrailingZeros(bits);
        }
      }
    }
    return count;
  }

  /**
   * Keeps the values in {@code [low, high)} with their masses, possibly in place, and returns how
   * many. A vector of NaN without mass follows them, which no comparison accepts.
   */
  static int keepBetween(
      float[] values,
      float[] masses,
      int length,
      float low,
      float high,
      float[] keptValues,
      float[] keptMasses) {
    int count = 0;
    for (int i = 0; i < length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, values, i);
      VectorMask<Float> in = v.compare(GE, low).and(v.compare(LT, high));
      if (FAST_COMPRESS) {
        FloatVector.fromArray(FLOATS, masses, i).compress(in).intoArray(keptMasses, count);
        v.compress(in).intoArray(keptValues, count);
        count += in.trueCount();
      } else {
        for (long bits = in.toLong(); bits != 0; bits &= bits - 1) {
          int kept = i + Long.numberOfTrailingZeros(bits);
          keptMasses[count] = masses[kept];
          keptValues[count++] = values[kept];
        }
      }
    }
    FloatVector.broadcast(FLOATS, Float.NaN).intoArray(keptValues, count);
    FloatVector.zero(FLOATS).intoArray(keptMasses, count);
    return count;
  }

  /**
   * Writes the maxima of {@link #MAXIMA} disjoint groups of values. It may ignore the row's end.
   */
  static void foldMaxima(float[] values, int length, float[] into) {
    FloatVector a = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int i = 0; i < length - 3 * LANES; i += MAXIMA) {
      a = a.max(FloatVector.fromArray(FLOATS, values, i));
      b = b.max(FloatVector.fromArray(FLOATS, values, i + LANES));
      c = c.max(FloatVector.fromArray(FLOATS, values, i + 2 * LANES));
      d = d.max(FloatVector.fromArray(FLOATS, values, i + 3 * LANES));
    }
    a.intoArray(into, 0);
    b.intoArray(into, LANES);
    c.intoArray(into, 2 * LANES);
    d.intoArray(into, 3 * LANES);
  }

  /** Writes, for each of a few values, how many of them are larger. */
  static void countLarger(float[] values, int length, int[] into) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector these = FloatVector.fromArray(FLOATS, values, i);
      IntVector even = IntVector.zero(INTS);
      IntVector odd = even;
      for (int j = 0; j < length; j += 2) {
        even = even.add(1, these.compare(LT, values[j]).cast(INTS));
        odd = odd.add(1, these.compare(LT, values[j + 1]).cast(INTS));
      }
      even.add(odd).intoArray(into, i);
    }
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FAST_COMPRESS;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.ScoreMath;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Compare-and-compress passes. They read whole vectors, up to a vector past {@code length}, and may
 * write a vector past the last element that they keep.
 */
final class RowFilters {
  private static final int LANES = FLOATS.length();

  private static final int GROUPS = 16;

  private RowFilters() {}

  /** Writes the indices of the keys that reach a cut, ascending, and returns how many. */
  static int indicesAtLeast(float[] keys, int length, float cut, int[] into) {
    IntVector indices = IntVector.zero(INTS).addIndex(1);
    int count = 0;
    for (int i = 0; i < length; i += LANES) {
      VectorMask<Float> in = FloatVector.fromArray(FLOATS, keys, i).compare(GE, cut);
      if (FAST_COMPRESS) {
        indices.compress(in.cast(INTS)).intoArray(into, count);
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
   * Writes the values that reach a floor and their indices, ascending, and returns how many. This
   * is {@link #indicesAtLeast} with one more output.
   */
  static int keepAtLeast(float[] values, int length, float floor, float[] kept, int[] keptIndices) {
    IntVector indices = IntVector.zero(INTS).addIndex(1);
    int count = 0;
    for (int i = 0; i < length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, values, i);
      VectorMask<Float> in = v.compare(GE, floor);
      if (FAST_COMPRESS) {
        v.compress(in).intoArray(kept, count);
        indices.compress(in.cast(INTS)).intoArray(keptIndices, count);
        indices = indices.add(LANES);
        count += in.trueCount();
      } else {
        for (long bits = in.toLong(); bits != 0; bits &= bits - 1) {
          keptIndices[count] = i + Long.numberOfTrailingZeros(bits);
          kept[count] = values[keptIndices[count]];
          count++;
        }
      }
    }
    return count;
  }

  /** Keeps, in place, the labels whose value at the same position reaches a cut. */
  static int keepLabels(float[] values, int length, float cut, int[] labels) {
    int count = 0;
    for (int i = 0; i < length; i += LANES) {
      VectorMask<Float> in = FloatVector.fromArray(FLOATS, values, i).compare(GE, cut);
      if (FAST_COMPRESS) {
        IntVector.fromArray(INTS, labels, i).compress(in.cast(INTS)).intoArray(labels, count);
        count += in.trueCount();
      } else {
        for (long bits = in.toLong(); bits != 0; bits &= bits - 1) {
          labels[count++] = labels[i + Long.numberOfTrailingZeros(bits)];
        }
      }
    }
    return count;
  }

  /** Ends some values with a vector of NaN, which no comparison accepts. */
  static void seal(float[] values, int length) {
    FloatVector.broadcast(FLOATS, Float.NaN).intoArray(values, length);
  }

  /**
   * Keeps the values in {@code [low, high)} with their masses, possibly in place, and returns how
   * many.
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
    return count;
  }

  /**
   * Returns a value that {@code count} values very likely reach, if they come in no special order:
   * the least of the maxima of 16 sampled groups. Groups of s values leave about 3.4 in every s
   * above it, and fewer than 1.4 once in a hundred times.
   */
  static float floorOfLargest(float[] values, int length, double count) {
    int step = Math.max(GROUPS, (int) (count / 1.4));
    int floor = Integer.MAX_VALUE;
    for (int group = 0; group < GROUPS; group += LANES) {
      // See VectorRowOps.copyAndMax.
      IntVector highest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
      IntVector lowest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
      for (int i = group; i <= length - LANES; i += step) {
        IntVector bits = FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts();
        highest = highest.max(bits);
        lowest = lowest.min(bits);
      }
      IntVector maxima = highest.blend(lowest, highest.compare(LT, 0));
      IntVector ordinals = maxima.lanewise(XOR, maxima.lanewise(ASHR, 31).lanewise(LSHR, 1));
      floor = Math.min(floor, ordinals.reduceLanes(MIN));
    }
    return ScoreMath.fromOrdinal(floor);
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

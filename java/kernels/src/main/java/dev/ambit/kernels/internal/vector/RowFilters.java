package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FAST_COMPRESS;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Compare-and-compress passes. They read whole vectors, up to a vector past {@code length}, and may
 * write a vector past the last element that they keep.
 */
final class RowFilters {
  private static final int LANES = FLOATS.length();

  /** How many of the group maxima {@link #floorOfLargest} tries. */
  private static final int TRIED_MAXIMA = 16;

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
   * Returns a value that at least {@code count} values reach, and usually not many more: one that
   * so many of the maxima of disjoint groups reach.
   *
   * @param groups a multiple of 16, at most {@code length}
   * @param maxima scratch for that many floats
   */
  static float floorOfLargest(float[] values, int length, int count, int groups, float[] maxima) {
    for (int group = 0; group < groups; group += LANES) {
      FloatVector max = FloatVector.fromArray(FLOATS, values, group);
      for (int i = group + groups; i < length; i += groups) {
        FloatVector v = FloatVector.fromArray(FLOATS, values, i);
        max = max.blend(v, v.compare(GT, max));
      }
      max.intoArray(maxima, group);
    }
    FloatVector floor = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
    for (int i = 0; i < TRIED_MAXIMA; i += LANES) {
      FloatVector tried = FloatVector.fromArray(FLOATS, maxima, i);
      IntVector even = IntVector.zero(INTS);
      IntVector odd = even;
      for (int j = 0; j < groups; j += 2) {
        even = even.add(1, tried.compare(LE, maxima[j]).cast(INTS));
        odd = odd.add(1, tried.compare(LE, maxima[j + 1]).cast(INTS));
      }
      VectorMask<Float> reached = even.add(odd).compare(GE, count).cast(FLOATS);
      floor = floor.blend(tried, reached.and(tried.compare(GT, floor)));
    }
    return floor.reduceLanes(MAX);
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

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.reference.FloatKeyOps;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The loops of {@link VectorLongKeyOps}, which explains them, on the bits of floats; and scans. */
final class VectorFloatKeyOps extends FloatKeyOps {
  private static final int LANES = INTS.length();
  private static final int BLOCK = 4 * LANES;
  private static final int SHORTEST_NETWORK = Math.max(LANES, 11);
  private static final long[] PARTINGS = Partings.packed(LANES);
  private static final IntVector SHIFTS = IntVector.fromArray(INTS, Partings.shifts(LANES), 0);

  @Override
  public int shortLength() {
    return FloatNetwork.CAPACITY;
  }

  @Override
  public void sortShort(float[] keys, int from, int to) {
    if (to - from < SHORTEST_NETWORK) {
      super.sortShort(keys, from, to);
    } else {
      FloatNetwork.sort(keys, from, to);
    }
  }

  @Override
  public int partition(float[] keys, int from, int to, long pivot) {
    // A key of the other sign compares the same flipped or not, so all can flip as the pivot did.
    int flip = pivot < 0 ? Integer.MAX_VALUE : 0;
    int unreadFrom = from + BLOCK;
    int lastBlock = to - BLOCK;
    IntVector held0 = FloatVector.fromArray(FLOATS, keys, from).reinterpretAsInts();
    IntVector held1 = FloatVector.fromArray(FLOATS, keys, from + LANES).reinterpretAsInts();
    IntVector held2 = FloatVector.fromArray(FLOATS, keys, from + 2 * LANES).reinterpretAsInts();
    IntVector held3 = FloatVector.fromArray(FLOATS, keys, from + 3 * LANES).reinterpretAsInts();
    IntVector held4 = FloatVector.fromArray(FLOATS, keys, lastBlock).reinterpretAsInts();
    IntVector held5 = FloatVector.fromArray(FLOATS, keys, lastBlock + LANES).reinterpretAsInts();
    IntVector held6 =
        FloatVector.fromArray(FLOATS, keys, lastBlock + 2 * LANES).reinterpretAsInts();
    IntVector held7 =
        FloatVector.fromArray(FLOATS, keys, lastBlock + 3 * LANES).reinterpretAsInts();
    int split = from;
    int open = to - from;
    while ((open & (BLOCK - 1)) != 0) {
      int count = Math.min(open & (BLOCK - 1), LANES);
      IntVector lanes = FloatVector.fromArray(FLOATS, keys, unreadFrom).reinterpretAsInts();
      int low = (int) lanes.lanewise(XOR, flip).lt((int) pivot).toLong() & ((1 << count) - 1);
      FloatVector parted =
          LongVector.broadcast(LONGS, PARTINGS[low & (PARTINGS.length - 1)])
              .reinterpretAsInts()
              .lanewise(LSHR, SHIFTS)
              .selectFrom(lanes)
              .reinterpretAsFloats();
      parted.intoArray(keys, split);
      parted.intoArray(keys, split + open - LANES);
      split += Integer.bitCount(low);
      open -= count;
      unreadFrom += count;
    }
    for (; open > 0; open -= BLOCK) {
      int readsLeft = (unreadFrom - split - BLOCK - 1) >> (Integer.SIZE - 1);
      int skipped = Math.max(open - 3 * BLOCK, 0) & ~readsLeft;
      int at = Math.min(unreadFrom + skipped, lastBlock);
      unreadFrom += BLOCK & readsLeft;
      IntVector next0 = FloatVector.fromArray(FLOATS, keys, at).reinterpretAsInts();
      IntVector next1 = FloatVector.fromArray(FLOATS, keys, at + LANES).reinterpretAsInts();
      IntVector next2 = FloatVector.fromArray(FLOATS, keys, at + 2 * LANES).reinterpretAsInts();
      IntVector next3 = FloatVector.fromArray(FLOATS, keys, at + 3 * LANES).reinterpretAsInts();

      int low0 = (int) held0.lanewise(XOR, flip).lt((int) pivot).toLong();
      FloatVector parted0 =
          LongVector.broadcast(LONGS, PARTINGS[low0 & (PARTINGS.length - 1)])
              .reinterpretAsInts()
              .lanewise(LSHR, SHIFTS)
              .selectFrom(held0)
              .reinterpretAsFloats();
      parted0.intoArray(keys, split);
      parted0.intoArray(keys, split + open - LANES);
      split += Integer.bitCount(low0);

      int low1 = (int) held1.lanewise(XOR, flip).lt((int) pivot).toLong();
      FloatVector parted1 =
          LongVector.broadcast(LONGS, PARTINGS[low1 & (PARTINGS.length - 1)])
              .reinterpretAsInts()
              .lanewise(LSHR, SHIFTS)
              .selectFrom(held1)
              .reinterpretAsFloats();
      parted1.intoArray(keys, split);
      parted1.intoArray(keys, split + open - 2 * LANES);
      split += Integer.bitCount(low1);

      int low2 = (int) held2.lanewise(XOR, flip).lt((int) pivot).toLong();
      FloatVector parted2 =
          LongVector.broadcast(LONGS, PARTINGS[low2 & (PARTINGS.length - 1)])
              .reinterpretAsInts()
              .lanewise(LSHR, SHIFTS)
              .selectFrom(held2)
              .reinterpretAsFloats();
      parted2.intoArray(keys, split);
      parted2.intoArray(keys, split + open - 3 * LANES);
      split += Integer.bitCount(low2);

      int low3 = (int) held3.lanewise(XOR, flip).lt((int) pivot).toLong();
      FloatVector parted3 =
          LongVector.broadcast(LONGS, PARTINGS[low3 & (PARTINGS.length - 1)])
              .reinterpretAsInts()
              .lanewise(LSHR, SHIFTS)
              .selectFrom(held3)
              .reinterpretAsFloats();
      parted3.intoArray(keys, split);
      parted3.intoArray(keys, split + open - 4 * LANES);
      split += Integer.bitCount(low3);

      held0 = held4;
      held1 = held5;
      held2 = held6;
      held3 = held7;
      held4 = next0;
      held5 = next1;
      held6 = next2;
      held7 = next3;
    }
    return split;
  }

  @Override
  public boolean isSorted(float[] keys, int from, int to) {
    int at = Math.min(from + BLOCK, to);
    if (!super.isSorted(keys, from, Math.min(at + 1, to))) {
      return false;
    }
    for (; at < to - LANES; at += LANES) {
      IntVector lanes = FloatVector.fromArray(FLOATS, keys, at).reinterpretAsInts();
      IntVector next = FloatVector.fromArray(FLOATS, keys, at + 1).reinterpretAsInts();
      IntVector flip = lanes.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE);
      if (next.lanewise(XOR, flip).lt(lanes.lanewise(XOR, flip)).anyTrue()) {
        return false;
      }
    }
    return super.isSorted(keys, at, to);
  }

  @Override
  public int firstNaN(float[] keys, int from, int to) {
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      FloatVector lanes = FloatVector.fromArray(FLOATS, keys, at);
      if (!lanes.eq(lanes).allTrue()) {
        break;
      }
    }
    return super.firstNaN(keys, at, to);
  }

  @Override
  public Census gather(float[] keys, long low, long high, float[] out) {
    int end = INTS.loopBound(keys.length);
    int below = 0;
    int inside = 0;
    IntVector magnitudes = IntVector.zero(INTS);
    for (int at = 0; at < end; at += LANES) {
      IntVector bits = FloatVector.fromArray(FLOATS, keys, at).reinterpretAsInts();
      IntVector codes =
          bits.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE).lanewise(XOR, bits);
      VectorMask<Integer> under = codes.lt((int) low);
      VectorMask<Integer> within = codes.compare(LE, (int) high).andNot(under);
      below += under.trueCount();
      int count = within.trueCount();
      if (inside <= out.length - LANES) {
        bits.compress(within).reinterpretAsFloats().intoArray(out, inside);
      }
      inside += count;
      magnitudes = magnitudes.max(bits.and(Integer.MAX_VALUE));
    }
    boolean hasNaN =
        magnitudes.compare(GT, Float.floatToRawIntBits(Float.POSITIVE_INFINITY)).anyTrue();
    return finishGather(keys, end, low, high, out, new Census(below, inside, hasNaN));
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.BitonicRoutes.ROWS;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.reference.FloatKeyOps;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** The loops of {@link VectorLongKeyOps}, which explains them, on the bits of floats; and scans. */
final class VectorFloatKeyOps extends FloatKeyOps {
  private static final int LANES = INTS.length();
  private static final int NETWORK = ROWS * LANES;
  private static final int BLOCK = NETWORK / 2;
  private static final int[] PICKS = BitonicRoutes.picks(LANES);
  
  private static final IntVector PADDING = IntVector.broadcast(INTS, Integer.MAX_VALUE);
  private static final IntVector IOTA = IntVector.zero(INTS).addIndex(1);
  private static final IntVector REVERSED = IOTA.neg().add(LANES - 1);

  @Override
  public int shortLength() {
    return NETWORK;
  }

  @Override
  public void sortShort(float[] keys, int from, int to) {
    int length = to - from;
    if (length < LANES) {
      super.sortShort(keys, from, to);
      return;
    }
IntVector row0 = IntVector.zero(INTS);
IntVector row1 = IntVector.zero(INTS);
IntVector row2 = IntVector.zero(INTS);
IntVector row3 = IntVector.zero(INTS);
IntVector row4 = IntVector.zero(INTS);
IntVector row5 = IntVector.zero(INTS);
IntVector row6 = IntVector.zero(INTS);
IntVector row7 = IntVector.zero(INTS);
    for (int start = 0; start < NETWORK; start += LANES) {
      int overrun = Math.max(start + LANES - length, 0);
      IntVector bits = FloatVector.fromArray(FLOATS, keys, from + start - overrun).reinterpretAsInts();IntVector codes = bits.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE).lanewise(XOR, bits);
row0 = row1;
row1 = row2;
row2 = row3;
row3 = row4;
row4 = row5;
row5 = row6;
row6 = row7;
      row7 = codes.blend(PADDING, IOTA.lt(overrun));
    }
    for (int at = 0; at < PICKS.length; at += NETWORK) {
IntVector min0 = row0.min(row4);IntVector max0 = row0.max(row4);
IntVector min1 = row1.min(row5);IntVector max1 = row1.max(row5);
IntVector min2 = row2.min(row6);IntVector max2 = row2.max(row6);
IntVector min3 = row3.min(row7);IntVector max3 = row3.max(row7);
row0 = IntVector.fromArray(INTS, PICKS, at).selectFrom(min0, max0);
row1 = IntVector.fromArray(INTS, PICKS, at + LANES).selectFrom(min0, max0);
row2 = IntVector.fromArray(INTS, PICKS, at + 2 * LANES).selectFrom(min1, max1);
row3 = IntVector.fromArray(INTS, PICKS, at + 3 * LANES).selectFrom(min1, max1);
row4 = IntVector.fromArray(INTS, PICKS, at + 4 * LANES).selectFrom(min2, max2);
row5 = IntVector.fromArray(INTS, PICKS, at + 5 * LANES).selectFrom(min2, max2);
row6 = IntVector.fromArray(INTS, PICKS, at + 6 * LANES).selectFrom(min3, max3);
row7 = IntVector.fromArray(INTS, PICKS, at + 7 * LANES).selectFrom(min3, max3);
    }
    for (int start = NETWORK - LANES; start >= 0; start -= LANES) {
      int overrun = Math.max(start + LANES - length, 0);IntVector bits = row7.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE).lanewise(XOR, row7);
      IOTA.sub(overrun).selectFrom(bits).reinterpretAsFloats().intoArray(keys, from + start - overrun);
row7 = row6;
row6 = row5;
row5 = row4;
row4 = row3;
row3 = row2;
row2 = row1;
row1 = row0;
    }
  }

  
  @Override
  public int partition(float[] keys, int from, int to, long pivot) {
    // A key of the other sign compares the same flipped or not, so all can flip as the pivot did.
    int flip = pivot < 0 ? Integer.MAX_VALUE : 0;
    int end = to - (to - from) % LANES;
    int unreadFrom = from + BLOCK;
    int unreadTo = end - BLOCK;
IntVector held0 = FloatVector.fromArray(FLOATS, keys, from).reinterpretAsInts();
IntVector held1 = FloatVector.fromArray(FLOATS, keys, from + LANES).reinterpretAsInts();
IntVector held2 = FloatVector.fromArray(FLOATS, keys, from + 2 * LANES).reinterpretAsInts();
IntVector held3 = FloatVector.fromArray(FLOATS, keys, from + 3 * LANES).reinterpretAsInts();
IntVector held4 = FloatVector.fromArray(FLOATS, keys, unreadTo).reinterpretAsInts();
IntVector held5 = FloatVector.fromArray(FLOATS, keys, unreadTo + LANES).reinterpretAsInts();
IntVector held6 = FloatVector.fromArray(FLOATS, keys, unreadTo + 2 * LANES).reinterpretAsInts();
IntVector held7 = FloatVector.fromArray(FLOATS, keys, unreadTo + 3 * LANES).reinterpretAsInts();
    int split = from;
    int open = end - from;
    for (; open % BLOCK != 0; open -= LANES, unreadFrom += LANES) {
      IntVector lanes = FloatVector.fromArray(FLOATS, keys, unreadFrom).reinterpretAsInts();
      VectorMask<Integer> low = lanes.lanewise(XOR, flip).lt((int) pivot);
      FloatVector parted = REVERSED.selectFrom(lanes.compress(low.not())).or(lanes.compress(low)).reinterpretAsFloats();
      parted.intoArray(keys, split);
      parted.intoArray(keys, split + open - LANES);
      split += low.trueCount();
    }
    for (; open > 0; open -= BLOCK) {
      int left = (unreadFrom - split - BLOCK - 1) >> 31;
        unreadTo -= BLOCK & ~left;
        int at = Math.min(Math.max(unreadTo + ((unreadFrom - unreadTo) & left), from), end - BLOCK);
        unreadFrom += BLOCK & left;
IntVector next0 = FloatVector.fromArray(FLOATS, keys, at).reinterpretAsInts();
IntVector next1 = FloatVector.fromArray(FLOATS, keys, at + LANES).reinterpretAsInts();
IntVector next2 = FloatVector.fromArray(FLOATS, keys, at + 2 * LANES).reinterpretAsInts();
IntVector next3 = FloatVector.fromArray(FLOATS, keys, at + 3 * LANES).reinterpretAsInts();
VectorMask<Integer> low0 = held0.lanewise(XOR, flip).lt((int) pivot);
      FloatVector parted0 = REVERSED.selectFrom(held0.compress(low0.not())).or(held0.compress(low0)).reinterpretAsFloats();
      parted0.intoArray(keys, split);
      parted0.intoArray(keys, split + open - LANES);
      split += low0.trueCount();
VectorMask<Integer> low1 = held1.lanewise(XOR, flip).lt((int) pivot);
      FloatVector parted1 = REVERSED.selectFrom(held1.compress(low1.not())).or(held1.compress(low1)).reinterpretAsFloats();
      parted1.intoArray(keys, split);
      parted1.intoArray(keys, split + open - 2 * LANES);
      split += low1.trueCount();
VectorMask<Integer> low2 = held2.lanewise(XOR, flip).lt((int) pivot);
      FloatVector parted2 = REVERSED.selectFrom(held2.compress(low2.not())).or(held2.compress(low2)).reinterpretAsFloats();
      parted2.intoArray(keys, split);
      parted2.intoArray(keys, split + open - 3 * LANES);
      split += low2.trueCount();
VectorMask<Integer> low3 = held3.lanewise(XOR, flip).lt((int) pivot);
      FloatVector parted3 = REVERSED.selectFrom(held3.compress(low3.not())).or(held3.compress(low3)).reinterpretAsFloats();
      parted3.intoArray(keys, split);
      parted3.intoArray(keys, split + open - 4 * LANES);
      split += low3.trueCount();
held0 = held4;
held1 = held5;
held2 = held6;
held3 = held7;
held4 = next0;
held5 = next1;
held6 = next2;
held7 = next3;
    }
    return extendPartition(keys, split, end, to, pivot);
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
      IntVector codes = bits.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE).lanewise(XOR, bits);
      VectorMask<Integer> under = codes.lt((int) low);
      VectorMask<Integer> within = codes.compare(LE, (int) high).andNot(under);
      if (inside <= out.length - LANES) {
        bits.compress(within).reinterpretAsFloats().intoArray(out, inside);
      }
      below += under.trueCount();
      inside += within.trueCount();
      magnitudes = magnitudes.max(bits.and(Integer.MAX_VALUE));
    }
    boolean hasNaN = Float.isNaN(Float.intBitsToFloat(magnitudes.reduceLanes(MAX)));
    return finishGather(keys, end, low, high, out, new Census(below, inside, hasNaN));
  }
}

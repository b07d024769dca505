package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.BitonicRoutes.ROWS;
import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.reference.DoubleKeyOps;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The loops of {@link VectorLongKeyOps}, which explains them, on the bits of doubles; and scans. */
final class VectorDoubleKeyOps extends DoubleKeyOps {
  private static final int LANES = LONGS.length();
  private static final int NETWORK = ROWS * LANES;
  private static final int BLOCK = NETWORK / 2;
  private static final long[] PICKS = Arrays.stream(BitonicRoutes.picks(LANES)).asLongStream().toArray();
  private static final long[] PARTINGS = Arrays.stream(Partings.table(LANES)).asLongStream().toArray();
  private static final LongVector PADDING = LongVector.broadcast(LONGS, Long.MAX_VALUE);
  private static final LongVector IOTA = LongVector.zero(LONGS).addIndex(1);
  private static final LongVector REVERSED = IOTA.neg().add(LANES - 1);

  @Override
  public int shortLength() {
    return NETWORK;
  }

  @Override
  public void sortShort(double[] keys, int from, int to) {
    int length = to - from;
    if (length < LANES) {
      super.sortShort(keys, from, to);
      return;
    }
LongVector row0 = LongVector.zero(LONGS);
LongVector row1 = LongVector.zero(LONGS);
LongVector row2 = LongVector.zero(LONGS);
LongVector row3 = LongVector.zero(LONGS);
LongVector row4 = LongVector.zero(LONGS);
LongVector row5 = LongVector.zero(LONGS);
LongVector row6 = LongVector.zero(LONGS);
LongVector row7 = LongVector.zero(LONGS);
    for (int start = 0; start < NETWORK; start += LANES) {
      int overrun = Math.max(start + LANES - length, 0);
      LongVector bits = DoubleVector.fromArray(DOUBLES, keys, from + start - overrun).reinterpretAsLongs();LongVector codes = bits.lanewise(ASHR, Long.SIZE - 1).and(Long.MAX_VALUE).lanewise(XOR, bits);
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
LongVector min0 = row0.min(row4);LongVector max0 = row0.max(row4);
LongVector min1 = row1.min(row5);LongVector max1 = row1.max(row5);
LongVector min2 = row2.min(row6);LongVector max2 = row2.max(row6);
LongVector min3 = row3.min(row7);LongVector max3 = row3.max(row7);
row0 = LongVector.fromArray(LONGS, PICKS, at).selectFrom(min0, max0);
row1 = LongVector.fromArray(LONGS, PICKS, at + LANES).selectFrom(min0, max0);
row2 = LongVector.fromArray(LONGS, PICKS, at + 2 * LANES).selectFrom(min1, max1);
row3 = LongVector.fromArray(LONGS, PICKS, at + 3 * LANES).selectFrom(min1, max1);
row4 = LongVector.fromArray(LONGS, PICKS, at + 4 * LANES).selectFrom(min2, max2);
row5 = LongVector.fromArray(LONGS, PICKS, at + 5 * LANES).selectFrom(min2, max2);
row6 = LongVector.fromArray(LONGS, PICKS, at + 6 * LANES).selectFrom(min3, max3);
row7 = LongVector.fromArray(LONGS, PICKS, at + 7 * LANES).selectFrom(min3, max3);
    }
    for (int start = NETWORK - LANES; start >= 0; start -= LANES) {
      int overrun = Math.max(start + LANES - length, 0);LongVector bits = row7.lanewise(ASHR, Long.SIZE - 1).and(Long.MAX_VALUE).lanewise(XOR, row7);
      IOTA.sub(overrun).selectFrom(bits).reinterpretAsDoubles().intoArray(keys, from + start - overrun);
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
  public int partition(double[] keys, int from, int to, long pivot) {
    // A key of the other sign compares the same flipped or not, so all can flip as the pivot did.
    long flip = pivot < 0 ? Long.MAX_VALUE : 0;
    int end = to - (to - from) % LANES;
    int unreadFrom = from + BLOCK;
    int unreadTo = end - BLOCK;
LongVector held0 = DoubleVector.fromArray(DOUBLES, keys, from).reinterpretAsLongs();
LongVector held1 = DoubleVector.fromArray(DOUBLES, keys, from + LANES).reinterpretAsLongs();
LongVector held2 = DoubleVector.fromArray(DOUBLES, keys, from + 2 * LANES).reinterpretAsLongs();
LongVector held3 = DoubleVector.fromArray(DOUBLES, keys, from + 3 * LANES).reinterpretAsLongs();
LongVector held4 = DoubleVector.fromArray(DOUBLES, keys, unreadTo).reinterpretAsLongs();
LongVector held5 = DoubleVector.fromArray(DOUBLES, keys, unreadTo + LANES).reinterpretAsLongs();
LongVector held6 = DoubleVector.fromArray(DOUBLES, keys, unreadTo + 2 * LANES).reinterpretAsLongs();
LongVector held7 = DoubleVector.fromArray(DOUBLES, keys, unreadTo + 3 * LANES).reinterpretAsLongs();
    int split = from;
    int open = end - from;
    for (; open % BLOCK != 0; open -= LANES, unreadFrom += LANES) {
      LongVector lanes = DoubleVector.fromArray(DOUBLES, keys, unreadFrom).reinterpretAsLongs();
      int low = (int) lanes.lanewise(XOR, flip).lt(pivot).toLong();
          DoubleVector parted = LongVector.fromArray(LONGS, PARTINGS, low * LANES).selectFrom(lanes).reinterpretAsDoubles();
          parted.intoArray(keys, split);
          parted.intoArray(keys, split + open - LANES);
          split += Integer.bitCount(low);
    }
    for (; open > 0; open -= BLOCK) {
      int left = (unreadFrom - split - BLOCK - 1) >> 31;
        unreadTo -= BLOCK & ~left;
        int at = Math.min(Math.max(unreadTo + ((unreadFrom - unreadTo) & left), from), end - BLOCK);
        unreadFrom += BLOCK & left;
LongVector next0 = DoubleVector.fromArray(DOUBLES, keys, at).reinterpretAsLongs();
LongVector next1 = DoubleVector.fromArray(DOUBLES, keys, at + LANES).reinterpretAsLongs();
LongVector next2 = DoubleVector.fromArray(DOUBLES, keys, at + 2 * LANES).reinterpretAsLongs();
LongVector next3 = DoubleVector.fromArray(DOUBLES, keys, at + 3 * LANES).reinterpretAsLongs();
int low0 = (int) held0.lanewise(XOR, flip).lt(pivot).toLong();
          DoubleVector parted0 = LongVector.fromArray(LONGS, PARTINGS, low0 * LANES).selectFrom(held0).reinterpretAsDoubles();
          parted0.intoArray(keys, split);
          parted0.intoArray(keys, split + open - LANES);
          split += Integer.bitCount(low0);
int low1 = (int) held1.lanewise(XOR, flip).lt(pivot).toLong();
          DoubleVector parted1 = LongVector.fromArray(LONGS, PARTINGS, low1 * LANES).selectFrom(held1).reinterpretAsDoubles();
          parted1.intoArray(keys, split);
          parted1.intoArray(keys, split + open - 2 * LANES);
          split += Integer.bitCount(low1);
int low2 = (int) held2.lanewise(XOR, flip).lt(pivot).toLong();
          DoubleVector parted2 = LongVector.fromArray(LONGS, PARTINGS, low2 * LANES).selectFrom(held2).reinterpretAsDoubles();
          parted2.intoArray(keys, split);
          parted2.intoArray(keys, split + open - 3 * LANES);
          split += Integer.bitCount(low2);
int low3 = (int) held3.lanewise(XOR, flip).lt(pivot).toLong();
          DoubleVector parted3 = LongVector.fromArray(LONGS, PARTINGS, low3 * LANES).selectFrom(held3).reinterpretAsDoubles();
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
    return extendPartition(keys, split, end, to, pivot);
  }

  @Override
  public int firstNaN(double[] keys, int from, int to) {
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      DoubleVector lanes = DoubleVector.fromArray(DOUBLES, keys, at);
      if (!lanes.eq(lanes).allTrue()) {
        break;
      }
    }
    return super.firstNaN(keys, at, to);
  }

  @Override
  public Census gather(double[] keys, long low, long high, double[] out) {
    int end = LONGS.loopBound(keys.length);
    int below = 0;
    int inside = 0;
    LongVector magnitudes = LongVector.zero(LONGS);
    for (int at = 0; at < end; at += LANES) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, keys, at).reinterpretAsLongs();
      LongVector codes = bits.lanewise(ASHR, Long.SIZE - 1).and(Long.MAX_VALUE).lanewise(XOR, bits);
      VectorMask<Long> under = codes.lt(low);
      VectorMask<Long> within = codes.compare(LE, high).andNot(under);
      if (inside <= out.length - LANES) {
        bits.compress(within).reinterpretAsDoubles().intoArray(out, inside);
      }
      below += under.trueCount();
      inside += within.trueCount();
      magnitudes = magnitudes.max(bits.and(Long.MAX_VALUE));
    }
    boolean hasNaN = Double.isNaN(Double.longBitsToDouble(magnitudes.reduceLanes(MAX)));
    return finishGather(keys, end, low, high, out, new Census(below, inside, hasNaN));
  }
}

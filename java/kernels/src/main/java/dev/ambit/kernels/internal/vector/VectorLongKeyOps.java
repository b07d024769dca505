package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.BitonicRoutes.ROWS;

import static dev.ambit.kernels.internal.vector.Lanes.LONGS;


import dev.ambit.kernels.internal.reference.LongKeyOps;
import java.util.Arrays;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * Partitions with compress, and sorts short ranges with a network held in registers.
 *
 * <p>No helper takes or returns a vector. These methods exhaust C2's inlining budget, and a vector
 * that crosses a call is boxed. Registers cannot be indexed, so loops pass them along as a queue.
 */
final class VectorLongKeyOps extends LongKeyOps {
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
  public void sortShort(long[] keys, int from, int to) {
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
// A row that would overrun is read from the end of the range, and its repeated lanes padded.
    for (int start = 0; start < NETWORK; start += LANES) {
      int overrun = Math.max(start + LANES - length, 0);
      LongVector lanes = LongVector.fromArray(LONGS, keys, from + start - overrun);
row0 = row1;
row1 = row2;
row2 = row3;
row3 = row4;
row4 = row5;
row5 = row6;
row6 = row7;
      row7 = lanes.blend(PADDING, IOTA.lt(overrun));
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
// Padding is rotated to the front of its row, where the rows written later overwrite it.
    for (int start = NETWORK - LANES; start >= 0; start -= LANES) {
      int overrun = Math.max(start + LANES - length, 0);
      IOTA.sub(overrun).selectFrom(row7).intoArray(keys, from + start - overrun);
row7 = row6;
row6 = row5;
row5 = row4;
row4 = row3;
row3 = row2;
row2 = row1;
row1 = row0;
    }
  }

  /**
   * Holds a block from each end in registers, which opens a gap on each side. Reading next to the
   * narrower gap leaves both wide enough for whatever the keys turn out to be. The keys yet to be
   * placed belong in {@code [split, split + open)}.
   */
  @Override
  public int partition(long[] keys, int from, int to, long pivot) {
    int end = to - (to - from) % LANES;
    int unreadFrom = from + BLOCK;
    int unreadTo = end - BLOCK;
LongVector held0 = LongVector.fromArray(LONGS, keys, from);
LongVector held1 = LongVector.fromArray(LONGS, keys, from + LANES);
LongVector held2 = LongVector.fromArray(LONGS, keys, from + 2 * LANES);
LongVector held3 = LongVector.fromArray(LONGS, keys, from + 3 * LANES);
LongVector held4 = LongVector.fromArray(LONGS, keys, unreadTo);
LongVector held5 = LongVector.fromArray(LONGS, keys, unreadTo + LANES);
LongVector held6 = LongVector.fromArray(LONGS, keys, unreadTo + 2 * LANES);
LongVector held7 = LongVector.fromArray(LONGS, keys, unreadTo + 3 * LANES);
    int split = from;
    int open = end - from;
    for (; open % BLOCK != 0; open -= LANES, unreadFrom += LANES) {
      LongVector lanes = LongVector.fromArray(LONGS, keys, unreadFrom);
      int low = (int) lanes.lt(pivot).toLong();
          LongVector parted = LongVector.fromArray(LONGS, PARTINGS, low * LANES).selectFrom(lanes);
          parted.intoArray(keys, split);
          parted.intoArray(keys, split + open - LANES);
          split += Integer.bitCount(low);
    }
    for (; open > 0; open -= BLOCK) {
      int left = (unreadFrom - split - BLOCK - 1) >> 31;
        unreadTo -= BLOCK & ~left;
        int at = Math.min(Math.max(unreadTo + ((unreadFrom - unreadTo) & left), from), end - BLOCK);
        unreadFrom += BLOCK & left;
LongVector next0 = LongVector.fromArray(LONGS, keys, at);
LongVector next1 = LongVector.fromArray(LONGS, keys, at + LANES);
LongVector next2 = LongVector.fromArray(LONGS, keys, at + 2 * LANES);
LongVector next3 = LongVector.fromArray(LONGS, keys, at + 3 * LANES);
int low0 = (int) held0.lt(pivot).toLong();
          LongVector parted0 = LongVector.fromArray(LONGS, PARTINGS, low0 * LANES).selectFrom(held0);
          parted0.intoArray(keys, split);
          parted0.intoArray(keys, split + open - LANES);
          split += Integer.bitCount(low0);
int low1 = (int) held1.lt(pivot).toLong();
          LongVector parted1 = LongVector.fromArray(LONGS, PARTINGS, low1 * LANES).selectFrom(held1);
          parted1.intoArray(keys, split);
          parted1.intoArray(keys, split + open - 2 * LANES);
          split += Integer.bitCount(low1);
int low2 = (int) held2.lt(pivot).toLong();
          LongVector parted2 = LongVector.fromArray(LONGS, PARTINGS, low2 * LANES).selectFrom(held2);
          parted2.intoArray(keys, split);
          parted2.intoArray(keys, split + open - 3 * LANES);
          split += Integer.bitCount(low2);
int low3 = (int) held3.lt(pivot).toLong();
          LongVector parted3 = LongVector.fromArray(LONGS, PARTINGS, low3 * LANES).selectFrom(held3);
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
}

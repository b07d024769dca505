package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static dev.ambit.kernels.internal.vector.NetworkPicks.ROWS;
import static dev.ambit.kernels.internal.vector.NetworkPicks.ROW_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link LongNetwork}, which explains the steps, on the codes of doubles. */
final class DoubleNetwork {
  private static final int LANES = LONGS.length();
  private static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);
  private static final long[] MERGES =
      Arrays.stream(NetworkPicks.merges(LANES)).asLongStream().toArray();
  private static final long[] ZIP = Arrays.stream(NetworkPicks.zip(LANES)).asLongStream().toArray();
  private static final LongVector IOTA = LongVector.zero(LONGS).addIndex(1);

  static final int CAPACITY = ROWS * LANES;

  private DoubleNetwork() {}

  /** Sorts a range that fills at least one vector and holds at most {@link #CAPACITY} keys. */
  static void sort(double[] keys, int from, int to) {
    int overlap = (from - to) & (LANES - 1);
    LongVector padding = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    LongVector lastBits = DoubleVector.fromArray(DOUBLES, keys, to - LANES).reinterpretAsLongs();
    LongVector row0 =
        lastBits
            .lanewise(ASHR, Long.SIZE - 1)
            .and(Long.MAX_VALUE)
            .lanewise(XOR, lastBits)
            .blend(padding, IOTA.lt(overlap));
    LongVector row1 = padding;
    LongVector row2 = padding;
    LongVector row3 = padding;
    LongVector row4 = padding;
    LongVector row5 = padding;
    LongVector row6 = padding;
    LongVector row7 = padding;
    LongVector row8 = padding;
    LongVector row9 = padding;
    LongVector row10 = padding;
    LongVector row11 = padding;
    LongVector row12 = padding;
    LongVector row13 = padding;
    LongVector row14 = padding;
    LongVector row15 = padding;
    for (int at = from; at < to - LANES; at += LANES) {
      row15 = row14;
      row14 = row13;
      row13 = row12;
      row12 = row11;
      row11 = row10;
      row10 = row9;
      row9 = row8;
      row8 = row7;
      row7 = row6;
      row6 = row5;
      row5 = row4;
      row4 = row3;
      row3 = row2;
      row2 = row1;
      row1 = row0;
      LongVector nextBits = DoubleVector.fromArray(DOUBLES, keys, at).reinterpretAsLongs();
      row0 = nextBits.lanewise(ASHR, Long.SIZE - 1).and(Long.MAX_VALUE).lanewise(XOR, nextBits);
    }

    int pick = 0;
    for (int round = -ROW_BITS; round < LANE_BITS; round++) {
      if (round < 0) {
        LongVector old3 = row3;
        row3 = row2;
        row2 = old3;
        LongVector old7 = row7;
        row7 = row5;
        row5 = row6;
        row6 = row4;
        row4 = old7;
        LongVector old15 = row15;
        row15 = row10;
        row10 = row12;
        row12 = row8;
        row8 = old15;
        LongVector old14 = row14;
        row14 = row11;
        row11 = row13;
        row13 = row9;
        row9 = old14;
      } else {
        for (int step = 0; step < round + 2; step++, pick += 2 * LANES) {
          LongVector first = LongVector.fromArray(LONGS, MERGES, pick);
          LongVector second = LongVector.fromArray(LONGS, MERGES, pick + LANES);
          LongVector min0 = row0.min(row15);
          LongVector max0 = row0.max(row15);
          row0 = first.selectFrom(min0, max0);
          row15 = second.selectFrom(min0, max0);
          LongVector min1 = row1.min(row14);
          LongVector max1 = row1.max(row14);
          row1 = first.selectFrom(min1, max1);
          row14 = second.selectFrom(min1, max1);
          LongVector min2 = row2.min(row13);
          LongVector max2 = row2.max(row13);
          row2 = first.selectFrom(min2, max2);
          row13 = second.selectFrom(min2, max2);
          LongVector min3 = row3.min(row12);
          LongVector max3 = row3.max(row12);
          row3 = first.selectFrom(min3, max3);
          row12 = second.selectFrom(min3, max3);
          LongVector min4 = row4.min(row11);
          LongVector max4 = row4.max(row11);
          row4 = first.selectFrom(min4, max4);
          row11 = second.selectFrom(min4, max4);
          LongVector min5 = row5.min(row10);
          LongVector max5 = row5.max(row10);
          row5 = first.selectFrom(min5, max5);
          row10 = second.selectFrom(min5, max5);
          LongVector min6 = row6.min(row9);
          LongVector max6 = row6.max(row9);
          row6 = first.selectFrom(min6, max6);
          row9 = second.selectFrom(min6, max6);
          LongVector min7 = row7.min(row8);
          LongVector max7 = row7.max(row8);
          row7 = first.selectFrom(min7, max7);
          row8 = second.selectFrom(min7, max7);
        }
      }
      for (int step = 0; step < ROW_BITS; step++) {
        LongVector old0 = row0;
        LongVector old1 = row1;
        LongVector old2 = row2;
        LongVector old3 = row3;
        LongVector old4 = row4;
        LongVector old5 = row5;
        LongVector old6 = row6;
        LongVector old7 = row7;
        row0 = old0.min(row8);
        row1 = old0.max(row8);
        row2 = old1.min(row9);
        row3 = old1.max(row9);
        row4 = old2.min(row10);
        row5 = old2.max(row10);
        row6 = old3.min(row11);
        row7 = old3.max(row11);
        row8 = old4.min(row12);
        row9 = old4.max(row12);
        row10 = old5.min(row13);
        row11 = old5.max(row13);
        row12 = old6.min(row14);
        row13 = old6.max(row14);
        row14 = old7.min(row15);
        row15 = old7.max(row15);
      }
    }

    LongVector front = LongVector.fromArray(LONGS, ZIP, 0);
    LongVector back = LongVector.fromArray(LONGS, ZIP, LANES);
    for (int step = 0; step < ROW_BITS; step++) {
      LongVector old0 = row0;
      LongVector old1 = row1;
      LongVector old2 = row2;
      LongVector old3 = row3;
      LongVector old4 = row4;
      LongVector old5 = row5;
      LongVector old6 = row6;
      LongVector old7 = row7;
      row0 = front.selectFrom(old0, row8);
      row1 = back.selectFrom(old0, row8);
      row2 = front.selectFrom(old1, row9);
      row3 = back.selectFrom(old1, row9);
      row4 = front.selectFrom(old2, row10);
      row5 = back.selectFrom(old2, row10);
      row6 = front.selectFrom(old3, row11);
      row7 = back.selectFrom(old3, row11);
      row8 = front.selectFrom(old4, row12);
      row9 = back.selectFrom(old4, row12);
      row10 = front.selectFrom(old5, row13);
      row11 = back.selectFrom(old5, row13);
      row12 = front.selectFrom(old6, row14);
      row13 = back.selectFrom(old6, row14);
      row14 = front.selectFrom(old7, row15);
      row15 = back.selectFrom(old7, row15);
    }

    LongVector written = padding;
    for (int at = from; at < to - LANES; at += LANES) {
      row0.lanewise(ASHR, Long.SIZE - 1)
          .and(Long.MAX_VALUE)
          .lanewise(XOR, row0)
          .reinterpretAsDoubles()
          .intoArray(keys, at);
      written = row0;
      row0 = row1;
      row1 = row2;
      row2 = row3;
      row3 = row4;
      row4 = row5;
      row5 = row6;
      row6 = row7;
      row7 = row8;
      row8 = row9;
      row9 = row10;
      row10 = row11;
      row11 = row12;
      row12 = row13;
      row13 = row14;
      row14 = row15;
    }
    LongVector last = IOTA.add(LANES - overlap).selectFrom(written, row0);
    last.lanewise(ASHR, Long.SIZE - 1)
        .and(Long.MAX_VALUE)
        .lanewise(XOR, last)
        .reinterpretAsDoubles()
        .intoArray(keys, to - LANES);
  }
}

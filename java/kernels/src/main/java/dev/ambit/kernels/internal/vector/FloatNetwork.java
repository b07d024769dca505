package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.INTS;
import static dev.ambit.kernels.internal.vector.NetworkPicks.ROWS;
import static dev.ambit.kernels.internal.vector.NetworkPicks.ROW_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link LongNetwork}, which explains the steps, on the codes of floats. */
final class FloatNetwork {
  private static final int LANES = INTS.length();
  private static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);
  private static final int[] MERGES = NetworkPicks.merges(LANES);
  private static final int[] ZIP = NetworkPicks.zip(LANES);
  private static final IntVector IOTA = IntVector.zero(INTS).addIndex(1);

  static final int CAPACITY = ROWS * LANES;

  private FloatNetwork() {}

  /** Sorts a range that fills at least one vector and holds at most {@link #CAPACITY} keys. */
  static void sort(float[] keys, int from, int to) {
    int overlap = (from - to) & (LANES - 1);
    IntVector padding = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    IntVector lastBits = FloatVector.fromArray(FLOATS, keys, to - LANES).reinterpretAsInts();
    IntVector row0 =
        lastBits
            .lanewise(ASHR, Integer.SIZE - 1)
            .and(Integer.MAX_VALUE)
            .lanewise(XOR, lastBits)
            .blend(padding, IOTA.lt(overlap));
    IntVector row1 = padding;
    IntVector row2 = padding;
    IntVector row3 = padding;
    IntVector row4 = padding;
    IntVector row5 = padding;
    IntVector row6 = padding;
    IntVector row7 = padding;
    IntVector row8 = padding;
    IntVector row9 = padding;
    IntVector row10 = padding;
    IntVector row11 = padding;
    IntVector row12 = padding;
    IntVector row13 = padding;
    IntVector row14 = padding;
    IntVector row15 = padding;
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
      IntVector nextBits = FloatVector.fromArray(FLOATS, keys, at).reinterpretAsInts();
      row0 =
          nextBits.lanewise(ASHR, Integer.SIZE - 1).and(Integer.MAX_VALUE).lanewise(XOR, nextBits);
    }

    int pick = 0;
    for (int round = -ROW_BITS; round < LANE_BITS; round++) {
      if (round < 0) {
        IntVector old3 = row3;
        row3 = row2;
        row2 = old3;
        IntVector old7 = row7;
        row7 = row5;
        row5 = row6;
        row6 = row4;
        row4 = old7;
        IntVector old15 = row15;
        row15 = row10;
        row10 = row12;
        row12 = row8;
        row8 = old15;
        IntVector old14 = row14;
        row14 = row11;
        row11 = row13;
        row13 = row9;
        row9 = old14;
      } else {
        for (int step = 0; step < round + 2; step++, pick += 2 * LANES) {
          IntVector first = IntVector.fromArray(INTS, MERGES, pick);
          IntVector second = IntVector.fromArray(INTS, MERGES, pick + LANES);
          IntVector min0 = row0.min(row15);
          IntVector max0 = row0.max(row15);
          row0 = first.selectFrom(min0, max0);
          row15 = second.selectFrom(min0, max0);
          IntVector min1 = row1.min(row14);
          IntVector max1 = row1.max(row14);
          row1 = first.selectFrom(min1, max1);
          row14 = second.selectFrom(min1, max1);
          IntVector min2 = row2.min(row13);
          IntVector max2 = row2.max(row13);
          row2 = first.selectFrom(min2, max2);
          row13 = second.selectFrom(min2, max2);
          IntVector min3 = row3.min(row12);
          IntVector max3 = row3.max(row12);
          row3 = first.selectFrom(min3, max3);
          row12 = second.selectFrom(min3, max3);
          IntVector min4 = row4.min(row11);
          IntVector max4 = row4.max(row11);
          row4 = first.selectFrom(min4, max4);
          row11 = second.selectFrom(min4, max4);
          IntVector min5 = row5.min(row10);
          IntVector max5 = row5.max(row10);
          row5 = first.selectFrom(min5, max5);
          row10 = second.selectFrom(min5, max5);
          IntVector min6 = row6.min(row9);
          IntVector max6 = row6.max(row9);
          row6 = first.selectFrom(min6, max6);
          row9 = second.selectFrom(min6, max6);
          IntVector min7 = row7.min(row8);
          IntVector max7 = row7.max(row8);
          row7 = first.selectFrom(min7, max7);
          row8 = second.selectFrom(min7, max7);
        }
      }
      for (int step = 0; step < ROW_BITS; step++) {
        IntVector old0 = row0;
        IntVector old1 = row1;
        IntVector old2 = row2;
        IntVector old3 = row3;
        IntVector old4 = row4;
        IntVector old5 = row5;
        IntVector old6 = row6;
        IntVector old7 = row7;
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

    IntVector front = IntVector.fromArray(INTS, ZIP, 0);
    IntVector back = IntVector.fromArray(INTS, ZIP, LANES);
    for (int step = 0; step < ROW_BITS; step++) {
      IntVector old0 = row0;
      IntVector old1 = row1;
      IntVector old2 = row2;
      IntVector old3 = row3;
      IntVector old4 = row4;
      IntVector old5 = row5;
      IntVector old6 = row6;
      IntVector old7 = row7;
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

    IntVector written = padding;
    for (int at = from; at < to - LANES; at += LANES) {
      row0.lanewise(ASHR, Integer.SIZE - 1)
          .and(Integer.MAX_VALUE)
          .lanewise(XOR, row0)
          .reinterpretAsFloats()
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
    IntVector last = IOTA.add(LANES - overlap).selectFrom(written, row0);
    last.lanewise(ASHR, Integer.SIZE - 1)
        .and(Integer.MAX_VALUE)
        .lanewise(XOR, last)
        .reinterpretAsFloats()
        .intoArray(keys, to - LANES);
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.ambit.kernels.internal.reference.DoubleKeyOps;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The loops of {@link VectorLongKeyOps}, which explains them, on the bits of doubles; and scans.
 */
final class VectorDoubleKeyOps extends DoubleKeyOps {
  private static final int LANES = LONGS.length();
  private static final int BLOCK = 4 * LANES;
  private static final int SHORTEST_NETWORK = Math.max(LANES, 11);
  private static final long[] PARTINGS =
      Arrays.stream(Partings.picks(LANES)).asLongStream().toArray();

  @Override
  public int shortLength() {
    return DoubleNetwork.CAPACITY;
  }

  @Override
  public void sortShort(double[] keys, int from, int to) {
    if (to - from < SHORTEST_NETWORK) {
      super.sortShort(keys, from, to);
    } else {
      DoubleNetwork.sort(keys, from, to);
    }
  }

  @Override
  public int partition(double[] keys, int from, int to, long pivot) {
    // A key of the other sign compares the same flipped or not, so all can flip as the pivot did.
    long flip = pivot < 0 ? Long.MAX_VALUE : 0;
    int unreadFrom = from + BLOCK;
    int lastBlock = to - BLOCK;
    LongVector held0 = DoubleVector.fromArray(DOUBLES, keys, from).reinterpretAsLongs();
    LongVector held1 = DoubleVector.fromArray(DOUBLES, keys, from + LANES).reinterpretAsLongs();
    LongVector held2 = DoubleVector.fromArray(DOUBLES, keys, from + 2 * LANES).reinterpretAsLongs();
    LongVector held3 = DoubleVector.fromArray(DOUBLES, keys, from + 3 * LANES).reinterpretAsLongs();
    LongVector held4 = DoubleVector.fromArray(DOUBLES, keys, lastBlock).reinterpretAsLongs();
    LongVector held5 =
        DoubleVector.fromArray(DOUBLES, keys, lastBlock + LANES).reinterpretAsLongs();
    LongVector held6 =
        DoubleVector.fromArray(DOUBLES, keys, lastBlock + 2 * LANES).reinterpretAsLongs();
    LongVector held7 =
        DoubleVector.fromArray(DOUBLES, keys, lastBlock + 3 * LANES).reinterpretAsLongs();
    int split = from;
    int open = to - from;
    while ((open & (BLOCK - 1)) != 0) {
      int count = Math.min(open & (BLOCK - 1), LANES);
      LongVector lanes = DoubleVector.fromArray(DOUBLES, keys, unreadFrom).reinterpretAsLongs();
      int low = (int) lanes.lanewise(XOR, flip).lt(pivot).toLong() & ((1 << count) - 1);
      DoubleVector parted =
          LongVector.fromArray(LONGS, PARTINGS, low * LANES)
              .selectFrom(lanes)
              .reinterpretAsDoubles();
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
      LongVector next0 = DoubleVector.fromArray(DOUBLES, keys, at).reinterpretAsLongs();
      LongVector next1 = DoubleVector.fromArray(DOUBLES, keys, at + LANES).reinterpretAsLongs();
      LongVector next2 = DoubleVector.fromArray(DOUBLES, keys, at + 2 * LANES).reinterpretAsLongs();
      LongVector next3 = DoubleVector.fromArray(DOUBLES, keys, at + 3 * LANES).reinterpretAsLongs();

      int low0 = (int) held0.lanewise(XOR, flip).lt(pivot).toLong();
      DoubleVector parted0 =
          LongVector.fromArray(LONGS, PARTINGS, low0 * LANES)
              .selectFrom(held0)
              .reinterpretAsDoubles();
      parted0.intoArray(keys, split);
      parted0.intoArray(keys, split + open - LANES);
      split += Integer.bitCount(low0);

      int low1 = (int) held1.lanewise(XOR, flip).lt(pivot).toLong();
      DoubleVector parted1 =
          LongVector.fromArray(LONGS, PARTINGS, low1 * LANES)
              .selectFrom(held1)
              .reinterpretAsDoubles();
      parted1.intoArray(keys, split);
      parted1.intoArray(keys, split + open - 2 * LANES);
      split += Integer.bitCount(low1);

      int low2 = (int) held2.lanewise(XOR, flip).lt(pivot).toLong();
      DoubleVector parted2 =
          LongVector.fromArray(LONGS, PARTINGS, low2 * LANES)
              .selectFrom(held2)
              .reinterpretAsDoubles();
      parted2.intoArray(keys, split);
      parted2.intoArray(keys, split + open - 3 * LANES);
      split += Integer.bitCount(low2);

      int low3 = (int) held3.lanewise(XOR, flip).lt(pivot).toLong();
      DoubleVector parted3 =
          LongVector.fromArray(LONGS, PARTINGS, low3 * LANES)
              .selectFrom(held3)
              .reinterpretAsDoubles();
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
  public boolean isSorted(double[] keys, int from, int to) {
    int at = Math.min(from + BLOCK, to);
    if (!super.isSorted(keys, from, Math.min(at + 1, to))) {
      return false;
    }
    for (; at < to - LANES; at += LANES) {
      LongVector lanes = DoubleVector.fromArray(DOUBLES, keys, at).reinterpretAsLongs();
      LongVector next = DoubleVector.fromArray(DOUBLES, keys, at + 1).reinterpretAsLongs();
      LongVector flip = lanes.lanewise(ASHR, Long.SIZE - 1).and(Long.MAX_VALUE);
      if (next.lanewise(XOR, flip).lt(lanes.lanewise(XOR, flip)).anyTrue()) {
        return false;
      }
    }
    return super.isSorted(keys, at, to);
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
      below += under.trueCount();
      int count = within.trueCount();
      if (inside <= out.length - LANES) {
        bits.compress(within).reinterpretAsDoubles().intoArray(out, inside);
      }
      inside += count;
      magnitudes = magnitudes.max(bits.and(Long.MAX_VALUE));
    }
    boolean hasNaN =
        magnitudes.compare(GT, Double.doubleToRawLongBits(Double.POSITIVE_INFINITY)).anyTrue();
    return finishGather(keys, end, low, high, out, new Census(below, inside, hasNaN));
  }
}

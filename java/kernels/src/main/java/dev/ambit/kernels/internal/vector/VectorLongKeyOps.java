package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.LE;

import dev.ambit.kernels.internal.reference.LongKeyOps;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * Partitions with a table of permutations, and hands short ranges to a sorting network.
 *
 * <p>No helper takes or returns a vector: these methods exhaust C2's inlining budget, and a vector
 * that crosses a call is boxed.
 */
final class VectorLongKeyOps extends LongKeyOps {
  private static final int LANES = LONGS.length();
  private static final int BLOCK = 4 * LANES;
  private static final int SHORTEST_NETWORK = Math.max(LANES, 11);
  private static final long[] PARTINGS =
      Arrays.stream(Partings.picks(LANES)).asLongStream().toArray();

  @Override
  public int shortLength() {
    return LongNetwork.CAPACITY;
  }

  @Override
  public void sortShort(long[] keys, int from, int to) {
    if (to - from < SHORTEST_NETWORK) {
      super.sortShort(keys, from, to);
    } else {
      LongNetwork.sort(keys, from, to);
    }
  }

  /**
   * Holds a block from each end in registers, which opens a gap on each side. Reading next to the
   * narrower gap leaves both wide enough for whatever the keys turn out to be. The keys yet to be
   * placed belong in {@code [split, split + open)}; each vector is parted and stored at both ends
   * of that.
   */
  @Override
  public int partition(long[] keys, int from, int to, long pivot) {
    int unreadFrom = from + BLOCK;
    int lastBlock = to - BLOCK;
    LongVector held0 = LongVector.fromArray(LONGS, keys, from);
    LongVector held1 = LongVector.fromArray(LONGS, keys, from + LANES);
    LongVector held2 = LongVector.fromArray(LONGS, keys, from + 2 * LANES);
    LongVector held3 = LongVector.fromArray(LONGS, keys, from + 3 * LANES);
    LongVector held4 = LongVector.fromArray(LONGS, keys, lastBlock);
    LongVector held5 = LongVector.fromArray(LONGS, keys, lastBlock + LANES);
    LongVector held6 = LongVector.fromArray(LONGS, keys, lastBlock + 2 * LANES);
    LongVector held7 = LongVector.fromArray(LONGS, keys, lastBlock + 3 * LANES);
    int split = from;
    int open = to - from;
    // Keys beyond whole blocks go first. Surplus lanes are parted to the middle, where they are
    // lost.
    while ((open & (BLOCK - 1)) != 0) {
      int count = Math.min(open & (BLOCK - 1), LANES);
      LongVector lanes = LongVector.fromArray(LONGS, keys, unreadFrom);
      int low = (int) lanes.lt(pivot).toLong() & ((1 << count) - 1);
      LongVector parted = LongVector.fromArray(LONGS, PARTINGS, low * LANES).selectFrom(lanes);
      parted.intoArray(keys, split);
      parted.intoArray(keys, split + open - LANES);
      split += Integer.bitCount(low);
      open -= count;
      unreadFrom += count;
    }
    for (; open > 0; open -= BLOCK) {
      // A mask, since a branch would be a coin toss. The last two reads are spare, and any will do.
      int readsLeft = (unreadFrom - split - BLOCK - 1) >> (Integer.SIZE - 1);
      int skipped = Math.max(open - 3 * BLOCK, 0) & ~readsLeft;
      int at = Math.min(unreadFrom + skipped, lastBlock);
      unreadFrom += BLOCK & readsLeft;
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
    return split;
  }

  @Override
  public boolean isSorted(long[] keys, int from, int to) {
    // Most input fails at once. The loop below would then stay too cold to compile, and allocate.
    int at = Math.min(from + BLOCK, to);
    if (!super.isSorted(keys, from, Math.min(at + 1, to))) {
      return false;
    }
    for (; at < to - LANES; at += LANES) {
      LongVector lanes = LongVector.fromArray(LONGS, keys, at);
      LongVector next = LongVector.fromArray(LONGS, keys, at + 1);
      if (next.lt(lanes).anyTrue()) {
        return false;
      }
    }
    return super.isSorted(keys, at, to);
  }

  @Override
  public int retain(long[] codes, double[] weights, int length, long low, long high) {
    int end = LONGS.loopBound(length);
    int kept = 0;
    for (int at = 0; at < end; at += LANES) {
      LongVector lanes = LongVector.fromArray(LONGS, codes, at);
      VectorMask<Long> within = lanes.compare(LE, high).andNot(lanes.lt(low));
      DoubleVector.fromArray(DOUBLES, weights, at)
          .compress(within.cast(DOUBLES))
          .intoArray(weights, kept);
      lanes.compress(within).intoArray(codes, kept);
      kept += within.trueCount();
    }
    return finishRetain(codes, weights, end, length, low, high, kept);
  }
}

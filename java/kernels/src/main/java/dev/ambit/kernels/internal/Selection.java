package dev.ambit.kernels.internal;

import dev.ambit.kernels.internal.RealKeyOps.Census;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/**
 * Order statistics that leave the keys alone.
 *
 * <p>On a long array, two keys from a random sample bracket the wanted one, and a single pass
 * gathers the few keys between them. That pass also counts, which proves the answer: the sample
 * decides only how long it takes.
 */
public final class Selection {
  private static final int SAMPLING_LENGTH = 1 << 14;

  /** The bracket's reach in standard deviations. It misses about one time in 2,000. */
  private static final double REACH = 3.5;

  /** Up to this many ranks, a pass for each is cheaper than copying the keys. */
  private static final int FEW_RANKS = 3;

  private Selection() {}

  /** Returns the code of the key at this rank, or nothing if any key is NaN. */
  public static <A> OptionalLong select(RealKeyOps<A> ops, A keys, int rank) {
    int length = ops.length(keys);
    if (length >= SAMPLING_LENGTH) {
      OptionalLong found = selectBySampling(ops, keys, rank);
      if (found.isPresent()) {
        return found;
      }
    }
    return ops.firstNaN(keys, 0, length) >= 0
        ? OptionalLong.empty()
        : OptionalLong.of(selectInPlace(ops, copy(ops, keys), length, rank));
  }

  /** Returns the keys at these ranks. No key may be NaN. */
  public static <A> A select(RealKeyOps<A> ops, A keys, int[] ranks) {
    int length = ops.length(keys);
    A selected = ops.allocate(ranks.length);
    if (ranks.length <= FEW_RANKS && length >= SAMPLING_LENGTH) {
      for (int i = 0; i < ranks.length; i++) {
        ops.set(selected, i, select(ops, keys, ranks[i]).orElseThrow());
      }
      return selected;
    }
    int[] ascending = ranks.clone();
    Arrays.sort(ascending);
    A scratch = copy(ops, keys);
    Quicksort.select(ops, scratch, length, ascending);
    for (int i = 0; i < ranks.length; i++) {
      ops.set(selected, i, ops.code(scratch, ranks[i]));
    }
    return selected;
  }

  static <A> A copy(RealKeyOps<A> ops, A keys) {
    int length = ops.length(keys);
    A copy = ops.allocate(length);
    System.arraycopy(keys, 0, copy, 0, length);
    return copy;
  }

  /** Returns nothing if the sample misleads or a key is NaN. */
  private static <A> OptionalLong selectBySampling(RealKeyOps<A> ops, A keys, int rank) {
    int length = ops.length(keys);
    int size = (int) (Math.pow(length, 2.0 / 3) / 4);
    A sample = sample(ops, keys, size);
    double share = (rank + 0.5) / length;
    // The constant covers extreme ranks, where the binomial law is far from normal.
    double reach = REACH * Math.sqrt(size * share * (1 - share)) + 4;
    int lowRank = (int) Math.floor(share * size - reach);
    int highRank = (int) Math.ceil(share * size + reach);
    long highest = Quicksort.highestCode(ops);
    long low = lowRank < 0 ? ~highest : selectInPlace(ops, sample, size, lowRank);
    long high = highRank >= size ? highest : selectInPlace(ops, sample, size, highRank);

    // The brackets themselves stay out of the band, since either may have any number of copies.
    long bracket = low;
    if (low < high) {
      int capacity = (int) (1.5 * (highRank - lowRank) / size * length);
      A band = ops.allocate(capacity + RealKeyOps.SLACK);
      Census census = ops.gather(keys, low + 1, high - 1, band);
      if (holds(census, rank)) {
        return census.inside() > capacity
            ? OptionalLong.empty()
            : OptionalLong.of(selectInPlace(ops, band, census.inside(), rank - census.below()));
      }
      bracket = rank < census.below() ? low : high;
    }
    return holds(ops.gather(keys, bracket, bracket, ops.allocate(0)), rank)
        ? OptionalLong.of(bracket)
        : OptionalLong.empty();
  }

  private static boolean holds(Census census, int rank) {
    return !census.hasNaN() && rank >= census.below() && rank - census.below() < census.inside();
  }

  /** Draws one key from each of {@code size} equal stretches, so that memory is read in order. */
  private static <A> A sample(RealKeyOps<A> ops, A keys, int size) {
    long length = ops.length(keys);
    SplittableRandom random = new SplittableRandom(length);
    int[] positions = new int[size];
    for (int i = 0; i < size; i++) {
      positions[i] = (int) ((i + (double) random.nextFloat()) * length / size);
    }
    // A loop of its own, so that many cache misses overlap.
    A sample = ops.allocate(size);
    for (int i = 0; i < size; i++) {
      ops.set(sample, i, ops.code(keys, positions[i]));
    }
    return sample;
  }

  private static <A> long selectInPlace(KeyOps<A> ops, A keys, int length, int rank) {
    Quicksort.select(ops, keys, length, rank);
    return ops.code(keys, rank);
  }
}

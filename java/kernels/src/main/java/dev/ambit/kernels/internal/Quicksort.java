package dev.ambit.kernels.internal;

import java.util.Arrays;

/**
 * Quicksort and quickselect, in place and without allocating.
 *
 * <p>Every range carries bounds {@code [low, high]} on its codes. A range whose bounds meet is
 * constant, which makes duplicates cheap. The bounds also rule out quadratic time: once the depth
 * budget is spent the pivot is their midpoint, so at most one more level per bit of the code
 * follows.
 */
public final class Quicksort {
  private Quicksort() {}

  /** Sorts {@code keys[from, to)} by code. */
  public static <A> void sort(KeyOps<A> ops, A keys, int from, int to) {
    if (to - from <= ops.shortLength()) {
      ops.sortShort(keys, from, to);
    } else if (!ops.isSorted(keys, from, to)) {
      long high = highestCode(ops);
      sort(ops, keys, from, to, ~high, high, depthBudget(to - from));
    }
  }

  private static <A> void sort(
      KeyOps<A> ops, A keys, int from, int to, long low, long high, int budget) {
    int shortLength = ops.shortLength();
    while (low < high) {
      if (to - from <= shortLength) {
        ops.sortShort(keys, from, to);
        return;
      }
      long pivot = pivot(ops, keys, from, to, low, high, budget--);
      int split = ops.partition(keys, from, to, pivot);
      sort(ops, keys, from, split, low, pivot - 1, budget);
      from = split;
      low = pivot;
    }
  }

  /**
   * Reorders {@code keys[0, length)} so that each of the ranks holds what a sort would put there.
   */
  static <A> void select(KeyOps<A> ops, A keys, int length, int... ascendingRanks) {
    long high = highestCode(ops);
    select(ops, keys, 0, length, ~high, high, depthBudget(length), ascendingRanks);
  }

  private static <A> void select(
      KeyOps<A> ops, A keys, int from, int to, long low, long high, int budget, int[] ranks) {
    while (low < high && anyWithin(ranks, from, to)) {
      if (to - from <= ops.shortLength()) {
        ops.sortShort(keys, from, to);
        return;
      }
      long pivot = pivot(ops, keys, from, to, low, high, budget--);
      int split = ops.partition(keys, from, to, pivot);
      select(ops, keys, from, split, low, pivot - 1, budget, ranks);
      from = split;
      low = pivot;
    }
  }

  private static boolean anyWithin(int[] ascending, int from, int to) {
    int found = Arrays.binarySearch(ascending, from);
    int next = found >= 0 ? found : ~found;
    return next < ascending.length && ascending[next] < to;
  }

  /** Returns how many levels may take their pivots from samples. */
  static int depthBudget(int length) {
    return 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(length));
  }

  static long highestCode(KeyOps<?> ops) {
    return Long.MAX_VALUE >> (Long.SIZE - ops.codeBits());
  }

  /** Returns a code in {@code (low, high]}, so that the bounds of both sides narrow. */
  static <A> long pivot(KeyOps<A> ops, A keys, int from, int to, long low, long high, int budget) {
    if (budget <= 0) {
      return low + ((high - low) >>> 1) + 1;
    }
    int length = to - from;
    int samples = length < 96 ? 3 : length < 2048 ? 9 : length < 32_768 ? 27 : 81;
    int step = length / samples;
    return Math.max(pseudomedian(ops, keys, from + step / 2, step, samples), low + 1);
  }

  /** Returns the median of medians of evenly spaced keys, whose count is a power of three. */
  private static <A> long pseudomedian(KeyOps<A> ops, A keys, int first, int step, int count) {
    if (count == 3) {
      return median(
          ops.code(keys, first), ops.code(keys, first + step), ops.code(keys, first + 2 * step));
    }
    return median(
        pseudomedian(ops, keys, first, 3 * step, count / 3),
        pseudomedian(ops, keys, first + step, 3 * step, count / 3),
        pseudomedian(ops, keys, first + 2 * step, 3 * step, count / 3));
  }

  private static long median(long a, long b, long c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}

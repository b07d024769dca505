package dev.ambit.kernels;

import dev.ambit.kernels.internal.KernelProvider;
import dev.ambit.kernels.internal.Providers;
import dev.ambit.kernels.internal.Quicksort;
import dev.ambit.kernels.internal.Ranking;
import dev.ambit.kernels.internal.RealKeyOps;
import dev.ambit.kernels.internal.Selection;
import dev.ambit.kernels.internal.SortKernels;
import dev.ambit.kernels.internal.WeightedSelection;

/**
 * Sorting and selection on {@code float[]} and {@code double[]}.
 *
 * {@snippet :
 * Sorting sorting = Sorting.on(Backend.AUTO);
 * double median = sorting.select(scores, scores.length / 2);
 * int[] best = sorting.topK(scores, 10);
 * }
 *
 * <p>Every method orders keys as {@link Double#compare} does: negative infinity first, -0.0 before
 * 0.0, positive infinity last. A NaN, like any other bad argument, throws {@link
 * IllegalArgumentException} before anything changes. All backends give the same bits, and no input
 * takes quadratic time.
 *
 * <p>Instances are immutable and may be shared. Each call runs on the calling thread.
 */
public final class Sorting {
  private final Backend backend;
  private final SortKernels kernels;

  private Sorting(KernelProvider provider) {
    this.backend = provider.backend();
    this.kernels = provider.sorting();
  }

  /**
   * Returns the operations of one backend, usually {@link Backend#AUTO}.
   *
   * @throws IllegalStateException if the backend cannot load
   */
  public static Sorting on(Backend backend) {
    return new Sorting(Providers.get(backend));
  }

  /** Returns the backend that does the work, never {@link Backend#AUTO}. */
  public Backend backend() {
    return backend;
  }

  /** Sorts the keys in ascending order, in place and with no scratch array. */
  public void sort(double[] keys) {
    sort(keys, 0, keys.length);
  }

  /** As {@link #sort(double[])}, for floats. */
  public void sort(float[] keys) {
    sort(keys, 0, keys.length);
  }

  /**
   * Sorts {@code keys[from, to)} in ascending order, in place and with no scratch array. Keys
   * outside the range are not read.
   */
  public void sort(double[] keys, int from, int to) {
    sortRange(kernels.doubles(), keys, from, to);
  }

  /** As {@link #sort(double[], int, int)}, for floats. */
  public void sort(float[] keys, int from, int to) {
    sortRange(kernels.floats(), keys, from, to);
  }

  /**
   * Sorts the keys in ascending order and moves each value with its key. Equal keys keep their
   * order. Takes up to 20 bytes of scratch per key.
   *
   * @param values one per key
   */
  public void sort(double[] keys, int[] values) {
    sortPairs(kernels.doubles(), keys, values);
  }

  /** As {@link #sort(double[], int[])}, for floats. */
  public void sort(float[] keys, int[] values) {
    sortPairs(kernels.floats(), keys, values);
  }

  /**
   * Returns the indices of the keys in ascending order of key, equal keys by lower index. Leaves
   * the keys unchanged, and takes 8 bytes of scratch per key.
   */
  public int[] argsort(double[] keys) {
    requireNoNaN(kernels.doubles(), keys, 0, keys.length);
    return Ranking.argsort(kernels, kernels.doubles(), keys);
  }

  /** As {@link #argsort(double[])}, for floats. */
  public int[] argsort(float[] keys) {
    requireNoNaN(kernels.floats(), keys, 0, keys.length);
    return Ranking.argsort(kernels, kernels.floats(), keys);
  }

  /**
   * Returns the key that a sort would put at index {@code rank}, in expected linear time. Leaves
   * the keys unchanged. A long array is usually read once and not copied.
   *
   * @param rank from 0, the smallest key, to {@code keys.length - 1}
   */
  public double select(double[] keys, int rank) {
    return selectOne(kernels.doubles(), keys, rank);
  }

  /** As {@link #select(double[], int)}, for floats. */
  public float select(float[] keys, int rank) {
    return (float) selectOne(kernels.floats(), keys, rank);
  }

  /**
   * Returns, for each rank, the key that a sort would put at that index. Leaves the keys unchanged,
   * and may copy them once.
   *
   * @param ranks each from 0 to {@code keys.length - 1}, in any order, repeats allowed
   */
  public double[] select(double[] keys, int[] ranks) {
    return selectMany(kernels.doubles(), keys, ranks);
  }

  /** As {@link #select(double[], int[])}, for floats. */
  public float[] select(float[] keys, int[] ranks) {
    return selectMany(kernels.floats(), keys, ranks);
  }

  /**
   * Returns the indices of the {@code k} largest keys, largest first, equal keys by lower index.
   * Leaves the keys unchanged.
   *
   * @param k from 0 to {@code keys.length}
   */
  public int[] topK(double[] keys, int k) {
    return largest(kernels.doubles(), keys, k);
  }

  /** As {@link #topK(double[], int)}, for floats. */
  public int[] topK(float[] keys, int k) {
    return largest(kernels.floats(), keys, k);
  }

  /**
   * Returns the smallest key whose cumulative weight reaches {@code level} times the total, in
   * expected linear time. Copies both arrays and changes neither.
   *
   * <p>Weights are summed exactly, so their order does not matter. A key's cumulative share of the
   * total is then rounded to the nearest double, as the level was: with {@code n} equal weights,
   * level {@code (double) k / n} gives the {@code k}th smallest key. Level 0 gives the smallest
   * key, and level 1 the largest that has any weight.
   *
   * @param weights one per key, finite and not negative, at least one positive
   * @param level from 0 to 1
   */
  public double weightedQuantile(double[] keys, double[] weights, double level) {
    return quantile(kernels.doubles(), keys, weights, level);
  }

  /** As {@link #weightedQuantile(double[], double[], double)}, for floats. */
  public float weightedQuantile(float[] keys, double[] weights, double level) {
    return (float) quantile(kernels.floats(), keys, weights, level);
  }

  private static <A> void sortRange(RealKeyOps<A> ops, A keys, int from, int to) {
    int length = ops.length(keys);
    if (from < 0 || from > to || to > length) {
      throw new IllegalArgumentException(
          "from " + from + " and to " + to + " are not a range within " + length + " keys");
    }
    requireNoNaN(ops, keys, from, to);
    Quicksort.sort(ops, keys, from, to);
  }

  private <A> void sortPairs(RealKeyOps<A> ops, A keys, int[] values) {
    requireOnePerKey("values", values.length, ops.length(keys));
    requireNoNaN(ops, keys, 0, values.length);
    Ranking.sort(kernels, ops, keys, values);
  }

  private static <A> double selectOne(RealKeyOps<A> ops, A keys, int rank) {
    int length = ops.length(keys);
    if (rank < 0 || rank >= length) {
      throw badRank("rank", rank, length);
    }
    // The selection looks for NaN as it goes, which saves a pass over the keys.
    return ops.value(
        Selection.select(ops, keys, rank).orElseThrow(() -> nanAt(ops.firstNaN(keys, 0, length))));
  }

  private static <A> A selectMany(RealKeyOps<A> ops, A keys, int[] ranks) {
    int length = ops.length(keys);
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] < 0 || ranks[i] >= length) {
        throw badRank("ranks[" + i + "]", ranks[i], length);
      }
    }
    requireNoNaN(ops, keys, 0, length);
    return Selection.select(ops, keys, ranks);
  }

  private <A> int[] largest(RealKeyOps<A> ops, A keys, int k) {
    int length = ops.length(keys);
    if (k < 0 || k > length) {
      throw new IllegalArgumentException(
          "k is " + k + "; expected from 0 to the number of keys, " + length);
    }
    requireNoNaN(ops, keys, 0, length);
    return Ranking.topK(kernels, ops, keys, k);
  }

  private <A> double quantile(RealKeyOps<A> ops, A keys, double[] weights, double level) {
    if (!(level >= 0 && level <= 1)) {
      throw new IllegalArgumentException("level is " + level + "; expected from 0 to 1");
    }
    requireOnePerKey("weights", weights.length, ops.length(keys));
    requireNoNaN(ops, keys, 0, weights.length);
    boolean anyPositive = false;
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && weights[i] <= Double.MAX_VALUE)) {
        throw new IllegalArgumentException(
            "weights[" + i + "] is " + weights[i] + "; expected finite and not negative");
      }
      anyPositive |= weights[i] > 0;
    }
    if (!anyPositive) {
      throw new IllegalArgumentException("none of the " + weights.length + " weights is positive");
    }
    return ops.value(WeightedSelection.quantile(kernels.longs(), ops, keys, weights, level));
  }

  private static void requireOnePerKey(String name, int count, int keyCount) {
    if (count != keyCount) {
      throw new IllegalArgumentException(
          name + " has length " + count + ", but keys has length " + keyCount);
    }
  }

  private static <A> void requireNoNaN(RealKeyOps<A> ops, A keys, int from, int to) {
    int position = ops.firstNaN(keys, from, to);
    if (position >= 0) {
      throw nanAt(position);
    }
  }

  private static IllegalArgumentException nanAt(int position) {
    return new IllegalArgumentException("keys[" + position + "] is NaN");
  }

  private static IllegalArgumentException badRank(String name, int rank, int keyCount) {
    return new IllegalArgumentException(
        name + " is " + rank + "; expected at least 0 and below the number of keys, " + keyCount);
  }
}

package dev.ambit.kernels.internal;

import java.math.BigInteger;

/** Quickselect by weight. All sums are exact, and every backend runs these same loops. */
public final class WeightedSelection {
  /** {@link ExactSum} counts in units of 2 to the minus this. */
  private static final int UNIT_BITS = 1074;

  private WeightedSelection() {}

  /**
   * Returns the code of the smallest key whose share of the weight reaches {@code level}. No key is
   * NaN, the weights are finite and not negative, and at least one is positive.
   */
  public static <A> long quantile(RealKeyOps<A> ops, A keys, double[] weights, double level) {
    if (level == 0) {
      return Selection.select(ops, keys, 0).orElseThrow();
    }
    A movedKeys = Selection.copy(ops, keys);
    double[] movedWeights = weights.clone();
    int from = 0;
    int to = weights.length;
    BigInteger missing = weightToReach(ExactSum.of(weights, from, to), level);
    long high = Quicksort.highestCode(ops);
    long low = ~high;
    int budget = Quicksort.depthBudget(to);
    while (low < high && to - from > 1) {
      long pivot = Quicksort.pivot(ops, movedKeys, from, to, low, high, budget--);
      int split = partition(ops, movedKeys, movedWeights, from, to, pivot);
      BigInteger below = ExactSum.of(movedWeights, from, split);
      if (below.compareTo(missing) >= 0) {
        to = split;
        high = pivot - 1;
      } else {
        missing = missing.subtract(below);
        from = split;
        low = pivot;
      }
    }
    return ops.code(movedKeys, from);
  }

  /**
   * Returns the least weight whose share of the total rounds to the level or more. The double 0.1
   * exceeds a tenth, so the plain product would ask for more than one of ten unit weights.
   */
  private static BigInteger weightToReach(BigInteger total, double level) {
    if (level == 1) {
      return total;
    }
    BigInteger twiceMidpoint = ExactSum.of(new double[] {Math.nextDown(level), level}, 0, 2);
    return total.multiply(twiceMidpoint).shiftRight(UNIT_BITS + 1).add(BigInteger.ONE);
  }

  private static <A> int partition(
      RealKeyOps<A> ops, A keys, double[] weights, int from, int to, long pivot) {
    int split = from;
    for (int i = from; i < to; i++) {
      long code = ops.code(keys, i);
      double weight = weights[i];
      ops.set(keys, i, ops.code(keys, split));
      weights[i] = weights[split];
      ops.set(keys, split, code);
      weights[split] = weight;
      split += code < pivot ? 1 : 0;
    }
    return split;
  }
}

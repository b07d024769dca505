package dev.ambit.kernels.internal;

import java.math.BigInteger;

/** Quickselect by weight. All sums are exact, so every backend agrees. */
public final class WeightedSelection {
  /** {@link ExactSum} counts in units of 2 to the minus this. */
  private static final int UNIT_BITS = 1074;

  private WeightedSelection() {}

  /**
   * Returns the code of the smallest key whose share of the weight reaches {@code level}. No key is
   * NaN, the weights are finite and not negative, and at least one is positive.
   */
  public static <A> long quantile(
      CodeOps codeOps, RealKeyOps<A> ops, A keys, double[] weights, double level) {
    if (level == 0) {
      return Selection.select(ops, keys, 0).orElseThrow();
    }
    int length = weights.length;
    long[] codes = new long[length];
    for (int i = 0; i < length; i++) {
      codes[i] = ops.code(keys, i);
    }
    double[] keptWeights = weights.clone();
    long high = Quicksort.highestCode(ops);
    long low = ~high;
    BigInteger missing = weightToReach(ExactSum.upTo(high, codes, weights, length), level);
    int budget = Quicksort.depthBudget(length);
    while (low < high && length > 1) {
      long pivot = Quicksort.pivot(codeOps, codes, 0, length, low, high, budget--);
      BigInteger below = ExactSum.upTo(pivot - 1, codes, keptWeights, length);
      if (below.compareTo(missing) >= 0) {
        high = pivot - 1;
      } else {
        missing = missing.subtract(below);
        low = pivot;
      }
      length = codeOps.retain(codes, keptWeights, length, low, high);
    }
    return codes[0];
  }

  /**
   * Returns the least weight whose share of the total rounds to the level or more. The double 0.1
   * exceeds a tenth, so the plain product would ask for more than one of ten unit weights.
   */
  private static BigInteger weightToReach(BigInteger total, double level) {
    if (level == 1) {
      return total;
    }
    BigInteger twiceMidpoint = ExactSum.of(Math.nextDown(level), level);
    return total.multiply(twiceMidpoint).shiftRight(UNIT_BITS + 1).add(BigInteger.ONE);
  }
}

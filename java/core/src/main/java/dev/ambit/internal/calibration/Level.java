package dev.ambit.internal.calibration;

import dev.ambit.internal.Checks;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A miss rate, as the decimal that the caller wrote, and the conformal rank that follows from it.
 * In doubles the rank is off by one for about one pair of n and alpha in 170.
 */
public final class Level {
  public static final Level DEFAULT = ofAlpha(0.1);

  private static final BigDecimal LONGEST = BigDecimal.valueOf(Integer.MAX_VALUE);

  private final BigDecimal exact;
  private final double alpha;

  private Level(BigDecimal exact) {
    this.exact = exact;
    this.alpha = exact.doubleValue();
  }

  public static Level ofAlpha(double alpha) {
    Checks.betweenZeroAndOne("alpha", alpha);
    return new Level(BigDecimal.valueOf(alpha));
  }

  public static Level ofCoverage(double coverage) {
    Checks.betweenZeroAndOne("coverage", coverage);
    return new Level(BigDecimal.ONE.subtract(BigDecimal.valueOf(coverage)));
  }

  public double alpha() {
    return alpha;
  }

  /** Returns the level of each of two equal tails. */
  public Level half() {
    return new Level(exact.divide(BigDecimal.TWO));
  }

  /** Returns the miss rate of two tails together. */
  public Level plus(Level other) {
    return new Level(exact.add(other.exact));
  }

  /** Returns the 1-based rank of the threshold among n scores, from 1 to n + 1. */
  public long rank(int n) {
    long candidates = n + 1L;
    return candidates - exact.multiply(BigDecimal.valueOf(candidates)).longValue();
  }

  /** Returns the fewest scores that give a finite threshold. */
  public int minRows() {
    return BigDecimal.ONE.divide(exact, 0, RoundingMode.CEILING).min(LONGEST).intValue() - 1;
  }
}

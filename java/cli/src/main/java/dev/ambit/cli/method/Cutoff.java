package dev.ambit.cli.method;

import dev.ambit.Threshold;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/**
 * A threshold, and what a reader needs to make sense of it.
 *
 * @param alpha the miss rate that this threshold alone allows
 * @param oneMinusP for LAC, the threshold on the scale that the literature uses
 */
public record Cutoff(Threshold threshold, double alpha, OptionalDouble oneMinusP) {
  /** Returns the fewest calibration rows that can make the threshold finite. */
  public BigInteger rowsNeeded() {
    return BigDecimal.ONE
        .divide(BigDecimal.valueOf(alpha), 0, RoundingMode.CEILING)
        .toBigInteger()
        .subtract(BigInteger.ONE);
  }

  public boolean hasTooFewRows() {
    return BigInteger.valueOf(threshold.rows()).compareTo(rowsNeeded()) < 0;
  }
}

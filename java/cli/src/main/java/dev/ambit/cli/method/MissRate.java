package dev.ambit.cli.method;

import java.math.BigDecimal;
import java.util.List;

/**
 * The miss rate to predict at.
 *
 * @param alpha the whole rate
 * @param tails the rates below and above an interval, or nothing if they were not given
 */
public record MissRate(double alpha, List<Double> tails) {
  public static MissRate of(double alpha) {
    return new MissRate(alpha, List.of());
  }

  public static MissRate ofTails(double below, double above) {
    double alpha = BigDecimal.valueOf(below).add(BigDecimal.valueOf(above)).doubleValue();
    if (alpha >= 1) {
      throw new UsageException("the tails' alphas sum to " + alpha + "; expected less than 1");
    }
    return new MissRate(alpha, List.of(below, above));
  }

  void requireNoTails() {
    if (!tails.isEmpty()) {
      throw new UsageException(
          "an alpha for each tail needs intervals calibrated with --set separate-tails=true");
    }
  }
}

package dev.ambit.classification;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * How RAPS or SAPS chooses its parameters: by calibrating each candidate marginally on the tuning
 * rows and measuring its sets there. Of equally good candidates the smallest wins. Immutable.
 */
public final class Tuning {
  private static final int MAX_CANDIDATES = 10_000;

  final boolean forSize;

  /** Ascending; empty for the score's own grid. */
  final List<Double> lambdas;

  final OptionalInt kReg;

  private Tuning(boolean forSize, List<Double> lambdas, OptionalInt kReg) {
    this.forSize = forSize;
    this.lambdas = lambdas;
    this.kReg = kReg;
  }

  /** Looks for the smallest mean set size. */
  public static Tuning forSize() {
    return new Tuning(true, List.of(), OptionalInt.empty());
  }

  /** Looks for the smallest size-stratified coverage violation, at the price of larger sets. */
  public static Tuning forAdaptiveness() {
    return new Tuning(false, List.of(), OptionalInt.empty());
  }

  /** Tries these 1 to 10,000 values of lambda in place of the score's own grid. */
  public Tuning withLambdas(double... lambdas) {
    if (lambdas.length < 1 || lambdas.length > MAX_CANDIDATES) {
      throw new IllegalArgumentException(
          "lambdas has " + lambdas.length + " values; expected 1 to " + MAX_CANDIDATES);
    }
    return new Tuning(forSize, Arrays.stream(lambdas).sorted().boxed().toList(), kReg);
  }

  /** Fixes RAPS's kReg, which is otherwise the conformal quantile of the true label's rank. */
  public Tuning withKReg(int kReg) {
    if (kReg < 0) {
      throw new IllegalArgumentException("kReg is " + kReg + "; expected 0 or more");
    }
    return new Tuning(forSize, lambdas, OptionalInt.of(kReg));
  }
}

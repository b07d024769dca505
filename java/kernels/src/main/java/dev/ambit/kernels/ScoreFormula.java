package dev.ambit.kernels;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A classification score with all its parameters fixed. Immutable.
 *
 * <p>Labels are ordered by input value, descending, and then by index; -0.0 equals +0.0. Below, r
 * is a label's 1-based rank in that order, p its probability, A the probability of the labels ahead
 * of it, and u the row's draw.
 */
public final class ScoreFormula {
  private static final double MIN_TEMPERATURE = 1e-6;
  private static final double MAX_TEMPERATURE = 1e6;

  private final Kind kind;
  private final double lambda;
  private final int kReg;
  private final double temperature;
  private final @Nullable ScoreFunction function;

  /** The shape of a formula. Later releases add constants. */
  public enum Kind {
    /** -log p: ordered like 1 - p, without losing small probabilities to rounding. */
    LAC,
    /** A + u p. */
    APS,
    /** A + u p + lambda max(0, r - kReg). */
    RAPS,
    /** u pMax if r = 1, and otherwise pMax + (r - 2 + u) lambda. */
    SAPS,
    /** r - 1 + u. */
    TOP_K,
    /** The largest probability of any other label, minus p. */
    MARGIN,
    /** The largest logit minus the label's, over the temperature: log pMax - log p. */
    LOGIT_GAP,
    /** A {@link ScoreFunction}. */
    CUSTOM
  }

  private ScoreFormula(
      Kind kind, double lambda, int kReg, double temperature, @Nullable ScoreFunction function) {
    this.kind = kind;
    this.lambda = lambda;
    this.kReg = kReg;
    this.temperature = temperature;
    this.function = function;
  }

  /** Returns a formula that has no parameter: LAC, APS, TOP_K, MARGIN or LOGIT_GAP. */
  public static ScoreFormula of(Kind kind) {
    return switch (kind) {
      case LAC, APS, TOP_K, MARGIN, LOGIT_GAP -> new ScoreFormula(kind, 0, 0, 1, null);
      case RAPS, SAPS, CUSTOM ->
          throw new IllegalArgumentException(kind + " has parameters; use its own factory method");
    };
  }

  /** Returns RAPS with a penalty of {@code lambda >= 0} for each rank past {@code kReg >= 0}. */
  public static ScoreFormula raps(double lambda, int kReg) {
    if (!(lambda >= 0 && Double.isFinite(lambda))) {
      throw new IllegalArgumentException("lambda is " + lambda + "; expected a finite number >= 0");
    }
    if (kReg < 0) {
      throw new IllegalArgumentException("kReg is " + kReg + "; expected 0 or more");
    }
    return new ScoreFormula(Kind.RAPS, lambda, kReg, 1, null);
  }

  /** Returns SAPS with a step of {@code lambda > 0} for each rank past the first. */
  public static ScoreFormula saps(double lambda) {
    if (!(lambda > 0 && Double.isFinite(lambda))) {
      throw new IllegalArgumentException("lambda is " + lambda + "; expected a finite number > 0");
    }
    return new ScoreFormula(Kind.SAPS, lambda, 0, 1, null);
  }

  /** Returns a formula that calls a function for every row. */
  public static ScoreFormula custom(ScoreFunction function) {
    return new ScoreFormula(Kind.CUSTOM, 0, 0, 1, Objects.requireNonNull(function, "function"));
  }

  /**
   * Divides the logits by a temperature, from 1e-6 to 1e6, before the softmax. Probabilities are
   * raised to the power 1 / temperature and normalised, which is the same thing: their logarithms,
   * rounded to floats, serve as logits, and so also decide the order.
   */
  public ScoreFormula withTemperature(double temperature) {
    if (!(temperature >= MIN_TEMPERATURE && temperature <= MAX_TEMPERATURE)) {
      throw new IllegalArgumentException(
          "temperature is " + temperature + "; expected a number from 1e-6 to 1e6");
    }
    if (kind == Kind.CUSTOM && temperature != 1) {
      throw new IllegalArgumentException("a custom score must apply its own temperature");
    }
    return new ScoreFormula(kind, lambda, kReg, temperature, function);
  }

  /** Returns the shape of the formula. */
  public Kind kind() {
    return kind;
  }

  /** Returns lambda for RAPS and SAPS, and 0 otherwise. */
  public double lambda() {
    return lambda;
  }

  /** Returns kReg for RAPS, and 0 otherwise. */
  public int kReg() {
    return kReg;
  }

  /** Returns the temperature. */
  public double temperature() {
    return temperature;
  }

  /** Returns whether the score depends on u. */
  public boolean usesDraw() {
    return switch (kind) {
      case APS, RAPS, SAPS, TOP_K, CUSTOM -> true;
      case LAC, MARGIN, LOGIT_GAP -> false;
    };
  }

  @Nullable ScoreFunction function() {
    return function;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScoreFormula that
        && kind == that.kind
        && Double.compare(lambda, that.lambda) == 0
        && kReg == that.kReg
        && Double.compare(temperature, that.temperature) == 0
        && Objects.equals(function, that.function);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, lambda, kReg, temperature, function);
  }

  @Override
  public String toString() {
    return "%s[lambda=%s, kReg=%d, temperature=%s]".formatted(kind, lambda, kReg, temperature);
  }
}

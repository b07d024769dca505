package dev.ambit.classification;

import dev.ambit.kernels.ScoreFormula;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.ScoreFunction;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How badly a label fits a row. A set holds the labels whose score is at most a threshold. Every
 * score has the same coverage guarantee; they differ in how large the sets are, and for which rows.
 * Immutable.
 *
 * <p>Labels are ordered by value, descending, and then by index. Below, r is a label's 1-based
 * rank, p its probability, A the probability of the labels ahead of it, and u the row's uniform
 * draw.
 */
public final class Score {
  private static final int MAX_NAME_LENGTH = 200;

  private final ScoreFormula formula;
  private final String name;
  private final boolean randomized;
  final @Nullable Tuning tuning;
  final boolean tunesTemperature;
  private final OptionalInt tuningRows;

  private Score(
      ScoreFormula formula,
      String name,
      boolean randomized,
      @Nullable Tuning tuning,
      boolean tunesTemperature) {
    this(formula, name, randomized, tuning, tunesTemperature, OptionalInt.empty());
  }

  private Score(
      ScoreFormula formula,
      String name,
      boolean randomized,
      @Nullable Tuning tuning,
      boolean tunesTemperature,
      OptionalInt tuningRows) {
    this.tuningRows = tuningRows;
    this.formula = formula;
    this.name = name;
    this.randomized = randomized;
    this.tuning = tuning;
    this.tunesTemperature = tunesTemperature;
  }

  private static Score of(ScoreFormula formula, @Nullable Tuning tuning) {
    return new Score(formula, methodOf(formula.kind()), formula.usesDraw(), tuning, false);
  }

  static Score of(ScoreFormula formula) {
    return of(formula, null);
  }

  /** Scores -log p, which orders labels as 1 - p does. It gives about the smallest sets. */
  public static Score lac() {
    return of(ScoreFormula.of(Kind.LAC));
  }

  /** Scores A + u p. Its sets adapt most to a row's difficulty, and are large if tails are long. */
  public static Score aps() {
    return of(ScoreFormula.of(Kind.APS));
  }

  /** Scores A + u p + lambda max(0, r - kReg), for {@code lambda >= 0} and {@code kReg >= 0}. */
  public static Score raps(double lambda, int kReg) {
    return of(ScoreFormula.raps(lambda, kReg));
  }

  /** Returns RAPS tuned for size. */
  public static Score raps() {
    return raps(Tuning.forSize());
  }

  /**
   * Returns RAPS tuned on 30% of the rows. If there are too few to tune on, lambda is 0.01 and kReg
   * is 5, or the nearest that the tuning allows.
   */
  public static Score raps(Tuning tuning) {
    tuning.lambdas.forEach(lambda -> raps(lambda, 0));
    return of(ScoreFormula.raps(nearest(tuning, 0.01), tuning.kReg.orElse(5)), tuning);
  }

  /** Scores u pMax if r = 1, and otherwise pMax + (r - 2 + u) lambda, for {@code lambda > 0}. */
  public static Score saps(double lambda) {
    return of(ScoreFormula.saps(lambda));
  }

  /** Returns SAPS tuned for size. */
  public static Score saps() {
    return saps(Tuning.forSize());
  }

  /**
   * Returns SAPS tuned on 20% of the rows. If there are too few to tune on, lambda is 0.2, or the
   * nearest that the tuning allows.
   */
  public static Score saps(Tuning tuning) {
    if (tuning.kReg.isPresent()) {
      throw new IllegalArgumentException("the tuning fixes kReg, which SAPS does not have");
    }
    tuning.lambdas.forEach(Score::saps);
    return of(ScoreFormula.saps(nearest(tuning, 0.2)), tuning);
  }

  /** Scores r - 1 + u, so that all sets have one of two neighbouring sizes. */
  public static Score topK() {
    return of(ScoreFormula.of(Kind.TOP_K));
  }

  /** Scores the largest probability of any other label, minus p. */
  public static Score margin() {
    return of(ScoreFormula.of(Kind.MARGIN));
  }

  /** Scores the largest logit minus the label's. It needs no softmax. */
  public static Score logitGap() {
    return of(ScoreFormula.of(Kind.LOGIT_GAP));
  }

  /**
   * Returns a score of your own. A model file holds its name, of 1 to 200 characters, but not its
   * code; see {@link SetModel#withFunction}.
   */
  public static Score custom(String name, ScoreFunction function) {
    if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
      throw new IllegalArgumentException(
          "name has " + name.length() + " characters; expected 1 to " + MAX_NAME_LENGTH);
    }
    return new Score(ScoreFormula.custom(function), name, true, null, false);
  }

  /** Sets u = 1. Coverage holds, but sets grow: for APS, often tenfold. */
  public Score deterministic() {
    return new Score(formula, name, false, tuning, tunesTemperature, tuningRows);
  }

  /** Divides the logits by a temperature, from 1e-6 to 1e6, before the softmax. */
  public Score withTemperature(double temperature) {
    return new Score(formula.withTemperature(temperature), name, randomized, tuning, false);
  }

  /**
   * Fits the temperature, from 0.01 to 100, by likelihood on the tuning rows, before any other
   * parameter. A score that tunes nothing else sets 20% of the rows aside for it.
   */
  public Score withTunedTemperature() {
    if (formula.kind() == Kind.CUSTOM) {
      throw new IllegalArgumentException("a custom score must apply its own temperature");
    }
    // Ranks do not depend on the temperature, so top-k spends no rows on it.
    return new Score(formula, name, randomized, tuning, formula.kind() != Kind.TOP_K);
  }

  /** Returns the method's name, such as {@code top-k}, or the name of a custom score. */
  public String name() {
    return name;
  }

  /** Returns the parameters. Those still to be tuned have their fallback values. */
  public ScoreFormula formula() {
    return formula;
  }

  /** Returns whether the score depends on a random draw. */
  public boolean isRandomized() {
    return randomized;
  }

  /** Returns, if this score has been tuned, on how many rows: 0 if there were too few to try. */
  public OptionalInt tuningRows() {
    return tuningRows;
  }

  @Override
  public String toString() {
    String parameters =
        switch (formula.kind()) {
          case RAPS -> ", lambda " + formula.lambda() + ", kReg " + formula.kReg();
          case SAPS -> ", lambda " + formula.lambda();
          case CUSTOM -> ", custom";
          case LAC, APS, TOP_K, MARGIN, LOGIT_GAP -> "";
        };
    String temperature = formula.temperature() == 1 ? "" : ", temperature " + formula.temperature();
    return name
        + (tuning == null ? parameters : ", tuned")
        + (tunesTemperature ? ", tuned temperature" : temperature)
        + (randomized ? ", randomized" : "");
  }

  boolean needsTuning() {
    return tuning != null || tunesTemperature;
  }

  /** Returns this score with another formula, and nothing left to tune. */
  Score fixedAt(ScoreFormula other) {
    return new Score(other, name, randomized, null, false, tuningRows);
  }

  Score tunedTo(ScoreFormula tuned, int rows) {
    return new Score(tuned, name, randomized, null, false, OptionalInt.of(rows));
  }

  static String methodOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double nearest(Tuning tuning, double usual) {
    return tuning.lambdas.stream()
        .reduce((a, b) -> Math.abs(b - usual) < Math.abs(a - usual) ? b : a)
        .orElse(usual);
  }
}

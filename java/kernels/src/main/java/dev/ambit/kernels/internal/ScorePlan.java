package dev.ambit.kernels.internal;

import dev.ambit.kernels.ScoreFormula;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.ScoreFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a backend needs to know about a scoring job, and the constants derived from it.
 *
 * @param probabilities whether the input is probabilities, as opposed to logits
 */
public record ScorePlan(
    ScoreFormula formula,
    @Nullable ScoreFunction function,
    int classes,
    boolean probabilities,
    boolean neverEmpty) {

  /** Wide enough for probabilities that were rounded to a few digits, or to half precision. */
  public static final double SUM_TOLERANCE = 0.05;

  private static final int MAX_CLASSES = 1 << 24;
  private static final int VALUES_PER_RANGE = 1 << 17;

  public static ScorePlan of(
      ScoreFormula formula, @Nullable ScoreFunction function, int classes, boolean probabilities) {
    if (classes < 1 || classes > MAX_CLASSES) {
      throw new IllegalArgumentException(
          "there are " + classes + " classes; expected 1 to " + MAX_CLASSES);
    }
    return new ScorePlan(formula, function, classes, probabilities, false);
  }

  public ScorePlan withNeverEmpty() {
    return new ScorePlan(formula, function, classes, probabilities, true);
  }

  public Kind kind() {
    return formula.kind();
  }

  public boolean usesDraw() {
    return formula.usesDraw();
  }

  /** Returns whether probabilities are turned into logits as they are loaded. */
  public boolean takesLogs() {
    return probabilities && (formula.temperature() != 1 || kind() == Kind.LOGIT_GAP);
  }

  /** Returns whether a loaded row holds logits. */
  public boolean holdsLogits() {
    return !probabilities || takesLogs();
  }

  /** Returns the lowest value that a loaded row can hold. */
  public float padding() {
    return holdsLogits() ? Float.NEGATIVE_INFINITY : 0;
  }

  /** Returns whether the score depends on the softmax. */
  public boolean needsMasses() {
    return kind() != Kind.TOP_K && kind() != Kind.LOGIT_GAP && kind() != Kind.CUSTOM;
  }

  /** Returns whether scores never fall as the rank grows, and depend on it. */
  public boolean isRanked() {
    return usesDraw() && kind() != Kind.CUSTOM;
  }

  public double inverseTemperature() {
    return 1 / formula.temperature();
  }

  /** Returns the factor that turns a difference of logits into a power of two. */
  public float exponentScale() {
    return (float) (ScoreMath.LOG2_E / formula.temperature());
  }

  /**
   * Returns the argument of {@link ScoreMath#round} that puts masses on the finest grid, up to
   * 2^-46, on which a double holds the sum of K of them exactly.
   */
  public float rounder() {
    int classBits = Integer.SIZE - Integer.numberOfLeadingZeros(classes - 1);
    return Math.scalb(1f, 23 - Math.min(46, 53 - classBits));
  }

  /** Returns how many rows a thread takes at a time. */
  public int grain() {
    return Math.clamp(VALUES_PER_RANGE / classes, 1, 4096);
  }

  public String inputName() {
    return probabilities ? "probabilities" : "logits";
  }

  public void checkColumns(int columns) {
    if (columns != classes) {
      throw new IllegalArgumentException(
          "%s: rows have %d columns, but there are %d classes"
              .formatted(inputName(), columns, classes));
    }
  }

  /** Returns the exception for a row, at the start of {@code values}, that a kernel refused. */
  public IllegalArgumentException refusal(float[] values, int row) {
    double sum = 0;
    for (int column = 0; column < classes; column++) {
      float value = values[column];
      if (probabilities
          ? !(value >= 0 && value <= 1 + SUM_TOLERANCE)
          : !(value <= Float.MAX_VALUE)) {
        String expected =
            !probabilities
                ? "a finite number or -Infinity"
                : "a number from 0 to 1" + (Float.isNaN(value) ? "" : " (are these logits?)");
        return Checks.bad(
            inputName(), row, "has " + value + " in column " + column + "; expected " + expected);
      }
      sum += value;
    }
    return Checks.bad(
        inputName(),
        row,
        probabilities
            ? "sums to " + (float) sum + "; expected 1, with a column for every class"
            : "is -Infinity in every column");
  }
}

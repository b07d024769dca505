package dev.ambit;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A rule that turns calibration scores into thresholds. Any rule works with any score. Immutable.
 *
 * <p>The threshold of n scores is the k-th smallest, with k = ceil((n + 1)(1 - alpha)) in exact
 * arithmetic. If k exceeds n it is infinite, and admits everything.
 */
public final class Calibration {
  private final Kind kind;

  /** The family of a rule. Later releases add constants. */
  public enum Kind {
    /** See {@link Calibration#marginal}. */
    MARGINAL,
    /** See {@link Calibration#perClass}. */
    CLASS,
    /** See {@link Calibration#perGroup}. */
    GROUP,
    /** See {@link Calibration#clustered}. */
    CLUSTERED,
    /** See {@link Calibration#weighted}. */
    WEIGHTED
  }

  private Calibration(Kind kind) {
    this.kind = kind;
  }

  /** One threshold. Coverage is at least 1 - alpha on average over all rows. */
  public static Calibration marginal() {
    return new Calibration(Kind.MARGINAL);
  }

  /**
   * One threshold for each candidate label. Coverage is at least 1 - alpha for each true class. A
   * class with too few rows is in every set. Classification only.
   */
  public static Calibration perClass() {
    return new Calibration(Kind.CLASS);
  }

  /**
   * One threshold for each of the caller's groups, which must be fixed before the calibration rows
   * are seen. Coverage is at least 1 - alpha in each. Every row needs a group; one that calibration
   * never saw has an infinite threshold.
   */
  public static Calibration perGroup() {
    return new Calibration(Kind.GROUP);
  }

  /**
   * One threshold for each cluster of classes with similar scores, for many classes with few rows
   * each. A random part of the rows finds the clusters and the rest calibrates. Coverage is at
   * least 1 - alpha in each cluster; classes too rare to cluster get the marginal threshold and no
   * promise of their own. Classification only.
   */
  public static Calibration clustered() {
    return new Calibration(Kind.CLUSTERED);
  }

  /**
   * A weighted quantile, for covariate shift. Every row, new ones included, needs a weight.
   * Coverage is at least 1 - alpha if the weights are the density of new inputs over that of
   * calibration inputs, up to one constant.
   */
  public static Calibration weighted() {
    return new Calibration(Kind.WEIGHTED);
  }

  /** Returns the rule whose {@link #toString} is this name. */
  public static Calibration named(String name) {
    var all = Arrays.stream(Kind.values()).map(Calibration::new).toList();
    return all.stream()
        .filter(calibration -> calibration.toString().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "calibration is '" + name + "'; expected one of " + all));
  }

  /** Returns the family of this rule. */
  public Kind kind() {
    return kind;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Calibration that && kind == that.kind;
  }

  @Override
  public int hashCode() {
    return kind.hashCode();
  }

  /** Returns the name of the kind in lower case. */
  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}

package dev.ambit;

/**
 * What a model promises about its coverage.
 *
 * <p>Every probability here is taken over the calibration rows and the new row together. With one
 * calibration set of n rows, coverage on new rows scatters around 1 - alpha with a standard
 * deviation of about sqrt(alpha (1 - alpha) / n).
 *
 * @param statement the promise and its conditions, for people; its wording may change
 */
public record Guarantee(Kind kind, String statement) {
  /** The strength of a promise. Later releases may add constants. */
  public enum Kind {
    /** Coverage is at least 1 - alpha for exchangeable rows, at every sample size. */
    MARGINAL,
    /** The same holds within each of some groups: classes, clusters or the caller's own. */
    PER_GROUP,
    /** Coverage rests on a condition that Ambit cannot check, and is only as good as that. */
    APPROXIMATE
  }
}

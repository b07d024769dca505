package dev.ambit.cli.data;

import java.util.Locale;

/** What an input file holds. Each role has a flag, and a file name within a data directory. */
public enum Role {
  LOGITS("Class scores before the softmax, n x K."),
  PROBS("Class probabilities, n x K."),
  LABELS("True classes, from 0 to K - 1."),
  PREDICTIONS("Point predictions."),
  TARGETS("True values."),
  LOWER("Predicted low quantiles."),
  UPPER("Predicted high quantiles."),
  SCALES("Positive estimates of each error's size."),
  GROUPS("Whole numbers, for calibration=group."),
  WEIGHTS("Density ratios, for calibration=weighted."),
  KEYS("Whole numbers, such as request ids, that settle each row's random draw."),
  EMBEDDINGS("A learned vector for each row."),
  FEATURES("The model's inputs."),
  CLASS_GROUPS("The group of each class."),
  HEAD_LOGITS("Logits of several heads."),
  NOISY_LOGITS("Logits of perturbed inputs.");

  private final String description;

  Role(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public String flag() {
    return "--" + toString().replace('_', '-');
  }

  /** Returns the name of the role's file, without an extension. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

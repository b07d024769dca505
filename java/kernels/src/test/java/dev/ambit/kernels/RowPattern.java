package dev.ambit.kernels;

import java.util.SplittableRandom;

/** Shapes of a row of logits, each of which is hard for some kernel. */
enum RowPattern {
  PEAKED,
  FLAT,
  CONSTANT,
  FEW_VALUES,
  BOTH_ZEROS,
  MASKED,
  ONE_HOT,
  HUGE,
  TINY_TAIL,
  NEIGHBOURING_FLOATS,
  /** Halving the range of values removes hardly any of them. */
  EVERY_MAGNITUDE,
  ASCENDING,
  DESCENDING,
  /** The largest values share one lane at every width. */
  STRIDED;

  float[] logits(int classes, SplittableRandom random) {
    float[] row = new float[classes];
    for (int i = 0; i < classes; i++) {
      row[i] = value(i, classes, random);
    }
    int top = random.nextInt(classes);
    switch (this) {
      case PEAKED -> row[top] += random.nextFloat(6, 18);
      case MASKED, ONE_HOT, TINY_TAIL -> row[top] = 0.5f;
      default -> {}
    }
    return row;
  }

  /** Returns the softmax of such logits, which brings exact zeros and values near 1e-20. */
  float[] probabilities(int classes, SplittableRandom random) {
    double[] exact = ScoreOracle.softmax(ScoreOracle.widen(logits(classes, random)), 1);
    float[] row = new float[classes];
    for (int i = 0; i < classes; i++) {
      row[i] = exact[i] == 0 && random.nextBoolean() ? -0f : (float) exact[i];
    }
    return row;
  }

  private float value(int i, int classes, SplittableRandom random) {
    float noise = (float) random.nextGaussian();
    return switch (this) {
      case PEAKED -> 2.5f * noise;
      case FLAT -> 0.5f * noise;
      case CONSTANT -> -3;
      case FEW_VALUES -> random.nextInt(-2, 2);
      case BOTH_ZEROS -> noise < -1 ? -1 : random.nextBoolean() ? 0f : -0f;
      case MASKED -> random.nextBoolean() ? Float.NEGATIVE_INFINITY : noise;
      case ONE_HOT -> Float.NEGATIVE_INFINITY;
      case HUGE -> Math.clamp(noise / 2, -1, 1) * Float.MAX_VALUE;
      case TINY_TAIL -> -46 + noise;
      case NEIGHBOURING_FLOATS -> Float.intBitsToFloat(0xC0400000 + random.nextInt(classes));
      case EVERY_MAGNITUDE -> Math.scalb(noise, -random.nextInt(150));
      case ASCENDING -> 8f * i / classes;
      case DESCENDING -> -8f * i / classes;
      case STRIDED -> noise + (i % 64 == 5 ? 6 : 0);
    };
  }
}

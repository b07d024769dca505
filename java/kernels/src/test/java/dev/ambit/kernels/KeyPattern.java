package dev.ambit.kernels;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Inputs that sorts get wrong. */
enum KeyPattern {
  GAUSSIAN,
  SORTED,
  REVERSED,
  CONSTANT,
  FEW_VALUES,
  ORGAN_PIPE,
  SAWTOOTH,
  BOTH_ZEROS,
  EXTREMES,
  ANY_EXPONENT,
  LAST_BITS;

  private static final double[] EXTREME_VALUES = {
    Double.NEGATIVE_INFINITY,
    -Double.MAX_VALUE,
    -Float.MIN_VALUE,
    -Double.MIN_VALUE,
    -0.0,
    0.0,
    Double.MIN_VALUE,
    Float.MIN_VALUE,
    Float.MAX_VALUE,
    Double.POSITIVE_INFINITY
  };

  double[] doubles(int length) {
    SplittableRandom random = new SplittableRandom(31L * length + name().hashCode());
    double[] keys = new double[length];
    Arrays.setAll(keys, i -> key(i, length, random));
    return keys;
  }

  float[] floats(int length) {
    return narrow(doubles(length));
  }

  private double key(int index, int length, SplittableRandom random) {
    double sign = random.nextBoolean() ? 1 : -1;
    return switch (this) {
      case GAUSSIAN -> random.nextGaussian();
      case SORTED -> index - length / 2.0;
      case REVERSED -> length / 2.0 - index;
      case CONSTANT -> -1.5;
      case FEW_VALUES -> random.nextInt(-2, 3);
      case ORGAN_PIPE -> Math.min(index, length - index);
      case SAWTOOTH -> index % 17;
      case BOTH_ZEROS -> sign * 0.0;
      case EXTREMES -> EXTREME_VALUES[random.nextInt(EXTREME_VALUES.length)];
      case ANY_EXPONENT -> sign * Math.scalb(random.nextDouble(), random.nextInt(-160, 140));
      case LAST_BITS -> sign * (1 + random.nextInt(2 * length) * Math.ulp(1.0));
    };
  }

  static float[] narrow(double[] keys) {
    float[] narrow = new float[keys.length];
    for (int i = 0; i < keys.length; i++) {
      narrow[i] = (float) keys[i];
    }
    return narrow;
  }

  static double[] widen(float[] keys) {
    double[] wide = new double[keys.length];
    Arrays.setAll(wide, i -> keys[i]);
    return wide;
  }
}

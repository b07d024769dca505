package dev.ambit.kernels.internal.reference;

import dev.ambit.kernels.internal.RowOps;
import dev.ambit.kernels.internal.ScoreMath;

/** Each pass as the plain loop that defines it. */
final class ReferenceRowOps implements RowOps {
  @Override
  public int lanes() {
    return 2;
  }

  @Override
  public float copyAndMax(float[] source, int offset, int count, float[] into) {
    System.arraycopy(source, offset, into, 0, count);
    float max = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      max = Math.max(max, into[i]);
    }
    return max;
  }

  @Override
  public boolean anyNegative(float[] values, int length) {
    for (int i = 0; i < length; i++) {
      if (values[i] < 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int indexOf(float[] values, int length, float value) {
    int i = 0;
    while (values[i] != value) {
      i++;
    }
    return i;
  }

  @Override
  public long hash(float[] values, int length) {
    return ScoreMath.hash(values, 0, length);
  }

  @Override
  public void exp2(
      float[] values, int length, float max, float scale, float rounder, float[] into) {
    for (int i = 0; i < length; i++) {
      into[i] = Math.min((max - values[i]) * scale, ScoreMath.MAX_HALVINGS);
    }
    // Three short loops are vectorised by the JIT compiler, where one long one is not.
    for (int i = 0; i < length; i++) {
      into[i] = ScoreMath.halve(into[i]);
    }
    round(into, length, rounder, into);
  }

  @Override
  public void round(float[] values, int length, float rounder, float[] into) {
    for (int i = 0; i < length; i++) {
      into[i] = ScoreMath.round(values[i], rounder);
    }
  }

  @Override
  public void log(double[] values, int length) {
    for (int i = 0; i < length; i++) {
      values[i] = ScoreMath.log(values[i]);
    }
  }

  @Override
  public double sum(float[] masses, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += masses[i];
    }
    return sum;
  }

  @Override
  public int countAhead(float[] values, int length, int label) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += isAhead(values, i, label) ? 1 : 0;
    }
    return count;
  }

  @Override
  public double massAhead(float[] values, float[] masses, int length, int label) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += isAhead(values, i, label) ? masses[i] : 0;
    }
    return sum;
  }

  private static boolean isAhead(float[] values, int other, int label) {
    return other < label ? values[other] >= values[label] : values[other] > values[label];
  }
}

package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The error bounds that {@link Softmax} states. Parity carries them to the other backends. */
final class SoftmaxTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void staysWithinItsBoundOnEveryPattern() {
    for (int classes : new int[] {1, 2, 10, 1000, 32_768}) {
      for (RowPattern pattern : RowPattern.values()) {
        check(pattern.logits(classes, random), random.nextDouble(0.2, 5));
      }
    }
  }

  /** Equal logits share one rounding error, which no sum averages away. */
  @Test
  void staysWithinItsBoundWhenErrorsAddUp() {
    for (int classes : new int[] {2, 100, 20_000, 200_000}) {
      for (int trial = 0; trial < 10 + 100_000 / classes; trial++) {
        float[] row = new float[classes];
        Arrays.fill(row, -random.nextFloat(classes == 2 ? 100 : 25));
        row[0] = random.nextFloat();
        check(row, random.nextDouble(0.5, 2));
      }
    }
  }

  @Test
  void givesAMaskedLabelExactlyZero() {
    float[] probabilities = new float[3];
    Matrix row = Matrix.copyOf(new float[] {1e30f, Float.NEGATIVE_INFINITY, 1e30f});
    Softmax.on(Backend.REFERENCE).probabilities(row, probabilities, Execution.sequential());
    assertThat(probabilities).containsExactly(0.5f, 0, 0.5f);
  }

  private static void check(float[] row, double temperature) {
    int classes = row.length;
    Softmax softmax = Softmax.on(Backend.REFERENCE).withTemperature(temperature);
    Matrix matrix = Matrix.wrap(row, 1, classes);
    float[] actual = new float[classes];
    softmax.probabilities(matrix, actual, Execution.sequential());
    double[] exact = ScoreOracle.softmax(ScoreOracle.widen(row), temperature);
    double bound = 2e-7 * (3 + Math.log(classes)) + 0x1p-53 * classes * classes;
    int top = 0;
    for (int label = 0; label < classes; label++) {
      double p = exact[label];
      assertEquals(p, actual[label], p < 1e-37 ? 1e-37 : p * (bound - 2e-7 * Math.log(p)));
      top = row[label] > row[top] ? label : top;
    }
    double logSumExp = row[top] / temperature - Math.log(exact[top]);
    assertEquals(
        logSumExp,
        softmax.logSumExp(matrix, Execution.sequential())[0],
        bound + 4 * Math.ulp(logSumExp));
  }
}

package dev.ambit.kernels.internal.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.kernels.internal.ScoreMath;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Sets are exact only as long as the rough total keeps its bound. */
@Tag("parity")
final class RoughTotalTest {
  /** Equal values share one error, which makes them the worst case. */
  @Test
  void staysWithinItsBound() {
    SplittableRandom random = new SplittableRandom(1);
    for (int length : new int[] {64, 8192}) {
      float[] values = new float[length];
      for (int trial = 0; trial < 200_000 / length + 100; trial++) {
        float value = -random.nextFloat(trial % 4 == 0 ? 200 : 4);
        Arrays.fill(values, value);
        values[0] = 0;
        values[1] = Float.NEGATIVE_INFINITY;
        double mass = ScoreMath.halve(Math.min(-value, ScoreMath.MAX_HALVINGS));
        double total = 1 + (length - 2) * mass;
        assertEquals(1, RoughTotal.of(values, length, 0, 1) / total, RoughTotal.error(length));
      }
    }
  }
}

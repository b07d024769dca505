package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import dev.ambit.kernels.internal.Providers;
import dev.ambit.kernels.internal.SortKernels;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The documented order, the refusals and the limits. */
@ParameterizedClass
@EnumSource(names = {"REFERENCE", "VECTOR"})
final class SortingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Sorting sorting;

  SortingTest(Backend backend) {
    this.sorting = Sorting.on(backend);
  }

  @Test
  void ordersInfinitiesAndZerosAndBreaksTiesByIndex() {
    double[] keys = {0.0, INFINITY, -0.0, 1, -INFINITY, 1, -0.0};
    assertThat(sorting.argsort(keys)).containsExactly(4, 2, 6, 0, 3, 5, 1);
    assertThat(sorting.topK(keys, 5)).containsExactly(1, 3, 5, 0, 2);
    sorting.sort(keys);
    assertArrayEquals(new double[] {-INFINITY, -0.0, -0.0, 0.0, 1, 1, INFINITY}, keys);
  }

  @Test
  void refusesNaNByPositionBeforeAnythingChanges() {
    double[] doubles = {3, 2, Double.NaN, 1};
    float[] floats = KeyPattern.narrow(doubles);
    int[] values = {0, 1, 2, 3};
    double[] weights = {1, 1, 1, 1};
    List<Runnable> calls =
        List.of(
            () -> sorting.sort(doubles),
            () -> sorting.sort(floats),
            () -> sorting.sort(doubles, 1, 4),
            () -> sorting.sort(doubles, values),
            () -> sorting.sort(floats, values),
            () -> sorting.argsort(doubles),
            () -> sorting.argsort(floats),
            () -> sorting.select(doubles, 0),
            () -> sorting.select(floats, values),
            () -> sorting.topK(doubles, 0),
            () -> sorting.topK(floats, 1),
            () -> sorting.weightedQuantile(doubles, weights, 0.5),
            () -> sorting.weightedQuantile(floats, weights, 0));
    calls.forEach(call -> assertRefused(call, "keys[2] is NaN"));
    assertArrayEquals(new double[] {3, 2, Double.NaN, 1}, doubles);
    assertArrayEquals(new float[] {3, 2, Float.NaN, 1}, floats);
    assertThat(values).containsExactly(0, 1, 2, 3);

    sorting.sort(doubles, 0, 2);
    assertArrayEquals(new double[] {2, 3, Double.NaN, 1}, doubles);
  }

  @Test
  void refusesBadArgumentsWithBothNumbers() {
    double[] keys = {3, 1, 2};
    assertRefused(() -> sorting.topK(keys, 4), "k is 4", "keys, 3");
    assertRefused(() -> sorting.topK(keys, -1), "k is -1");
    assertRefused(() -> sorting.topK(new double[0], 1), "k is 1", "keys, 0");
    assertRefused(() -> sorting.select(keys, 3), "rank is 3", "keys, 3");
    assertRefused(() -> sorting.select(new float[0], 0), "rank is 0", "keys, 0");
    assertRefused(() -> sorting.select(keys, new int[] {0, -1}), "ranks[1] is -1");
    assertRefused(() -> sorting.sort(keys, 2, 1), "from 2 and to 1");
    assertRefused(() -> sorting.sort(keys, 0, 4), "to 4", "3 keys");
    assertRefused(() -> sorting.sort(keys, new int[2]), "values has length 2", "length 3");
    assertThat(keys).containsExactly(3, 1, 2);
  }

  @Test
  void refusesBadWeightsAndLevels() {
    double[] keys = {1, 2};
    for (double bad : new double[] {-1, INFINITY, Double.NaN}) {
      double[] weights = {1, bad};
      assertRefused(() -> sorting.weightedQuantile(keys, weights, 0.5), "weights[1] is " + bad);
      assertRefused(() -> sorting.weightedQuantile(keys, keys, bad), "level is " + bad);
    }
    assertRefused(() -> sorting.weightedQuantile(keys, new double[2], 0.5), "none of the 2");
    assertRefused(() -> sorting.weightedQuantile(keys, new double[1], 0.5), "has length 1");
  }

  @Test
  void takesEmptyArrays() {
    double[] none = {};
    sorting.sort(none, new int[0]);
    assertThat(sorting.argsort(none)).isEmpty();
    assertThat(sorting.topK(none, 0)).isEmpty();
    assertThat(sorting.select(none, new int[0])).isEmpty();
  }

  @Test
  void weightsNeitherOverflowNorVanish() {
    double[] keys = {1, 2, 3, 4};
    double[] weights = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MIN_VALUE, 0};
    assertThat(sorting.weightedQuantile(keys, weights, 0.5)).isEqualTo(1);
    assertThat(sorting.weightedQuantile(keys, weights, Math.nextUp(0.5))).isEqualTo(2);
    assertThat(sorting.weightedQuantile(keys, weights, 1)).isEqualTo(3);
  }

  @Test
  void selectsExactlyAmongMoreKeysThanAFloatCanCount() {
    // Consecutive floats in a scrambled order, so the key of each rank is known.
    int length = (1 << 24) + 3;
    int first = Float.floatToIntBits(1);
    float[] keys = new float[length];
    for (int i = 0; i < length; i++) {
      keys[i] = Float.intBitsToFloat(first + (int) (((long) i << 20) % length));
    }
    for (int rank : new int[] {15_099_495, (1 << 24) + 1}) {
      assertThat(sorting.select(keys, rank)).isEqualTo(Float.intBitsToFloat(first + rank));
    }
  }

  /** Vectors are objects until C2 has compiled the loops, so this waits for a clean round. */
  @Test
  void sortsWithoutAllocatingOnceCompiled() {
    SortKernels kernels = Providers.get(sorting.backend()).sorting();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SplittableRandom random = new SplittableRandom(3);
    double[] doubles = new double[20_000];
    long[] longs = new long[doubles.length];
    long allocated = -1;
    for (int round = 0; round < 3_000 && allocated != 0; round++) {
      Arrays.setAll(doubles, i -> random.nextGaussian());
      Arrays.setAll(longs, i -> random.nextLong());
      float[] floats = KeyPattern.narrow(doubles);
      long before = threads.getCurrentThreadAllocatedBytes();
      sorting.sort(doubles);
      sorting.sort(floats);
      int from = 0;
      for (int length = 0; length < 150; from += length++) {
        kernels.sort(longs, from, from + length);
      }
      kernels.sort(longs, from, longs.length);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  private static void assertRefused(Runnable call, String... phrases) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(phrases);
  }
}

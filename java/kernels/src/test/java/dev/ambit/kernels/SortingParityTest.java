package dev.ambit.kernels;

import static dev.ambit.kernels.KeyPattern.narrow;
import static dev.ambit.kernels.KeyPattern.widen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.kernels.internal.Providers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Every backend against the JDK. JUnit's comparisons are used since they tell the zeros apart. */
@Tag("parity")
@ParameterizedClass
@EnumSource(names = {"REFERENCE", "VECTOR"})
final class SortingParityTest {
  private static final int[] SOME_LENGTHS = {1, 2, 7, 8, 9, 16, 17, 64, 65, 128, 129, 256, 257};

  /** Long enough to be selected from by sampling, and no multiple of any lane count. */
  private static final int LONG = 20_011;

  private final Backend backend;
  private final Sorting sorting;

  SortingParityTest(Backend backend) {
    this.backend = backend;
    this.sorting = Sorting.on(backend);
  }

  @Test
  void runsOnTheDemandedBackend() {
    assertThat(sorting.backend()).isEqualTo(backend);
  }

  @Test
  void sortsEveryLengthAndLeavesTheNeighboursAlone() {
    // Past the largest network by more than a block of the partition, so every remainder occurs.
    KeyPattern[] patterns = KeyPattern.values();
    for (int length = 0; length <= 330; length++) {
      int from = length % 3;
      for (KeyPattern pattern :
          List.of(KeyPattern.GAUSSIAN, KeyPattern.EXTREMES, patterns[length % patterns.length])) {
        checkSorts(pattern, from + length + length % 2, from, from + length);
      }
    }
  }

  @Test
  void sortsLongEnoughToRunCompiled() {
    for (KeyPattern pattern : KeyPattern.values()) {
      checkSorts(pattern, LONG, 0, LONG);
    }
    checkSorts(KeyPattern.GAUSSIAN, 100_003, 0, 100_003);
  }

  @Test
  void oneKeyOutOfOrderIsNotTakenForSorted() {
    for (int position = 0; position < 299; position += position < 70 || position > 275 ? 1 : 9) {
      double[] expected = KeyPattern.SORTED.doubles(300);
      double[] doubles = expected.clone();
      doubles[position] = expected[position + 1];
      doubles[position + 1] = expected[position];
      float[] floats = narrow(doubles);
      checkLongs(Arrays.stream(doubles).mapToLong(key -> (long) key).toArray(), 0, 300, "longs");
      sorting.sort(doubles);
      sorting.sort(floats);
      assertArrayEquals(expected, doubles);
      assertArrayEquals(expected, widen(floats));
    }
  }

  @Test
  void sortsLongsThatEqualThePadding() {
    long[] extremes = {
      Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, Long.MAX_VALUE - 1, Long.MAX_VALUE
    };
    SplittableRandom random = new SplittableRandom(1);
    for (int length = 0; length <= 200; length++) {
      long[] keys = random.ints(length, 0, extremes.length).mapToLong(i -> extremes[i]).toArray();
      checkLongs(keys, 0, length, "length " + length);
    }
  }

  @Test
  void argsortAndKeyValueSortAreStable() {
    forEachInput(
        (keys, label) -> {
          int[] expected = stableOrder(keys, Comparator.naturalOrder());
          assertArrayEquals(expected, sorting.argsort(keys), label);
          double[] moved = keys.clone();
          int[] values = IntStream.range(0, keys.length).map(i -> ~i).toArray();
          sorting.sort(moved, values);
          assertArrayEquals(sorted(keys), moved, label);
          assertArrayEquals(IntStream.of(expected).map(i -> ~i).toArray(), values, label);
        },
        (keys, label) -> {
          int[] expected = stableOrder(widen(keys), Comparator.naturalOrder());
          assertArrayEquals(expected, sorting.argsort(keys), label);
          float[] moved = keys.clone();
          int[] values = IntStream.range(0, keys.length).map(i -> ~i).toArray();
          sorting.sort(moved, values);
          assertArrayEquals(sorted(widen(keys)), widen(moved), label);
          assertArrayEquals(IntStream.of(expected).map(i -> ~i).toArray(), values, label);
        });
  }

  @Test
  void selectsWhatASortWouldPutThere() {
    forEachInput(
        (keys, label) -> {
          double[] sorted = sorted(keys);
          int[] ranks = ranks(keys.length);
          double[] expected = IntStream.of(ranks).mapToDouble(rank -> sorted[rank]).toArray();
          assertArrayEquals(expected, sorting.select(keys, ranks), label);
          assertArrayEquals(
              Arrays.copyOf(expected, 2), sorting.select(keys, Arrays.copyOf(ranks, 2)), label);
          for (int rank : ranks) {
            assertEquals(sorted[rank], sorting.select(keys, rank), label);
          }
        },
        (keys, label) -> {
          double[] sorted = sorted(widen(keys));
          int[] ranks = ranks(keys.length);
          double[] expected = IntStream.of(ranks).mapToDouble(rank -> sorted[rank]).toArray();
          assertArrayEquals(expected, widen(sorting.select(keys, ranks)), label);
          for (int rank : ranks) {
            assertEquals(sorted[rank], sorting.select(keys, rank), label);
          }
        });
  }

  @Test
  void topKIsLargestFirstWithTiesByIndex() {
    forEachInput(
        (keys, label) -> {
          int[] order = stableOrder(keys, Comparator.reverseOrder());
          for (int k : new int[] {0, 1, keys.length / 3, keys.length}) {
            assertArrayEquals(Arrays.copyOf(order, k), sorting.topK(keys, k), label);
          }
        },
        (keys, label) -> {
          int[] order = stableOrder(widen(keys), Comparator.reverseOrder());
          for (int k : new int[] {0, 1, keys.length / 3, keys.length}) {
            assertArrayEquals(Arrays.copyOf(order, k), sorting.topK(keys, k), label);
          }
        });
  }

  @Test
  void equalWeightsGiveOrderStatistics() {
    forEachInput(
        (keys, label) -> {
          double[] weights = new double[keys.length];
          Arrays.fill(weights, 0.1);
          int rank = keys.length * 3 / 10;
          double level = (rank + 1.0) / keys.length;
          assertEquals(sorted(keys)[rank], sorting.weightedQuantile(keys, weights, level), label);
        },
        (keys, label) -> {
          double[] weights = new double[keys.length];
          Arrays.fill(weights, 1);
          int rank = keys.length * 9 / 10;
          double level = (rank + 1.0) / keys.length;
          assertEquals(
              sorted(widen(keys))[rank], sorting.weightedQuantile(keys, weights, level), label);
        });
  }

  @Test
  void weightedQuantileAgreesWithDecimalArithmetic() {
    SplittableRandom random = new SplittableRandom(2);
    for (KeyPattern pattern : KeyPattern.values()) {
      for (int length : SOME_LENGTHS) {
        double[] keys = widen(pattern.floats(length));
        double[] weights = new double[length];
        Arrays.setAll(weights, i -> i % 4 == 1 ? 0 : Math.exp(3 * random.nextGaussian()));
        double[] oldWeights = weights.clone();
        for (double level : new double[] {0, random.nextDouble(), 0.9, 1}) {
          double expected = decimalQuantile(keys, weights, level);
          String label = pattern + " of " + length + " at " + level;
          assertEquals(expected, sorting.weightedQuantile(keys, weights, level), label);
          assertEquals(expected, sorting.weightedQuantile(narrow(keys), weights, level), label);
        }
        assertArrayEquals(oldWeights, weights);
      }
    }
  }

  @Test
  void findsNaNOfEitherSignInEveryLaneAndInTheTail() {
    IntStream positions =
        IntStream.concat(IntStream.range(0, 17), IntStream.range(LONG - 17, LONG));
    for (int position : positions.toArray()) {
      KeyPattern pattern = position % 3 == 0 ? KeyPattern.CONSTANT : KeyPattern.GAUSSIAN;
      double[] doubles = pattern.doubles(LONG);
      float[] floats = narrow(doubles);
      doubles[position] = Double.longBitsToDouble(-1L >>> (position % 2));
      floats[position] = Float.intBitsToFloat(-1 >>> (position % 2));
      for (Runnable call :
          new Runnable[] {
            () -> sorting.sort(doubles),
            () -> sorting.sort(floats),
            () -> sorting.select(doubles, LONG / 2),
            () -> sorting.select(floats, LONG / 2)
          }) {
        assertThatIllegalArgumentException()
            .isThrownBy(call::run)
            .withMessage("keys[%d] is NaN", position);
      }
    }
  }

  private void checkSorts(KeyPattern pattern, int length, int from, int to) {
    String label = pattern + " [" + from + ", " + to + ") of " + length;
    double[] doubles = pattern.doubles(length);
    float[] floats = narrow(doubles);
    checkLongs(
        Arrays.stream(doubles).mapToLong(Double::doubleToLongBits).toArray(), from, to, label);

    double[] expectedDoubles = doubles.clone();
    Arrays.sort(expectedDoubles, from, to);
    sorting.sort(doubles, from, to);
    assertArrayEquals(expectedDoubles, doubles, label);

    float[] expectedFloats = floats.clone();
    Arrays.sort(expectedFloats, from, to);
    sorting.sort(floats, from, to);
    assertArrayEquals(expectedFloats, floats, label);
  }

  private void checkLongs(long[] keys, int from, int to, String label) {
    long[] expected = keys.clone();
    Arrays.sort(expected, from, to);
    Providers.get(backend).sorting().sort(keys, from, to);
    assertArrayEquals(expected, keys, label);
  }

  /** Runs the checks on every pattern at several lengths, and sees that they keep their input. */
  private static void forEachInput(
      BiConsumer<double[], String> onDoubles, BiConsumer<float[], String> onFloats) {
    for (int length : IntStream.concat(IntStream.of(SOME_LENGTHS), IntStream.of(LONG)).toArray()) {
      for (KeyPattern pattern : KeyPattern.values()) {
        String label = pattern + " of " + length;
        double[] doubles = pattern.doubles(length);
        float[] floats = narrow(doubles);
        onDoubles.accept(doubles, label);
        onFloats.accept(floats, label);
        assertArrayEquals(pattern.doubles(length), doubles, label);
        assertArrayEquals(pattern.floats(length), floats, label);
      }
    }
  }

  private static double decimalQuantile(double[] keys, double[] weights, double level) {
    BigDecimal total =
        Arrays.stream(weights).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal missing = total.multiply(new BigDecimal(level));
    for (int index : stableOrder(keys, Comparator.naturalOrder())) {
      missing = missing.subtract(new BigDecimal(weights[index]));
      if (missing.signum() <= 0) {
        return keys[index];
      }
    }
    throw new AssertionError("the weights never reach " + level);
  }

  private static int[] ranks(int length) {
    return new int[] {length * 9 / 10, 0, length / 2, length - 1, length / 5, length / 2};
  }

  private static double[] sorted(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private static int[] stableOrder(double[] keys, Comparator<Double> order) {
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparing(i -> keys[i], order))
        .mapToInt(i -> i)
        .toArray();
  }
}

package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ambit.kernels.internal.CodeOps;
import dev.ambit.kernels.internal.Providers;
import dev.ambit.kernels.internal.Quicksort;
import dev.ambit.kernels.internal.RealKeyOps;
import dev.ambit.kernels.internal.Selection;
import dev.ambit.kernels.internal.SortKernels;
import dev.ambit.kernels.internal.WeightedSelection;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Inputs made to defeat the pivots and the samples. Work is counted in keys read, not in time. */
@ParameterizedClass
@EnumSource(names = {"REFERENCE", "VECTOR"})
final class SortingWorstCaseTest {
  private static final int LENGTH = 20_000;
  private static final long UNDECIDED = 1L << 40;

  /** Fair pivots need under 20 passes, and the depth budget with a pass per bit allows 94. */
  private static final long FEWEST_PASSES = 25;

  private static final long MOST_PASSES = 94;

  private final Sorting sorting;
  private final SortKernels kernels;
  private final Set<Long> replaced = new HashSet<>();
  private long keysRead;

  SortingWorstCaseTest(Backend backend) {
    this.sorting = Sorting.on(backend);
    this.kernels = Providers.get(backend).sorting();
  }

  @Test
  void sortOutlastsTheWorstPivots() {
    long[] keys = IntStream.range(0, LENGTH).mapToLong(i -> UNDECIDED + LENGTH - i).toArray();
    Quicksort.sort(adversary(), keys, 0, LENGTH);
    assertThat(keys).isSorted().doesNotHaveDuplicates();
    assertThat(keysRead / LENGTH).isBetween(FEWEST_PASSES, MOST_PASSES);
  }

  @Test
  void weightedQuantileOutlastsTheWorstPivots() {
    double[] keys = IntStream.range(0, LENGTH).mapToDouble(i -> i + 1).toArray();
    double[] weights = new double[LENGTH];
    Arrays.fill(weights, 1);
    long code = WeightedSelection.quantile(adversary(), kernels.doubles(), keys, weights, 1);
    LongStream codes = Arrays.stream(keys).mapToLong(Double::doubleToLongBits);
    assertThat(codes.filter(key -> !replaced.contains(key)).max()).hasValue(code);
    assertThat(keysRead / LENGTH).isBetween(FEWEST_PASSES, MOST_PASSES);
  }

  @Test
  void selectIsExactWhenItsSampleMisleads() {
    List<Integer> sampled = sampledPositions();
    assertThat(sampled).hasSizeBetween(100, LENGTH / 10);
    // The brackets are too low, too high, or so far apart that the band overflows.
    List<IntToDoubleFunction> decoys =
        List.of(i -> -9.0 - i, i -> 9.0 + i, i -> i % 2 == 0 ? -9.0 - i : 9.0 + i);
    for (IntToDoubleFunction decoy : decoys) {
      double[] keys = KeyPattern.GAUSSIAN.doubles(LENGTH);
      sampled.forEach(position -> keys[position] = decoy.applyAsDouble(position));
      double[] original = keys.clone();
      double median = Arrays.stream(keys).sorted().toArray()[LENGTH / 2];
      assertThat(sorting.select(keys, LENGTH / 2)).isEqualTo(median);
      assertThat(sorting.select(KeyPattern.narrow(keys), LENGTH / 2)).isEqualTo((float) median);
      assertArrayEquals(original, keys);
    }
  }

  /** Decides a key when a pivot first looks at it, and makes it smaller than all the undecided. */
  private CodeOps adversary() {
    return watch(
        CodeOps.class,
        kernels.longs(),
        (method, arguments) -> {
          if (method.equals("code")) {
            long[] keys = (long[]) arguments[0];
            int index = (int) arguments[1];
            if (keys[index] >= UNDECIDED) {
              replaced.add(keys[index]);
              keys[index] = replaced.size();
            }
          } else if (method.equals("partition")) {
            keysRead += (int) arguments[2] - (int) arguments[1];
          } else if (method.equals("retain")) {
            keysRead += (int) arguments[2];
          }
        });
  }

  @SuppressWarnings("unchecked") // A class literal has no type argument.
  private List<Integer> sampledPositions() {
    double[] keys = KeyPattern.GAUSSIAN.doubles(LENGTH);
    List<Integer> positions = new ArrayList<>();
    RealKeyOps<double[]> ops =
        watch(
            RealKeyOps.class,
            kernels.doubles(),
            (method, arguments) -> {
              if (method.equals("code") && ((double[]) arguments[0]).length == LENGTH) {
                positions.add((int) arguments[1]);
              }
            });
    assertThat(Selection.select(ops, keys, LENGTH / 2)).isPresent();
    return positions;
  }

  private static <T> T watch(Class<T> type, T target, BiConsumer<String, Object[]> beforeCall) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              beforeCall.accept(method.getName(), arguments);
              return method.invoke(target, arguments);
            }));
  }
}

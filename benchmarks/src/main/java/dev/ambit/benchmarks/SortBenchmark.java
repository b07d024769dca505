package dev.ambit.benchmarks;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Sorting;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Sorts floats. The time of an in-place sort includes copying the keys, as that of np.sort does.
 */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SortBenchmark extends Defaults {
  @Param("auto")
  public String backend;

  @Param("1000000")
  public int size;

  /** Or sorted, constant or few. */
  @Param("uniform")
  public String pattern;

  private Sorting sorting;
  private float[] keys;
  private float[] copy;

  @Setup
  public void setUp() {
    sorting = Sorting.on(Backend.named(backend));
    keys = SortInputs.keys(pattern, size);
    copy = new float[keys.length];
    Export.ifRequested()
        .ifPresent(
            export -> {
              export.write("keys", keys);
              export.write("sorted", sort());
              export.write("order", argsort());
            });
  }

  @Benchmark
  public float[] sort() {
    System.arraycopy(keys, 0, copy, 0, keys.length);
    sorting.sort(copy);
    return copy;
  }

  @Benchmark
  public int[] argsort() {
    return sorting.argsort(keys);
  }

  /** The same work as {@link #sort} for the JDK, whatever the backend. */
  @Benchmark
  public float[] jdkSort() {
    System.arraycopy(keys, 0, copy, 0, keys.length);
    Arrays.sort(copy);
    return copy;
  }
}

package dev.ambit.benchmarks;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Sorting;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Sorts floats. The time of an in-place sort includes copying the keys, as that of np.sort does.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 2, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class SortBenchmark {
  @Param({"vector", "reference"})
  public String backend = "";

  @Param("1000000")
  public int size;

  @Param({"uniform", "sorted", "constant", "few"})
  public String pattern = "";

  /** A file of raw little-endian floats, which takes the place of size and pattern. */
  @Param("")
  public String input = "";

  private Sorting sorting = Sorting.on(Backend.REFERENCE);
  private float[] keys = {};
  private float[] copy = {};

  @Setup
  public void setUp() throws IOException {
    sorting = Sorting.on(Backend.named(backend));
    keys = SortInputs.keys(input, pattern, size);
    copy = new float[keys.length];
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

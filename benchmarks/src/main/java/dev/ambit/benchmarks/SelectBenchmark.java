package dev.ambit.benchmarks;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Sorting;
import java.io.IOException;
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

/** Selects the 0.9 order statistic of floats, and leaves them unchanged. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 2, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class SelectBenchmark {
  @Param({"vector", "reference"})
  public String backend = "";

  @Param("10000000")
  public int size;

  @Param({"uniform", "sorted", "constant", "few"})
  public String pattern = "";

  /** A file of raw little-endian floats, which takes the place of size and pattern. */
  @Param("")
  public String input = "";

  private Sorting sorting = Sorting.on(Backend.REFERENCE);
  private float[] keys = {};
  private int rank;

  @Setup
  public void setUp() throws IOException {
    sorting = Sorting.on(Backend.named(backend));
    keys = SortInputs.keys(input, pattern, size);
    rank = (int) (9L * keys.length / 10);
  }

  @Benchmark
  public float select() {
    return sorting.select(keys, rank);
  }
}

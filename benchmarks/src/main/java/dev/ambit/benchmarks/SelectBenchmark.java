package dev.ambit.benchmarks;

import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Sorting;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Selects the 0.9 order statistic of floats, and leaves them unchanged. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SelectBenchmark extends Defaults {
  @Param("auto")
  public String backend;

  @Param("10000000")
  public int size;

  /** Or sorted, constant or few. */
  @Param("uniform")
  public String pattern;

  private Sorting sorting;
  private float[] keys;
  private int rank;

  @Setup
  public void setUp() {
    sorting = Sorting.on(Backend.named(backend));
    keys = SortInputs.keys(pattern, size);
    rank = (int) (9L * keys.length / 10);
    Export.ifRequested()
        .ifPresent(
            export -> {
              export.write("keys", keys);
              export.write("rank", rank);
              export.write("answer", select());
            });
  }

  @Benchmark
  public float select() {
    return sorting.select(keys, rank);
  }
}

package dev.ambit.benchmarks;

import dev.ambit.Conformal;
import dev.ambit.regression.Interval;
import dev.ambit.regression.IntervalPredictor;
import dev.ambit.regression.Intervals;
import dev.ambit.regression.Predictions;
import dev.ambit.regression.Residual;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Intervals, singly and in a batch. Times are per row. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class IntervalBenchmark extends Defaults {
  private static final int ROWS = 10_000;

  @Param public Residual residual;

  private final Interval reused = new Interval();
  private IntervalPredictor predictor;
  private Predictions rows;
  private int next;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    double[] first = random.doubles(ROWS).toArray();
    double[] second = random.doubles(ROWS, 1, 2).toArray();
    rows =
        residual == Residual.CQR
            ? Predictions.ofQuantiles(first, second)
            : Predictions.of(first).withScales(second);
    predictor =
        Conformal.regressor(residual)
            .calibrate(rows, random.doubles(ROWS, -1, 3).toArray())
            .at(0.1);
  }

  @Benchmark
  public Interval predictInto() {
    next = next + 1 == ROWS ? 0 : next + 1;
    predictor.predictInto(rows, next, reused);
    return reused;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public Intervals predict() {
    return predictor.predict(rows);
  }
}

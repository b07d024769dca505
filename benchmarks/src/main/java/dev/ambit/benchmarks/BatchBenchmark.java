package dev.ambit.benchmarks;

import dev.ambit.Conformal;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.SetCalibrator;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A batch of logits to sets, and to a model. Times are for the whole batch. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class BatchBenchmark extends Defaults {
  @Param({"lac", "aps", "raps", "saps", "top-k", "margin", "logit-gap"})
  public String score;

  @Param("10000")
  public int rows;

  @Param("1000")
  public int classes;

  @Param("false")
  public boolean flat;

  @Param("false")
  public boolean offHeap;

  @Param("auto")
  public String backend;

  @Param("1")
  public int threads;

  private SetCalibrator calibrator;
  private SetPredictor predictor;
  private Outputs batch;
  private int[] labels;
  private Execution execution;

  @Setup
  public void setUp() {
    execution = Execution.parallel(threads);
    calibrator =
        Conformal.classifier(SyntheticLogits.score(score))
            .withBackend(Backend.named(backend))
            .withExecution(execution);
    SyntheticLogits calibration = SyntheticLogits.forCalibration(classes, flat);
    SetModel model = calibrator.calibrate(calibration.outputs(), calibration.labels);
    predictor = model.at(SyntheticLogits.ALPHA);

    SyntheticLogits test = new SyntheticLogits(rows, classes, flat, 2);
    var segment = Arena.ofAuto().allocateFrom(ValueLayout.JAVA_FLOAT, test.values);
    Outputs outsideHeap = Logits.of(Matrix.wrap(segment, rows, classes));
    // A service may see both kinds of memory, so the JIT compiler must have seen both too.
    predictor.predict(outsideHeap);
    predictor.predict(test.outputs());
    batch = offHeap ? outsideHeap : test.outputs();
    labels = test.labels;
    Export.ifRequested().ifPresent(export -> test.export(export, model));
  }

  @Benchmark
  public LabelSets predict() {
    return predictor.predict(batch, execution);
  }

  @Benchmark
  public SetModel calibrate() {
    return calibrator.calibrate(batch, labels);
  }
}

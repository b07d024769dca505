package dev.ambit.benchmarks;

import dev.ambit.Conformal;
import dev.ambit.classification.LabelSet;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.kernels.Backend;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One row per call. The rows differ from call to call, so no branch can be learnt. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class SingleRowBenchmark extends Defaults {
  @Param({"lac", "aps", "raps", "saps", "top-k", "margin", "logit-gap"})
  public String score;

  @Param("10000")
  public int rows;

  @Param("1000")
  public int classes;

  @Param("auto")
  public String backend;

  private final LabelSet reused = new LabelSet();
  private SetPredictor predictor;
  private float[][] requests;
  private int next;

  @Setup
  public void setUp() {
    SyntheticLogits calibration = SyntheticLogits.forCalibration(classes, false);
    SetModel model =
        Conformal.classifier(SyntheticLogits.score(score))
            .withBackend(Backend.named(backend))
            .calibrate(calibration.outputs(), calibration.labels);
    predictor = model.at(SyntheticLogits.ALPHA);
    SyntheticLogits test = new SyntheticLogits(rows, classes, false, 2);
    requests = new float[rows][];
    Arrays.setAll(requests, test.matrix()::row);
    Export.ifRequested().ifPresent(export -> test.export(export, model));
  }

  @Benchmark
  public LabelSet predictInto() {
    predictor.predictInto(nextRequest(), reused);
    return reused;
  }

  @Benchmark
  public LabelSet predict() {
    return predictor.predict(nextRequest());
  }

  private float[] nextRequest() {
    next = next + 1 == rows ? 0 : next + 1;
    return requests[next];
  }
}

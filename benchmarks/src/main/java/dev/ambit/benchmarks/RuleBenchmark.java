package dev.ambit.benchmarks;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.classification.LabelSet;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetPredictor;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One APS set per call under each calibration rule, with 100 calibration rows per class. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class RuleBenchmark extends Defaults {
  private static final int CLASSES = 1000;

  @Param({"marginal", "class", "group", "clustered", "weighted"})
  public String calibration;

  private final LabelSet reused = new LabelSet();
  private SetPredictor predictor;
  private Outputs requests;
  private int next;

  @Setup
  public void setUp() {
    SyntheticLogits labelled = new SyntheticLogits(100 * CLASSES, CLASSES, false, 1);
    predictor =
        Conformal.classifier(Score.aps())
            .withCalibration(Calibration.named(calibration))
            .calibrate(withContext(labelled.outputs()), labelled.labels)
            .at(SyntheticLogits.ALPHA);
    requests = withContext(new SyntheticLogits(10_000, CLASSES, false, 2).outputs());
  }

  @Benchmark
  public LabelSet predictInto() {
    next = next + 1 == requests.rows() ? 0 : next + 1;
    predictor.predictInto(requests, next, reused);
    return reused;
  }

  private static Outputs withContext(Outputs outputs) {
    SplittableRandom random = new SplittableRandom(outputs.rows());
    return outputs
        .withGroups(random.ints(outputs.rows(), 0, 50).toArray())
        .withWeights(random.doubles(outputs.rows(), 0.5, 2).toArray());
  }
}

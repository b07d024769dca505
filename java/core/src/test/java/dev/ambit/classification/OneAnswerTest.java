package dev.ambit.classification;

import static dev.ambit.testing.Models.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.Split;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.Labelled;
import dev.ambit.testing.Models;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A row's set is the same however it is reached. */
class OneAnswerTest {
  private static final int ROWS = 1500;

  @Tag("parity")
  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#scores")
  void backendsMemoryCallsAndThreadsAgree(Score score) {
    for (int classes : new int[] {7, 131}) {
      int[] labels = new Random(classes).ints(ROWS, 0, classes).toArray();
      float[] logits = Labelled.logits(labels, classes, 1);
      Matrix offHeap =
          Matrix.wrap(Arena.ofAuto().allocateFrom(ValueLayout.JAVA_FLOAT, logits), ROWS, classes);
      Labelled onHeap = new Labelled(Logits.of(Matrix.wrap(logits, ROWS, classes)), labels);
      for (Calibration calibration : Models.calibrations()) {
        assertAgreement(
            Conformal.classifier(score).withCalibration(calibration),
            onHeap.withContext(),
            new Labelled(Logits.of(offHeap), labels).withContext());
      }
    }
  }

  private static void assertAgreement(SetCalibrator calibrator, Labelled data, Labelled offHeap) {
    SetModel reference = data.calibrate(calibrator.withBackend(Backend.REFERENCE));
    SetModel vector =
        offHeap.calibrate(
            calibrator.withBackend(Backend.VECTOR).withExecution(Execution.parallel(2)));
    assertThat(bytes(vector)).isEqualTo(bytes(reference));

    LabelSets expected = reference.at(0.1).predict(data.outputs());
    SetPredictor predictor = vector.at(0.1);
    assertThat(predictor.backend()).isEqualTo(Backend.VECTOR);
    assertThat(predictor.predict(data.outputs())).isEqualTo(expected);
    assertThat(predictor.predict(offHeap.outputs(), Execution.parallel(2))).isEqualTo(expected);
    LabelSet set = new LabelSet();
    for (int row = 0; row < ROWS; row += 5) {
      predictor.predictInto(offHeap.outputs(), row, set);
      assertThat(set.labels()).isEqualTo(expected.labels(row));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#calibrations")
  void theSetHoldsTheLabelsWhosePValueExceedsAlpha(Calibration calibration) {
    Labelled data = Labelled.gaussian(2300, 12, 2).withContext();
    Outputs test = data.slice(2000, 2300).outputs();
    for (Score score : Models.scores()) {
      SetModel model =
          data.slice(0, 2000).calibrate(Conformal.classifier(score).withCalibration(calibration));
      double[][] pValues = model.pValues(test, Execution.parallel(2));
      for (double alpha : new double[] {0.004, 0.1, 0.5}) {
        LabelSets sets = model.at(alpha).predict(test);
        for (int row = 0; row < pValues.length; row++) {
          double[] p = pValues[row];
          assertThat(sets.labels(row))
              .isEqualTo(IntStream.range(0, 12).filter(label -> p[label] > alpha).toArray());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#calibrations")
  void chunksAndShardsGiveTheSameModel(Calibration calibration) {
    Labelled data = Labelled.gaussian(9000, 30, 3).withContext();
    Split split = Split.random(data.rows(), 1234, 0);
    Labelled some = data.select(split.first());
    Labelled others = data.select(split.second());
    for (Score score : List.of(Score.aps(), Score.topK().deterministic())) {
      SetCalibrator calibrator = Conformal.classifier(score).withCalibration(calibration);
      byte[] whole = bytes(data.calibrate(calibrator));

      SetAccumulator chunks = calibrator.newAccumulator().add(others.outputs(), others.labels());
      assertThat(bytes(chunks.finish())).isEqualTo(bytes(others.calibrate(calibrator)));
      assertThat(bytes(chunks.add(some.outputs(), some.labels()).finish())).isEqualTo(whole);

      boolean clustered = calibration.equals(Calibration.clustered());
      SetCalibrator ofShards =
          clustered ? calibrator.withCalibration(Calibration.perClass()) : calibrator;
      SetAccumulator shards =
          calibrator
              .newAccumulator()
              .merge(calibrator.newAccumulator())
              .merge(some.calibrate(ofShards))
              .merge(calibrator.newAccumulator().add(others.outputs(), others.labels()));
      assertThat(bytes(shards.finish())).isEqualTo(whole);
    }
  }

  @Test
  void virtualThreadsShareAPredictor() throws Exception {
    Labelled data = Labelled.gaussian(500, 100, 4);
    SetPredictor predictor = data.calibrate(Conformal.classifier(Score.aps())).at(0.1);
    List<Callable<int[]>> requests =
        IntStream.range(0, data.rows())
            .<Callable<int[]>>mapToObj(
                row -> () -> predictor.predict(data.outputs().matrix.row(row)).labels())
            .toList();
    LabelSets expected = predictor.predict(data.outputs());
    try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
      List<Future<int[]>> answers = executor.invokeAll(requests);
      for (int row = 0; row < data.rows(); row++) {
        assertThat(answers.get(row).get()).isEqualTo(expected.labels(row));
      }
    }
  }

  @Test
  void keysGiveEqualRowsIndependentDraws() {
    Outputs equal = Logits.of(Matrix.copyOf(new float[] {40, 0})).select(new int[4000]);
    int[] labels = new int[4000];
    SetCalibrator aps = Conformal.classifier(Score.aps());
    assertThat(aps.calibrate(equal, labels).at(0.25).predict(equal).totalSize()).isEqualTo(4000);

    Outputs earlier = equal.withKeys(LongStream.range(0, 4000).toArray());
    Outputs later = equal.withKeys(LongStream.range(4000, 8000).toArray());
    long covered = aps.calibrate(earlier, labels).at(0.25).predict(later).totalSize();
    CoverageLaw.of(4000, 4000, 0.25).assertExact(covered / 4000.0);
  }

  /** Plain Java allocates nothing even when interpreted, so the result does not hang on the JIT. */
  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#calibrations")
  void servingIntoAReusedSetAllocatesNothing(Calibration calibration) {
    Labelled data = Labelled.gaussian(2000, 40, 6).withContext();
    SetCalibrator calibrator = Conformal.classifier(Score.aps()).withBackend(Backend.REFERENCE);
    SetPredictor predictor = data.calibrate(calibrator.withCalibration(calibration)).at(0.1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LabelSet set = new LabelSet();
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < 5; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int row = 0; row < data.rows(); row++) {
        predictor.predictInto(data.outputs(), row, set);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}

package dev.ambit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetAccumulator;
import dev.ambit.classification.SetModel;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.Matrix;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.Predictions;
import dev.ambit.regression.Residual;
import dev.ambit.testing.ChildJvm;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.Labelled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedMemoryTest {
  private static final int CHUNK = 100_000;
  private static final int CLASSES = 4;
  private static final List<String> SMALL_HEAP =
      List.of("-Xmx256m", "--add-modules=jdk.incubator.vector");

  @ParameterizedTest
  @ValueSource(strings = {"marginal", "class", "group"})
  void tenMillionRowsCalibrateInChunksIn256Megabytes(String rule, @TempDir Path directory)
      throws Exception {
    Path file = directory.resolve("model");
    ChildJvm.run(SMALL_HEAP, TenMillionRows.class, rule, file.toString());

    SetModel model = SetModel.load(file);
    assertThat(model.calibrationRows()).isEqualTo(10_000_000);
    Labelled test = Labelled.gaussian(CHUNK, CLASSES, -7).withContext();
    CoverageLaw.of(10_000_000, CHUNK, 0.1)
        .assertExact(test.measure(model.at(0.1)).coverage().rate());
  }

  /** All pairs would take 80 GB. */
  @Test
  void oneHundredThousandQueriesNeverMeetAllResidualsAtOnce() throws Exception {
    List<String> lines = ChildJvm.run(SMALL_HEAP, ManyQueries.class).lines().toList();
    CoverageLaw.of(CHUNK, CHUNK, 0.1).assertExact(Double.parseDouble(lines.getLast()));
  }

  static final class TenMillionRows {
    private TenMillionRows() {}

    public static void main(String[] args) throws IOException {
      SetAccumulator accumulator =
          Conformal.classifier(Score.aps())
              .withCalibration(Calibration.named(args[0]))
              .newAccumulator();
      Random random = new Random(1);
      for (int chunk = 0; chunk < 100; chunk++) {
        int[] labels = random.ints(CHUNK, 0, CLASSES).toArray();
        Outputs outputs =
            Logits.of(Matrix.wrap(Labelled.logits(labels, CLASSES, chunk), CHUNK, CLASSES));
        accumulator.add(outputs.withGroups(random.ints(CHUNK, -1, 2).toArray()), labels);
      }
      accumulator.finish().save(Path.of(args[1]));
    }
  }

  static final class ManyQueries {
    private ManyQueries() {}

    public static void main(String[] args) {
      Random random = new Random(2);
      double[] weights = new double[CHUNK];
      Arrays.fill(weights, 0.3);
      Predictions rows = Predictions.of(new double[CHUNK]).withWeights(weights);
      IntervalModel model =
          Conformal.regressor(Residual.ABSOLUTE)
              .withCalibration(Calibration.weighted())
              .calibrate(rows, random.doubles(CHUNK).toArray());
      double[] targets = random.doubles(CHUNK).toArray();
      double[] pValues = model.pValues(rows, targets, Execution.sequential());
      System.out.println(Arrays.stream(pValues).filter(p -> p > 0.1).count() / (double) CHUNK);
    }
  }
}

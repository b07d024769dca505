package dev.ambit.classification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.Guarantee;
import dev.ambit.Threshold;
import dev.ambit.kernels.Matrix;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.Labelled;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteredTest {
  private static final int CLASSES = 101;
  private static final int RARE = 100;

  /** Scores are uniform, on [0, 1) for even classes and on [10, 11) for odd ones. */
  private static final SetCalibrator TWO_KINDS =
      Conformal.classifier(
              Score.custom(
                  "two kinds",
                  (_, u, scores) -> Arrays.setAll(scores, label -> u + label % 2 * 10)))
          .withCalibration(Calibration.clustered());

  @Test
  void unlikeClassesNeverShareAClusterAndRareOnesGetTheMarginalThreshold() {
    SetModel model = rows(10_003, 1).calibrate(TWO_KINDS);
    List<Threshold> thresholds = model.at(0.1).thresholds();

    assertThat(model.guarantee().kind()).isEqualTo(Guarantee.Kind.PER_GROUP);
    assertThat(thresholds.get(RARE).scope()).isEqualTo("class 100, unclustered");
    assertThat(thresholds.get(RARE).rows()).isEqualTo(model.calibrationRows());
    assertThat(thresholds.get(RARE).value()).isBetween(10.7, 10.9);
    for (int label = 0; label < RARE; label++) {
      Threshold threshold = thresholds.get(label);
      if (!threshold.isInfinite() && !threshold.scope().endsWith("unclustered")) {
        assertThat(threshold.value() - label % 2 * 10).isBetween(0.0, 1.0);
      }
    }
  }

  @Test
  void theNumberOfClustersAndTheShareOfRowsFollowTheSmallestClass() {
    int[] labels = IntStream.range(0, 4000).map(row -> row % 100).toArray();
    SetModel model = labelled(labels, 100, 2).calibrate(TWO_KINDS);
    // c = floor(40 * 100 / 175) = 22. The other 45% of the rows are binomial, with deviation 32.
    assertThat(model.guarantee().statement()).contains("each of 11 clusters");
    assertThat(model.calibrationRows()).isBetween(1800 - 4 * 32, 1800 + 4 * 32);
  }

  /** The seed stays fixed, as it does for a user who never sets it. */
  @Test
  void coverageHoldsOverRepeats() {
    int repeats = 100;
    double coverage = 0;
    int[] labels = IntStream.range(0, 4000).map(row -> row % 100).toArray();
    for (int seed = 0; seed < repeats; seed++) {
      List<Threshold> thresholds =
          labelled(labels, 100, seed).calibrate(TWO_KINDS).at(0.1).thresholds();
      for (int label = 0; label < 100; label++) {
        double threshold = thresholds.get(label).value();
        coverage += Math.clamp(threshold - label % 2 * 10, 0, 1) / (100 * repeats);
      }
    }
    CoverageLaw law = CoverageLaw.of(1799, Integer.MAX_VALUE, 0.1).averagedOver(repeats);
    law.assertAtLeast(coverage);
    // Each of 11 clusters can exceed 0.9 by one rank.
    assertThat(coverage).isLessThan(0.9 + 11.0 / 1800 + 4 * law.deviation());
  }

  @Test
  void withRowsForOneClusterItIsMarginalAndWithRowsForAllItIsPerClass() {
    SetCalibrator aps = Conformal.classifier(Score.aps());
    for (int rows : new int[] {200, 2000}) {
      Labelled data = Labelled.gaussian(rows, 3, 3);
      SetModel model = data.calibrate(aps.withCalibration(Calibration.clustered()));
      SetModel same =
          data.calibrate(
              aps.withCalibration(rows == 200 ? Calibration.marginal() : Calibration.perClass()));
      assertThat(model.calibrationRows()).isEqualTo(rows);
      assertThat(model.guarantee().kind()).isEqualTo(same.guarantee().kind());
      assertThat(model.at(0.1).predict(data.outputs()))
          .isEqualTo(same.at(0.1).predict(data.outputs()));
    }
  }

  private static Labelled rows(int rows, long seed) {
    int[] labels = IntStream.range(0, rows).map(row -> row < 3 ? RARE : row % 100).toArray();
    return labelled(labels, CLASSES, seed);
  }

  private static Labelled labelled(int[] labels, int classes, long seed) {
    Outputs outputs = Logits.of(Matrix.wrap(new float[classes], 1, classes));
    double[] draws = new Random(seed).doubles(labels.length).toArray();
    return new Labelled(outputs.select(new int[labels.length]).withDraws(draws), labels);
  }
}

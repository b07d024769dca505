package dev.ambit.classification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.Split;
import dev.ambit.diagnostics.Coverage;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.Labelled;
import dev.ambit.testing.Models;
import dev.ambit.testing.RealData;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected figures are those of TorchCP 1.2.1 in float64, at alpha 0.1. */
class RealDataTest {
  private static final int SPLITS = 20;

  @ParameterizedTest
  @CsvSource({
    "cifar100-resnet20, lac, 0.983112, 15364, 4494",
    "cifar100-vgg19, lac, 0.999446, 18715, 4448",
    "cifar100-repvgg, lac, 0.974209, 10209, 4549",
    "cifar100-resnet20, aps, 0.999690, 114770, 4509",
    "cifar100-vgg19, aps, 0.999927, 69282, 4426",
    "cifar100-repvgg, aps, 0.999886, 352394, 4542"
  })
  void deterministicScoresMatchTorchCp(
      String name, String method, double threshold, long labels, long covered) {
    Labelled data = logits(name, 100);
    boolean lac = method.equals("lac");
    Score score = lac ? Score.lac() : Score.aps().deterministic();
    SetPredictor predictor = data.slice(0, 5000).calibrate(Conformal.classifier(score)).at(0.1);

    double q = predictor.thresholds().getFirst().value();
    assertThat(lac ? -Math.expm1(-q) : q).isCloseTo(threshold, within(0.51e-6));
    SetMetrics metrics = data.slice(5000, 10_000).measure(predictor);
    assertThat(Math.round(metrics.meanSize() * 5000)).isCloseTo(labels, withinPercentage(0.05));
    assertThat(metrics.coverage().covered()).isCloseTo(covered, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "cifar100-resnet20, aps, 4.446, 0.067",
    "cifar100-resnet20, raps, 3.554, 0.033",
    "cifar100-resnet20, saps, 3.699, 0.029",
    "cifar100-vgg19, aps, 4.947, 0.042",
    "cifar100-vgg19, raps, 3.095, 0.024",
    "cifar100-vgg19, saps, 3.769, 0.054",
    "cifar100-repvgg, aps, 11.426, 0.284",
    "cifar100-repvgg, raps, 5.045, 0.062",
    "cifar100-repvgg, saps, 2.188, 0.027"
  })
  void randomisedSizesMatchTorchCp(String name, String method, double size, double deviation) {
    Labelled data = logits(name, 100);
    Score score =
        switch (method) {
          case "aps" -> Score.aps();
          case "raps" -> Score.raps(0.01, 5);
          default -> Score.saps(0.2);
        };
    int seeds = 40;
    double mean = 0;
    for (int seed = 0; seed < seeds; seed++) {
      SetModel model = data.slice(0, 5000).calibrate(Conformal.classifier(score).withSeed(seed));
      mean += data.slice(5000, 10_000).measure(model.at(0.1)).meanSize() / seeds;
    }
    // Both sides are means over 40 seeds.
    assertThat(mean).isCloseTo(size, within(4 * deviation * Math.sqrt(2.0 / seeds)));
  }

  static Stream<Score> everyScore() {
    return Stream.concat(
        Models.scores().stream().flatMap(score -> Stream.of(score, score.deterministic())),
        Stream.of(
            Score.raps(),
            Score.raps(Tuning.forAdaptiveness()),
            Score.saps(),
            Score.aps().withTunedTemperature()));
  }

  /** Three quarters of these probabilities are exactly 0, the true label's in 61 rows. */
  @ParameterizedTest
  @MethodSource("everyScore")
  void tiesAndZerosKeepTheirCoverage(Score score) {
    RealData folder = RealData.named("20news");
    Labelled data = new Labelled(Probabilities.of(folder.matrix("probs", 20)), folder.labels());
    // At 0.005 the threshold lies among the true labels of probability 0.
    for (double alpha : new double[] {0.1, 0.005}) {
      Average average = overSplits(data, score, alpha);
      average.law().assertAtLeast(average.coverage());
    }
  }

  @ParameterizedTest
  @MethodSource("everyScore")
  void coverageIsExactUnlessScoresTie(Score score) {
    Average average = overSplits(logits("cifar100-resnet20", 100), score, 0.1);
    if (score.name().equals("top-k") && !score.isRandomized()) {
      average.law().assertAtLeast(average.coverage());
    } else {
      average.law().assertExact(average.coverage());
    }
  }

  @Test
  void perClassCalibrationLiftsTheClassThatMarginalLeavesBehind() {
    Labelled data = logits("fashion-mnist", 10);
    Labelled calibration = data.slice(0, 5000);
    Labelled test = data.slice(5000, 10_000);
    SetCalibrator lac = Conformal.classifier(Score.lac());
    int shirt = 6;
    assertThat(test.measure(calibration.calibrate(lac).at(0.1)).coverageByClass().get(shirt).rate())
        .isLessThan(0.8);

    SetPredictor perClass =
        calibration.calibrate(lac.withCalibration(Calibration.perClass())).at(0.1);
    test.measure(perClass)
        .coverageByClass()
        .forEach((label, coverage) -> assertLaw(perClass.thresholds().get(label).rows(), coverage));
  }

  @Test
  void perGroupCalibrationCoversEachGroup() {
    Labelled plain = logits("fashion-mnist", 10);
    int[] groups = Arrays.stream(plain.labels()).map(label -> label % 2).toArray();
    Labelled data = new Labelled(plain.outputs().withGroups(groups), plain.labels());
    SetPredictor perGroup =
        data.slice(0, 5000)
            .calibrate(Conformal.classifier(Score.lac()).withCalibration(Calibration.perGroup()))
            .at(0.1);
    data.slice(5000, 10_000)
        .measure(perGroup)
        .coverageByGroup(Arrays.copyOfRange(groups, 5000, 10_000))
        .forEach((group, coverage) -> assertLaw(perGroup.thresholds().get(group).rows(), coverage));
  }

  @Test
  void clusteredCalibrationCoversEachCluster() {
    Labelled data = logits("cifar100-resnet20", 100);
    SetPredictor clustered =
        data.slice(0, 5000)
            .calibrate(Conformal.classifier(Score.aps()).withCalibration(Calibration.clustered()))
            .at(0.1);
    var thresholds = clustered.thresholds();
    var values = thresholds.stream().map(each -> each.value()).toList();
    Labelled test = data.slice(5000, 10_000);
    int[] firstOfCluster =
        Arrays.stream(test.labels()).map(label -> values.indexOf(values.get(label))).toArray();
    var byCluster = test.measure(clustered).coverageByGroup(firstOfCluster);

    assertThat(byCluster).hasSizeBetween(5, 20);
    byCluster.forEach((label, coverage) -> assertLaw(thresholds.get(label).rows(), coverage));
  }

  private static void assertLaw(int calibrationRows, Coverage coverage) {
    CoverageLaw.of(calibrationRows, coverage.rows(), 0.1).assertExact(coverage.rate());
  }

  private record Average(double coverage, CoverageLaw law) {}

  private static Average overSplits(Labelled data, Score score, double alpha) {
    double coverage = 0;
    int calibrationRows = 0;
    for (int seed = 0; seed < SPLITS; seed++) {
      Split split = Split.random(data.rows(), 2000, 1000 + seed);
      SetCalibrator calibrator = Conformal.classifier(score).withAlpha(alpha).withSeed(seed);
      SetModel model = data.select(split.first()).calibrate(calibrator);
      coverage += data.select(split.second()).measure(model.at(alpha)).coverage().rate() / SPLITS;
      calibrationRows = model.calibrationRows();
    }
    return new Average(
        coverage, CoverageLaw.of(calibrationRows, data.rows() - 2000, alpha).averagedOver(SPLITS));
  }

  private static Labelled logits(String name, int classes) {
    RealData folder = RealData.named(name);
    return new Labelled(Logits.of(folder.matrix("logits", classes)), folder.labels());
  }
}

package dev.ambit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import dev.ambit.regression.IntervalCalibrator;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.Intervals;
import dev.ambit.regression.Residual;
import dev.ambit.testing.Labelled;
import dev.ambit.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Stored model files must go on giving the answers stored beside them. That also pins the bits of
 * scores and draws. {@code -Dambit.test.addGolden} writes the files that are missing.
 */
class GoldenModelTest {
  private static final Path ROOT = Path.of("src/test/resources/golden");
  private static final Path CURRENT = ROOT.resolve("format-1");

  @BeforeAll
  static void addMissingFilesIfAsked() throws IOException {
    if (Boolean.getBoolean("ambit.test.addGolden")) {
      Files.createDirectories(CURRENT);
      for (Model model : oneOfEachMethodAndRule()) {
        if (!Files.exists(fileOf(model))) {
          model.save(fileOf(model));
          Files.write(answersOf(fileOf(model)), answers(model));
        }
      }
    }
  }

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(ROOT)) {
      return all.filter(file -> file.toString().endsWith(".ambit")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aStoredModelGivesItsStoredAnswers(Path file) throws IOException {
    assertThat(answers(Conformal.load(file))).isEqualTo(Files.readAllLines(answersOf(file)));
  }

  @Test
  void calibrationStillWritesTheseBytes() {
    for (Model model : oneOfEachMethodAndRule()) {
      assertThat(fileOf(model)).hasBinaryContent(Models.bytes(model));
    }
  }

  private static List<Model> oneOfEachMethodAndRule() {
    List<Model> models = new ArrayList<>();
    Labelled data = rows(600, 1);
    for (Score score : Models.scores()) {
      Calibration rule = Models.calibrations().get(models.size() % 5);
      models.add(data.calibrate(Conformal.classifier(score).withCalibration(rule).withAlpha(0.3)));
    }
    for (Residual residual : Residual.values()) {
      Calibration rule = Models.regressionCalibrations().get(models.size() % 3);
      IntervalCalibrator calibrator = Conformal.regressor(residual).withCalibration(rule);
      models.add(
          (residual == Residual.CQR ? calibrator.separateTails() : calibrator)
              .calibrate(
                  ModelFileTest.predictions(residual, 60), new Random(2).doubles(60).toArray()));
    }
    return models;
  }

  private static List<String> answers(Model model) {
    if (model instanceof SetModel sets) {
      LabelSets predicted = sets.at(0.2).predict(rows(20, 2).outputs());
      return IntStream.range(0, 20)
          .mapToObj(row -> Arrays.toString(predicted.labels(row)))
          .toList();
    }
    IntervalModel intervals = (IntervalModel) model;
    Intervals predicted =
        intervals.at(0.2).predict(ModelFileTest.predictions(intervals.residual(), 5));
    return IntStream.range(0, 5)
        .mapToObj(row -> predicted.lower(row) + " " + predicted.upper(row))
        .toList();
  }

  /** Only {@link Random} and exact arithmetic, which give the same rows on every JVM. */
  private static Labelled rows(int rows, long seed) {
    Random random = new Random(seed);
    int[] labels = new int[rows];
    float[][] logits = new float[rows][12];
    for (int row = 0; row < rows; row++) {
      labels[row] = random.nextInt(12);
      for (int label = 0; label < 12; label++) {
        logits[row][label] = random.nextFloat() * (label == labels[row] ? 9 : 5);
      }
    }
    Outputs outputs = Logits.of(Matrix.copyOf(logits));
    return new Labelled(outputs, labels).withContext();
  }

  private static Path fileOf(Model model) {
    return CURRENT.resolve(model.method() + "-" + model.calibration() + ".ambit");
  }

  private static Path answersOf(Path file) {
    return Path.of(file.toString().replace(".ambit", ".txt"));
  }
}

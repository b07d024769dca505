package dev.ambit;

import static dev.ambit.testing.Models.bytes;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.regression.IntervalCalibrator;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.Predictions;
import dev.ambit.regression.Residual;
import dev.ambit.testing.Labelled;
import dev.ambit.testing.Models;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
  private static final Labelled DATA = Labelled.gaussian(3000, 20, 1).withContext();

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#scores")
  void aLoadedModelGivesTheSameSets(Score score) throws IOException {
    Path file = directory.resolve("model");
    for (Calibration calibration : Models.calibrations()) {
      SetModel model =
          DATA.calibrate(
              Conformal.classifier(score.withTemperature(1.5))
                  .withCalibration(calibration)
                  .withAlpha(0.2)
                  .withSeed(-5)
                  .neverEmpty());
      model.save(file);
      SetModel loaded = SetModel.load(file);

      assertThat(loaded.at(0.3).predict(DATA.outputs()))
          .isEqualTo(model.at(0.3).predict(DATA.outputs()));
      assertThat(loaded.alpha()).isEqualTo(0.2);
      assertThat(loaded.settings()).isEqualTo(model.settings());
      assertThat(loaded.guarantee()).isEqualTo(model.guarantee());
      assertThat(bytes(Conformal.load(file))).isEqualTo(bytes(model));
    }
  }

  @ParameterizedTest
  @EnumSource(Residual.class)
  void aLoadedModelGivesTheSameIntervals(Residual residual) throws IOException {
    Path file = directory.resolve("model");
    Predictions rows = predictions(residual, 200);
    for (Calibration calibration : Models.regressionCalibrations()) {
      IntervalCalibrator both = Conformal.regressor(residual).withCalibration(calibration);
      for (var calibrator : new IntervalCalibrator[] {both, both.separateTails()}) {
        IntervalModel model = calibrator.calibrate(rows, new Random(2).doubles(200).toArray());
        model.save(file);
        assertThat(IntervalModel.load(file).at(0.3).predict(rows))
            .isEqualTo(model.at(0.3).predict(rows));
        assertThat(bytes(Conformal.load(file))).isEqualTo(bytes(model));
      }
    }
  }

  @Test
  void aModelOfAnotherTaskOrOfALaterMethodIsNamed() throws IOException {
    Path file = directory.resolve("model");
    DATA.calibrate(Conformal.classifier(Score.lac())).save(file);
    assertThatExceptionOfType(ModelFormatException.class)
        .isThrownBy(() -> IntervalModel.load(file))
        .withMessage(file + ": the method 'lac' does not give intervals");

    for (String task : new String[] {"sets", "intervals", "shapes"}) {
      new ModelWriter("novel").put("task", task).save(file);
      assertThatExceptionOfType(ModelFormatException.class)
          .isThrownBy(() -> Conformal.load(file))
          .withMessage(file + ": the method 'novel' is unknown to this release of Ambit");
    }
  }

  /** The checksum is mended, so only the checks of the content stand in the way. */
  @ParameterizedTest
  @MethodSource("dev.ambit.testing.Models#calibrations")
  void anAlteredFileIsRefusedOrWorks(Calibration calibration) throws IOException {
    byte[] intact =
        bytes(
            Labelled.gaussian(6, 3, 1)
                .withContext()
                .calibrate(Conformal.classifier(Score.raps(0.1, 1)).withCalibration(calibration)));
    int refused = 0;
    for (int at = 0; at < intact.length - 4; at++) {
      for (int flip : new int[] {0x01, 0x80, 0xFF}) {
        byte[] altered = intact.clone();
        altered[at] ^= (byte) flip;
        CRC32 checksum = new CRC32();
        checksum.update(altered, 0, altered.length - 4);
        ByteBuffer.wrap(altered)
            .order(LITTLE_ENDIAN)
            .putInt(altered.length - 4, (int) checksum.getValue());
        try {
          SetModel model = SetModel.load(new ByteArrayInputStream(altered));
          Outputs row = Labelled.gaussian(1, model.classes(), 1).withContext().outputs();
          row = model.takesKeys() ? row.withKeys(new long[1]) : row;
          assertThat(model.at(0.5).predict(row).rows()).isOne();
        } catch (ModelFormatException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }

  static Predictions predictions(Residual residual, int rows) {
    Random random = new Random(1);
    double[] first = random.doubles(rows).toArray();
    double[] second = random.doubles(rows, 0.5, 2).toArray();
    return (residual == Residual.CQR
            ? Predictions.ofQuantiles(first, second)
            : Predictions.of(first).withScales(second))
        .withGroups(random.ints(rows, 0, 2).toArray())
        .withWeights(random.doubles(rows).toArray());
  }
}

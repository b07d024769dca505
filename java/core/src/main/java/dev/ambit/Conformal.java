package dev.ambit;

import dev.ambit.classification.Score;
import dev.ambit.classification.SetCalibrator;
import dev.ambit.classification.SetModel;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.regression.IntervalCalibrator;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.Residual;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The place to start.
 *
 * {@snippet :
 * SetModel model = Conformal.classifier(Score.raps()).calibrate(Logits.of(matrix), labels);
 * SetPredictor predictor = model.at(0.1);
 * LabelSet set = predictor.predict(logits); // holds the true label with probability 0.9 or more
 * }
 *
 * <p>Calibrate on rows that the underlying model was not trained on. Throughout Ambit, bad input
 * throws {@link IllegalArgumentException} before any state changes. Rows count from 0, and an index
 * past the last throws {@link IndexOutOfBoundsException}.
 */
public final class Conformal {
  private Conformal() {}

  /** Starts a method that turns a classifier's outputs into sets of labels. */
  public static SetCalibrator classifier(Score score) {
    return new SetCalibrator(score);
  }

  /** Starts a method that turns a regressor's outputs into intervals. */
  public static IntervalCalibrator regressor(Residual residual) {
    return new IntervalCalibrator(residual);
  }

  /**
   * Loads a model of any task.
   *
   * @throws ModelFormatException if the file is damaged, too new or no model
   */
  public static Model load(Path path) throws IOException {
    return read(ModelReader.open(path));
  }

  /** As {@link #load(Path)}, from a stream, which is left open at the byte after the model. */
  public static Model load(InputStream in) throws IOException {
    return read(ModelReader.read(in));
  }

  private static Model read(ModelReader file) throws ModelFormatException {
    return switch (file.text("task")) {
      case "sets" -> SetModel.read(file);
      case "intervals" -> IntervalModel.read(file);
      default -> throw file.unknownMethod();
    };
  }
}

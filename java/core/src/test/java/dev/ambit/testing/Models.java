package dev.ambit.testing;

import dev.ambit.Calibration;
import dev.ambit.Model;
import dev.ambit.classification.Score;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The scores and rules that tests cross. */
public final class Models {
  private Models() {}

  /** Returns every built-in score, with fixed parameters. */
  public static List<Score> scores() {
    return List.of(
        Score.lac(),
        Score.aps(),
        Score.raps(0.01, 2),
        Score.saps(0.2),
        Score.topK(),
        Score.margin(),
        Score.logitGap());
  }

  public static List<Calibration> calibrations() {
    return List.of(
        Calibration.marginal(),
        Calibration.perClass(),
        Calibration.perGroup(),
        Calibration.clustered(),
        Calibration.weighted());
  }

  public static List<Calibration> regressionCalibrations() {
    return List.of(Calibration.marginal(), Calibration.perGroup(), Calibration.weighted());
  }

  public static byte[] bytes(Model model) {
    var out = new ByteArrayOutputStream();
    try {
      model.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}

package dev.ambit.cli.method;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import dev.ambit.regression.IntervalCalibrator;
import dev.ambit.regression.Residual;
import java.util.Arrays;
import java.util.List;

/** The regression methods that are one residual under a calibration rule. */
final class IntervalMethods {
  private static final Setting<Calibration> CALIBRATION =
      Settings.calibrationSetting(
          Calibration.marginal(), Calibration.perGroup(), Calibration.weighted());
  private static final Setting<Boolean> SEPARATE_TAILS =
      Setting.flag("separate-tails", false, "Bounds the misses below and above separately.");

  static final List<Method> ALL =
      List.of(
          method(
              Residual.ABSOLUTE,
              "The prediction plus or minus one width for all rows.",
              Role.PREDICTIONS),
          method(
              Residual.NORMALIZED,
              "The prediction plus or minus a multiple of the row's scale.",
              Role.PREDICTIONS,
              Role.SCALES),
          method(
              Residual.CQR,
              "Two predicted quantiles, moved apart or together until they cover.",
              Role.LOWER,
              Role.UPPER));

  private IntervalMethods() {}

  private static Method method(Residual residual, String summary, Role... inputs) {
    return new Method(
        residual.toString(),
        summary,
        IntervalTask.INSTANCE,
        Arrays.stream(inputs).map(Need::of).toList(),
        List.of(CALIBRATION, SEPARATE_TAILS),
        settings -> recipe(residual, settings));
  }

  private static Recipe recipe(Residual residual, Settings settings) {
    IntervalCalibrator joint =
        Conformal.regressor(residual).withCalibration(settings.get(CALIBRATION));
    IntervalCalibrator calibrator = settings.get(SEPARATE_TAILS) ? joint.separateTails() : joint;
    return new Recipe(
        Method.needsOf(settings.get(CALIBRATION)),
        (data, alpha, _, engine) ->
            calibrator
                .withAlpha(alpha)
                .withBackend(engine.backend())
                .withExecution(engine.execution())
                .calibrate(IntervalTask.predictions(data), data.doubles(Role.TARGETS)));
  }
}

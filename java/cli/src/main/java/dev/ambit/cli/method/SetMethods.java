package dev.ambit.cli.method;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetCalibrator;
import dev.ambit.classification.Tuning;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/** The classification methods that are one score under a calibration rule. */
final class SetMethods {
  private enum Goal {
    SIZE,
    ADAPTIVENESS
  }

  private static final Setting<Calibration> CALIBRATION =
      Settings.calibrationSetting(
          Calibration.marginal(),
          Calibration.perClass(),
          Calibration.perGroup(),
          Calibration.clustered(),
          Calibration.weighted());
  private static final Setting<Boolean> RANDOMIZED =
      Setting.flag(
          "randomized",
          true,
          "Whether aps, raps, saps and top-k use a random draw, from keys if given.");
  private static final Setting<Boolean> NEVER_EMPTY =
      Setting.flag("never-empty", false, "Gives the top label in place of an empty set.");
  private static final Setting<Optional<Double>> TEMPERATURE =
      Setting.orAuto(
              "temperature",
              "a number from 1e-6 to 1e6",
              "Divides the logits; auto fits it by likelihood.",
              Setting.number(value -> value >= 1e-6 && value <= 1e6))
          .withFallback("1");
  private static final Setting<Optional<Double>> TUNING_SHARE =
      Setting.orAuto(
          "tuning-share",
          "a number between 0 and 1",
          "The share of rows for whatever is tuned; auto is 0.2, or 0.3 for raps.",
          Setting.number(value -> value > 0 && value < 1));
  private static final Setting<Goal> TUNE =
      Setting.choice("tune", List.of(Goal.values()), "What lambda is tuned for.");
  private static final Setting<Optional<Integer>> K_REG =
      Setting.orAuto(
          "k-reg",
          "a whole number from 0",
          "The ranks that go without a penalty; auto tunes it.",
          Setting.number(value -> value >= 0 && (int) value == value)
              .andThen(value -> value.map(Double::intValue)));
  private static final Lambda RAPS_LAMBDA =
      Lambda.of("from 0", value -> value >= 0, "The penalty for each rank past k-reg");
  private static final Lambda SAPS_LAMBDA =
      Lambda.of("above 0", value -> value > 0, "The step for each rank past the first");

  static final List<Method> ALL =
      List.of(
          method(
              "lac",
              "Labels whose probability is high enough; about the smallest sets.",
              _ -> Score.lac()),
          method(
              "aps",
              "Top labels up to a total probability; adapts most to hard rows.",
              _ -> Score.aps()),
          method(
              "raps",
              "APS with a penalty on low ranks, which keeps sets small.",
              SetMethods::raps,
              RAPS_LAMBDA.fixed,
              K_REG,
              TUNE,
              RAPS_LAMBDA.grid),
          method(
              "saps",
              "APS on the top probability and the rank alone; ignores the softmax tail.",
              SetMethods::saps,
              SAPS_LAMBDA.fixed,
              TUNE,
              SAPS_LAMBDA.grid),
          method("top-k", "The top labels, about equally many for every row.", _ -> Score.topK()),
          method(
              "margin",
              "Labels whose probability is near that of their best rival.",
              _ -> Score.margin()),
          method(
              "logit-gap",
              "Labels whose logit is near the largest; needs no softmax.",
              _ -> Score.logitGap()));

  private SetMethods() {}

  private static Method method(
      String name, String summary, Function<Settings, Score> score, Setting<?>... own) {
    List<Setting<?>> settings = new ArrayList<>(List.of(own));
    settings.addAll(List.of(CALIBRATION, RANDOMIZED, NEVER_EMPTY, TEMPERATURE, TUNING_SHARE));
    return new Method(
        name,
        summary,
        SetTask.INSTANCE,
        List.of(Need.of(Role.LOGITS, Role.PROBS)),
        List.copyOf(settings),
        given -> recipe(score.apply(given), given));
  }

  private static Recipe recipe(Score plain, Settings settings) {
    Score tempered =
        settings
            .get(TEMPERATURE)
            .map(plain::withTemperature)
            .orElseGet(plain::withTunedTemperature);
    Score score = settings.get(RANDOMIZED) ? tempered : tempered.deterministic();
    SetCalibrator calibrator = calibrator(score, settings);
    List<Need> needs = new ArrayList<>(Method.needsOf(settings.get(CALIBRATION)));
    if (score.isRandomized()) {
      needs.add(Need.optional(Role.KEYS));
    }
    return new Recipe(
        needs,
        (data, alpha, seed, engine) ->
            calibrator
                .withAlpha(alpha)
                .withSeed(seed)
                .withBackend(engine.backend())
                .withExecution(engine.execution())
                .calibrate(SetTask.outputs(data), data.ints(Role.LABELS)));
  }

  private static SetCalibrator calibrator(Score score, Settings settings) {
    SetCalibrator calibrator =
        Conformal.classifier(score).withCalibration(settings.get(CALIBRATION));
    calibrator = settings.get(TUNING_SHARE).map(calibrator::withTuningShare).orElse(calibrator);
    return settings.get(NEVER_EMPTY) ? calibrator.neverEmpty() : calibrator;
  }

  private static Score raps(Settings settings) {
    Tuning tuning = RAPS_LAMBDA.tuning(settings);
    Optional<Double> lambda = settings.get(RAPS_LAMBDA.fixed);
    Optional<Integer> kReg = settings.get(K_REG);
    return lambda.isPresent() && kReg.isPresent()
        ? Score.raps(lambda.get(), kReg.get())
        : Score.raps(kReg.map(tuning::withKReg).orElse(tuning));
  }

  private static Score saps(Settings settings) {
    Tuning tuning = SAPS_LAMBDA.tuning(settings);
    return settings.get(SAPS_LAMBDA.fixed).map(Score::saps).orElseGet(() -> Score.saps(tuning));
  }

  /** The two ways to give lambda: one value, or the values to try. */
  private record Lambda(Setting<Optional<Double>> fixed, Setting<Optional<double[]>> grid) {
    static Lambda of(String range, DoublePredicate allowed, String meaning) {
      Function<String, Optional<Double>> number = Setting.number(allowed);
      return new Lambda(
          Setting.orAuto("lambda", "a number " + range, meaning + "; auto tunes it.", number),
          Setting.orAuto(
              "lambdas",
              "numbers " + range + " between commas",
              "The values of lambda to try.",
              text -> {
                List<Optional<Double>> values =
                    Arrays.stream(text.split(",", -1)).map(number).toList();
                return values.stream().allMatch(Optional::isPresent)
                    ? Optional.of(values.stream().mapToDouble(Optional::orElseThrow).toArray())
                    : Optional.empty();
              }));
    }

    Tuning tuning(Settings settings) {
      Tuning tuning = settings.get(TUNE) == Goal.SIZE ? Tuning.forSize() : Tuning.forAdaptiveness();
      Optional<Double> lambda = settings.get(fixed);
      if (lambda.isEmpty()) {
        return settings.get(grid).map(tuning::withLambdas).orElse(tuning);
      }
      if (settings.get(grid).isPresent() || settings.get(TUNE) != Goal.SIZE) {
        throw new UsageException("lambda is fixed, so tune and lambdas have nothing to choose");
      }
      return tuning.withLambdas(lambda.get());
    }
  }
}

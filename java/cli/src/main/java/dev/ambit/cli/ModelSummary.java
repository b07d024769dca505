package dev.ambit.cli;

import static java.util.stream.Collectors.joining;

import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.Task;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/** Describes a model for people. */
final class ModelSummary {
  static final int USUAL_THRESHOLDS = 20;

  private ModelSummary() {}

  /** Lists up to {@code mostThresholds}; of more, it shows the extremes and the median. */
  static void print(Model model, MissRate rate, int mostThresholds, Console console)
      throws IOException {
    Task task = Task.of(model);
    List<Threshold> thresholds = task.thresholds(model, rate);
    TextTable facts =
        new TextTable()
            .add("method", model.method())
            .add("predicts", task.name())
            .add("calibration", model.calibration())
            .add("rows", model.calibrationRows())
            .add("alpha", AlphaOptions.describe(rate))
            .add("settings", settings(model))
            .add("guarantee", model.guarantee().statement());
    if (thresholds.size() == 1) {
      facts.add("threshold", describe(model, thresholds.getFirst()));
    } else {
      long infinite = thresholds.stream().filter(Threshold::isInfinite).count();
      facts.add(
          "thresholds", thresholds.size() + (infinite == 0 ? "" : ", " + infinite + " infinite"));
      if (thresholds.size() <= mostThresholds) {
        thresholds.forEach(threshold -> facts.add("", describe(model, threshold)));
      } else {
        List<Threshold> sorted =
            thresholds.stream().sorted(Comparator.comparingDouble(Threshold::value)).toList();
        facts
            .add("  smallest", describe(model, sorted.getFirst()))
            .add("  median", describe(model, sorted.get(sorted.size() / 2)))
            .add("  largest", describe(model, sorted.getLast()))
            .add("", "'ambit inspect --all' lists every one");
      }
    }
    facts.print(console);
  }

  private static String settings(Model model) {
    return model.settings().entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(joining(" "));
  }

  private static String describe(Model model, Threshold threshold) {
    String scope = " for " + threshold.scope() + ", from " + Text.count(threshold.rows(), "row");
    if (threshold.isInfinite()) {
      return "infinite"
          + scope
          + (threshold.rows() < threshold.rowsNeeded() ? "; needs " + threshold.rowsNeeded() : "");
    }
    String value = Text.number(threshold.value());
    return !model.method().equals("lac")
        ? value + scope
        : "%s as -log p, %s as 1 - p,%s"
            .formatted(value, Text.number(-Math.expm1(-threshold.value())), scope);
  }
}

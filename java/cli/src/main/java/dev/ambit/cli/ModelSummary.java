package dev.ambit.cli;

import static java.util.stream.Collectors.joining;

import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.cli.method.Cutoff;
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
    List<Cutoff> cutoffs = task.cutoffs(model, rate);
    TextTable facts =
        new TextTable()
            .add("method", model.method())
            .add("predicts", task.name())
            .add("calibration", model.calibration())
            .add("rows", model.calibrationRows())
            .add("alpha", AlphaOptions.describe(rate))
            .add("settings", settings(model))
            .add("guarantee", model.guarantee().statement());
    if (cutoffs.size() == 1) {
      facts.add("threshold", describe(cutoffs.getFirst()));
    } else {
      long infinite = cutoffs.stream().filter(cutoff -> cutoff.threshold().isInfinite()).count();
      facts.add(
          "thresholds", cutoffs.size() + (infinite == 0 ? "" : ", " + infinite + " infinite"));
      if (cutoffs.size() <= mostThresholds) {
        cutoffs.forEach(cutoff -> facts.add("", describe(cutoff)));
      } else {
        List<Cutoff> sorted =
            cutoffs.stream()
                .sorted(Comparator.comparingDouble(cutoff -> cutoff.threshold().value()))
                .toList();
        facts
            .add("  smallest", describe(sorted.getFirst()))
            .add("  median", describe(sorted.get(sorted.size() / 2)))
            .add("  largest", describe(sorted.getLast()))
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

  private static String describe(Cutoff cutoff) {
    Threshold threshold = cutoff.threshold();
    String scope = " for " + threshold.scope() + ", from " + Text.count(threshold.rows(), "row");
    if (threshold.isInfinite()) {
      return "infinite" + scope + (cutoff.hasTooFewRows() ? "; needs " + cutoff.rowsNeeded() : "");
    }
    String value = Text.number(threshold.value());
    return cutoff.oneMinusP().isEmpty()
        ? value + scope
        : "%s as -log p, %s as 1 - p,%s"
            .formatted(value, Text.number(cutoff.oneMinusP().getAsDouble()), scope);
  }
}

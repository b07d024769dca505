package dev.ambit.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ambit.Model;
import dev.ambit.Split;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.method.Engine;
import dev.ambit.cli.method.Json;
import dev.ambit.cli.method.Metric;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.Recipe;
import dev.ambit.cli.method.Task;
import dev.ambit.cli.method.UsageException;
import dev.ambit.diagnostics.Coverage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    description = "Measures coverage and size, calibrating and testing on random halves.",
    customSynopsis = "ambit evaluate --method M INPUTS [OPTIONS]",
    modelTransformer = InputOptions.class)
final class EvaluateCommand extends InputCommand {
  private static final int MAX_SPLITS = 100_000;

  enum Format {
    TABLE,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin private MethodOptions options = new MethodOptions();
  @Mixin private AlphaOptions alphaOptions = new AlphaOptions();

  @Option(names = "--splits", paramLabel = "N", description = "How many to average (default: 20).")
  private int splits = 20;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "${COMPLETION-CANDIDATES} (default: table).")
  private Format format = Format.TABLE;

  @Mixin private EngineOptions engineOptions = new EngineOptions();

  @Override
  public void run(Console console) throws IOException {
    if (splits < 1 || splits > MAX_SPLITS) {
      throw new UsageException("--splits is " + splits + "; expected 1 to " + MAX_SPLITS);
    }
    MissRate rate = alphaOptions.rate().orElse(MissRate.of(MethodOptions.DEFAULT_ALPHA));
    Recipe recipe = options.recipe();
    Engine engine = engineOptions.engine();
    Dataset data = options.read(sources(), console);
    data.requireRows(2, "evaluation");
    Evaluation evaluation = evaluate(recipe, data, rate, engine, console);
    int calibrationRows = data.rows() - evaluation.testRows;
    switch (format) {
      case TABLE -> printTable(evaluation, rate, calibrationRows, console);
      case JSON -> printJson(evaluation, rate, calibrationRows, console);
    }
  }

  private Evaluation evaluate(
      Recipe recipe, Dataset data, MissRate rate, Engine engine, Console console) {
    Task task = options.method().task();
    Evaluation evaluation = new Evaluation(data.rows() / 2);
    SplittableRandom seeds = new SplittableRandom(options.seed);
    int troubledSplits = 0;
    List<String> firstTrouble = List.of();
    for (int i = 0; i < splits; i++) {
      Split split = Split.random(data.rows(), data.rows() - evaluation.testRows, seeds.nextLong());
      Dataset test = data.select(split.second());
      Model model =
          recipe
              .calibrator()
              .calibrate(data.select(split.first()), rate.alpha(), seeds.nextLong(), engine);
      evaluation.add(task.predictor(model, rate, engine).predict(test));

      Warnings warnings = new Warnings(model, rate);
      List<String> trouble = new ArrayList<>(warnings.infiniteThresholds());
      warnings.unknownGroups(test).ifPresent(trouble::add);
      if (!trouble.isEmpty() && troubledSplits++ == 0) {
        firstTrouble = trouble;
      }
    }
    for (String trouble : firstTrouble) {
      console.warn(
          "%s of %s splits have an infinite threshold; in the first, %s"
              .formatted(troubledSplits, splits, trouble));
    }
    return evaluation;
  }

  private void printTable(
      Evaluation evaluation, MissRate rate, int calibrationRows, Console console)
      throws IOException {
    Coverage.Bounds bounds = evaluation.coverageInterval();
    TextTable table =
        new TextTable()
            .add("method", options.method().name())
            .add("alpha", AlphaOptions.describe(rate))
            .add(
                "splits",
                "%s, each with %s to calibrate and %s to test"
                    .formatted(splits, Text.count(calibrationRows, "row"), evaluation.testRows))
            .add("coverage", Text.fixed(evaluation.coverage(), 4))
            .add("  95% interval", Text.range(bounds.lower(), bounds.upper()))
            .add(
                "  single splits",
                Text.range(evaluation.lowestCoverage(), evaluation.highestCoverage()));
    evaluation.means().forEach((metric, mean) -> table.add(metric.label(), Text.number(mean)));
    table.print(console);
  }

  private void printJson(Evaluation evaluation, MissRate rate, int calibrationRows, Console console)
      throws IOException {
    Coverage.Bounds bounds = evaluation.coverageInterval();
    try (JsonGenerator json = Json.to(console.out())) {
      json.writeStartObject();
      json.writeStringField("method", options.method().name());
      json.writeNumberField("alpha", rate.alpha());
      json.writeNumberField("seed", options.seed);
      json.writeNumberField("splits", splits);
      json.writeNumberField("calibration_rows", calibrationRows);
      json.writeNumberField("test_rows", evaluation.testRows);
      json.writeNumberField("coverage", evaluation.coverage());
      json.writeNumberField("coverage_lower", bounds.lower());
      json.writeNumberField("coverage_upper", bounds.upper());
      json.writeNumberField("coverage_min", evaluation.lowestCoverage());
      json.writeNumberField("coverage_max", evaluation.highestCoverage());
      for (Map.Entry<Metric, Double> mean : evaluation.means().entrySet()) {
        Json.writeNumberOrNull(json, mean.getKey().key(), mean.getValue());
      }
      json.writeEndObject();
    }
    console.println("");
  }
}

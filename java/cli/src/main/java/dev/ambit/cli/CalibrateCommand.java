package dev.ambit.cli;

import dev.ambit.Model;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Sources;
import dev.ambit.cli.method.Engine;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description = "Calibrates a method on held-out rows, and saves the model.",
    customSynopsis = "ambit calibrate --method M INPUTS --out MODEL [OPTIONS]",
    modelTransformer = InputOptions.class)
final class CalibrateCommand extends InputCommand {
  @Mixin private MethodOptions options = new MethodOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The file to write.")
  private Path out = Path.of("");

  @Option(
      names = "--alpha",
      paramLabel = "A",
      converter = AlphaOptions.Converter.class,
      description = "The miss rate to tune for, and to predict at by default (default: 0.1).")
  private double alpha = MethodOptions.DEFAULT_ALPHA;

  @Mixin private EngineOptions engineOptions = new EngineOptions();

  @Override
  public void run(Console console) throws IOException {
    Recipe recipe = options.recipe();
    Engine engine = engineOptions.engine();
    Sources sources = sources();
    OutputFile file = new OutputFile(out, sources.files());
    Dataset data = options.read(sources, console);
    data.requireRows(1, "calibration");
    Model model = recipe.calibrator().calibrate(data, alpha, options.seed, engine);
    file.write(model::save);
    MissRate rate = MissRate.of(alpha);
    new Warnings(model, rate).infiniteThresholds().forEach(console::warn);
    Warnings.untuned(model).ifPresent(console::warn);
    if (!file.isStandardOutput()) {
      ModelSummary.print(model, rate, ModelSummary.USUAL_THRESHOLDS, console);
    }
  }
}

package dev.ambit.cli;

import dev.ambit.Model;
import dev.ambit.cli.method.MissRate;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Shows a model's method, settings, guarantee and thresholds.")
final class InspectCommand implements Subcommand {
  @Mixin private ModelFile modelFile = new ModelFile();
  @Mixin private AlphaOptions alphaOptions = new AlphaOptions();

  @Option(names = "--all", description = "Lists every threshold, however many there are.")
  private boolean all;

  @Override
  public void run(Console console) throws IOException {
    Optional<MissRate> given = alphaOptions.rate();
    Model model = modelFile.load();
    ModelSummary.print(
        model,
        given.orElse(MissRate.of(model.alpha())),
        all ? Integer.MAX_VALUE : ModelSummary.USUAL_THRESHOLDS,
        console);
  }
}

package dev.ambit.cli;

import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Sources;
import dev.ambit.cli.method.Method;
import dev.ambit.cli.method.Recipe;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of the commands that calibrate. */
final class MethodOptions {
  static final double DEFAULT_ALPHA = 0.1;

  @Option(
      names = "--method",
      required = true,
      paramLabel = "M",
      description = "One of those that 'ambit methods' lists.")
  private String name = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the method. Repeat it for more.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of all random draws and splits (default: 0).")
  long seed;

  Method method() {
    return Method.named(name);
  }

  Recipe recipe() {
    return method().configure(assignments);
  }

  /** Reads what the method needs for calibration. */
  Dataset read(Sources sources, Console console) {
    List<Need> needs = new ArrayList<>(method().calibrationNeeds());
    needs.addAll(recipe().extraNeeds());
    return sources.read(needs, method().name(), console::warn);
  }
}

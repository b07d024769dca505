package dev.ambit.cli;

import static java.util.stream.Collectors.joining;

import dev.ambit.cli.data.Need;
import dev.ambit.cli.method.Method;
import dev.ambit.cli.method.Setting;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "methods", description = "Lists the methods, with their inputs and settings.")
final class MethodsCommand implements Subcommand {
  @Parameters(paramLabel = "M", arity = "0..1", description = "A method to explain in full.")
  private @Nullable String name;

  @Override
  public void run(Console console) throws IOException {
    TextTable table = new TextTable();
    if (name == null) {
      for (Method method : Method.all()) {
        String defaults =
            method.settings().stream().map(MethodsCommand::byDefault).collect(joining(" "));
        introduce(method, table).add("  settings", defaults).add("");
      }
      table.add("'ambit methods M' explains the settings of one method.");
    } else {
      Method method = Method.named(name);
      introduce(method, table);
      for (Setting<?> setting : method.settings()) {
        table
            .add("  " + byDefault(setting), setting.description())
            .add("", "Takes " + setting.accepted() + ".");
      }
    }
    table.print(console);
  }

  private static TextTable introduce(Method method, TextTable table) {
    String inputs = method.calibrationNeeds().stream().map(Need::toString).collect(joining(", "));
    return table
        .add(method.name(), method.summary())
        .add("  predicts", method.task().name())
        .add("  inputs", inputs);
  }

  private static String byDefault(Setting<?> setting) {
    return setting.key() + "=" + setting.fallback();
  }
}

package dev.ambit.cli;

import dev.ambit.cli.data.Role;
import dev.ambit.cli.data.Sources;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command {@code --data} and one flag for each {@link Role}. */
final class InputOptions implements IModelTransformer {
  private static final String DATA = "--data";

  @Override
  public CommandSpec transform(CommandSpec command) {
    ArgGroupSpec.Builder inputs =
        ArgGroupSpec.builder()
            .heading("%nInputs, as .npy, CSV or TSV; 'ambit methods' says which a method reads:%n")
            .validate(false);
    inputs.addArg(option(DATA, "DIR", "A directory of files named by role, such as logits.npy."));
    for (Role role : Role.values()) {
      inputs.addArg(option(role.flag(), "FILE", role.description()));
    }
    return command.addArgGroup(inputs.build());
  }

  static Sources sources(CommandSpec command) {
    Map<Role, Path> named = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      Path file = command.findOption(role.flag()).getValue();
      if (file != null) {
        named.put(role, file);
      }
    }
    return new Sources(named, command.findOption(DATA).getValue());
  }

  private static OptionSpec option(String flag, String label, String description) {
    return OptionSpec.builder(flag)
        .type(Path.class)
        .paramLabel(label)
        .description(description)
        .build();
  }
}

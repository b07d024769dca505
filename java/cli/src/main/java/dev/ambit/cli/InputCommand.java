package dev.ambit.cli;

import dev.ambit.cli.data.Sources;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that takes {@link InputOptions}. */
abstract class InputCommand implements Subcommand {
  @Spec private @Nullable CommandSpec spec;

  final Sources sources() {
    return InputOptions.sources(Objects.requireNonNull(spec));
  }
}

package dev.ambit.cli;

import dev.ambit.Conformal;
import dev.ambit.Model;
import dev.ambit.ModelFormatException;
import dev.ambit.cli.data.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The argument of the commands that load a model. */
final class ModelFile {
  @Parameters(paramLabel = "MODEL", description = "A file that 'ambit calibrate' or Java wrote.")
  Path path = Path.of("");

  Model load() {
    try {
      return Conformal.load(path);
    } catch (ModelFormatException namesTheFile) {
      throw new BadInputException(String.valueOf(namesTheFile.getMessage()));
    } catch (IOException e) {
      throw new BadInputException(path, e);
    }
  }
}

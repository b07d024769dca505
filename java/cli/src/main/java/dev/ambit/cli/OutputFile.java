package dev.ambit.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ambit.cli.data.BadInputException;
import dev.ambit.cli.method.UsageException;
import dev.ambit.internal.io.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file that {@code --out} names. It appears whole or not at all. */
final class OutputFile {
  private static final List<String> STANDARD_OUTPUT = List.of("-", "/dev/stdout", "/dev/fd/1");

  private final Path path;

  /** Refuses, before any work is done, a path that cannot be written or is one of the inputs. */
  OutputFile(Path path, List<Path> inputs) {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw new BadInputException(path, "is a directory");
    }
    if (!Files.isDirectory(path.toAbsolutePath().resolveSibling("."))) {
      throw new BadInputException(path, "no such directory");
    }
    for (Path input : inputs) {
      if (isSameFile(input)) {
        throw new UsageException("--out would overwrite the input " + input);
      }
    }
  }

  /** Returns whether the path stands for standard output, which then takes nothing else. */
  boolean isStandardOutput() {
    return STANDARD_OUTPUT.contains(path.toString());
  }

  void write(AtomicFile.Content content) {
    try {
      if (isStandardOutput()) {
        var out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        content.writeTo(out);
        out.flush();
      } else if (path.startsWith("/dev/fd")
          || path.equals(Path.of("/dev/stderr"))
          || (Files.exists(path) && !Files.isRegularFile(path))) {
        // A rename would put a new file in the place of the device, pipe or redirection.
        try (OutputStream out = Files.newOutputStream(path, WRITE, APPEND)) {
          content.writeTo(out);
        }
      } else {
        AtomicFile.write(path, content);
      }
    } catch (IOException e) {
      if (!Console.isClosedPipe(e)) {
        throw new BadInputException(path, e);
      }
    }
  }

  private boolean isSameFile(Path input) {
    try {
      return !isStandardOutput()
          && Files.isRegularFile(path)
          && Files.exists(input)
          && Files.isSameFile(path, input);
    } catch (IOException e) {
      throw new BadInputException(input, e);
    }
  }
}

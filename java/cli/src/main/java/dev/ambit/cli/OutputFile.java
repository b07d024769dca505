package dev.ambit.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ambit.cli.data.BadInputException;
import dev.ambit.cli.method.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The file that {@code --out} names. It appears whole or not at all. */
final class OutputFile {
  private final Path path;

  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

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

  void write(Content content) {
    try {
      if (!Files.exists(path)) {
        replace(path, content);
      } else if (Files.isRegularFile(path)) {
        replace(path.toRealPath(), content);
      } else {
        // A rename would put a file in the place of the device or pipe.
        try (OutputStream out = Files.newOutputStream(path, WRITE)) {
          content.writeTo(out);
        }
      }
    } catch (IOException e) {
      if (!Console.isClosedPipe(e)) {
        throw new BadInputException(path, e);
      }
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path temporary = target.resolveSibling(".ambit-" + UUID.randomUUID() + ".tmp");
    // A signal skips the finally block.
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(temporary, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private boolean isSameFile(Path input) {
    try {
      return Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input);
    } catch (IOException e) {
      throw new BadInputException(input, e);
    }
  }
}

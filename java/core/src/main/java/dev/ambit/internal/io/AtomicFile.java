package dev.ambit.internal.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;

/** Replaces a file so that a reader, even after a crash, finds the old or the new content whole. */
public final class AtomicFile {
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path path, Content content) throws IOException {
    Path target = followLinks(path);
    // Files.createTempFile would make the model readable by its owner only.
    Path temporary = target.resolveSibling(".ambit-" + UUID.randomUUID() + ".tmp");
    FileChannel channel = create(temporary, path);
    try {
      try (channel) {
        keepPermissions(target, temporary);
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(temporary, target, ATOMIC_MOVE);
    } catch (Throwable failure) {
      try {
        Files.deleteIfExists(temporary);
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    if (Files.exists(old) && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
    }
  }

  private static Path followLinks(Path path) throws IOException {
    if (!Files.exists(path)) {
      return path;
    }
    // A rename would replace a device or a pipe instead of writing to it.
    if (!Files.isRegularFile(path)) {
      String reason = Files.isDirectory(path) ? "is a directory" : "is not a regular file";
      throw new FileSystemException(path.toString(), null, reason);
    }
    return path.toRealPath();
  }

  /** Creates the temporary file, reporting the usual failures under the name the caller knows. */
  private static FileChannel create(Path temporary, Path path) throws IOException {
    try {
      return FileChannel.open(temporary, CREATE_NEW, WRITE);
    } catch (NoSuchFileException e) {
      throw causedBy(new NoSuchFileException(path.toString(), null, "no such directory"), e);
    } catch (AccessDeniedException e) {
      throw causedBy(new AccessDeniedException(path.toString(), null, "permission denied"), e);
    } catch (FileSystemException e) {
      throw causedBy(new FileSystemException(path.toString(), null, e.getReason()), e);
    }
  }

  private static IOException causedBy(IOException exception, IOException cause) {
    exception.initCause(cause);
    return exception;
  }
}

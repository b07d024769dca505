package dev.ambit.cli.data;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** A file that cannot be used. The message is one line, and the exit status is 1. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  /** Reads like "labels.csv: has no rows". */
  public BadInputException(Object file, String complaint) {
    this(file + ": " + complaint);
  }

  /** Puts a failure to read or write into words; the usual ones carry only a path. */
  public BadInputException(Object file, IOException cause) {
    super(file + ": " + reason(cause), cause);
  }

  private static String reason(IOException failure) {
    return switch (failure) {
      case FileSystemException e when e.getReason() != null -> e.getReason();
      case NoSuchFileException _ -> "no such file or directory";
      case NotDirectoryException _ -> "is not a directory";
      case AccessDeniedException _ -> "permission denied";
      default -> Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    };
  }
}

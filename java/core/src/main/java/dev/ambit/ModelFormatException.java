package dev.ambit;

import java.io.IOException;

/**
 * Thrown when a file or stream is not a model that this version of Ambit can load: it is foreign,
 * truncated, corrupt, too large or of a newer format. The message is one line and names the file.
 */
public final class ModelFormatException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the file and says what is wrong with it. */
  public ModelFormatException(String message) {
    super(message);
  }
}

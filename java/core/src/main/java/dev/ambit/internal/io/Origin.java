package dev.ambit.internal.io;

import dev.ambit.ModelFormatException;

/** Where a model comes from, for messages that name it. */
record Origin(String name) {
  /** The text may quote the file's own content, so control characters are masked. */
  ModelFormatException error(String what) {
    return new ModelFormatException(
        (name + ": " + what).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
  }

  ModelFormatException corrupt(String what) {
    return error("corrupt model: " + what);
  }

  ModelFormatException truncated(long found, long expected) {
    return error("truncated model: found " + found + " of " + expected + " bytes");
  }
}

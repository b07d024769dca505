package dev.ambit.cli;

import java.io.IOException;

/** A command whose fields the parser has filled. */
interface Subcommand {
  /**
   * Does the command's work.
   *
   * @throws IOException only if standard output fails
   */
  void run(Console console) throws IOException;
}

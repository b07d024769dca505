package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Standard output, for results, and standard error, for all else. */
final class Console {
  private static final int BUFFER_CHARS = 1 << 16;

  private final Writer out;
  private final PrintStream err;
  private final Set<String> warnings = new LinkedHashSet<>();

  Console(OutputStream out, OutputStream err) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER_CHARS);
    this.err = new PrintStream(err, true, UTF_8);
  }

  Writer out() {
    return out;
  }

  void println(String line) throws IOException {
    out.append(line).append('\n');
  }

  /** Holds a warning until the end, so that results do not bury it and an error stands alone. */
  void warn(String warning) {
    warnings.add(warning);
  }

  void printWarnings() {
    warnings.forEach(warning -> error("warning: " + warning));
  }

  void error(@Nullable String message) {
    err.print("ambit: " + Text.printable(String.valueOf(message)) + "\n");
  }

  void usage(String text) {
    err.print(text);
  }

  /** Java tells a closed pipe only by a message in the user's language, so this breaks one. */
  static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
  }
}

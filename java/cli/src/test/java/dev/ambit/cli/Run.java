package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What one command did. */
record Run(int status, String out, String err) {
  /** Runs a command in this JVM. A string is split at spaces; a path stays whole. */
  static Run ambit(Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status = Main.run(words(args).toArray(String[]::new), out, err);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a process, and keeps its output in a directory meanwhile. */
  static Run of(ProcessBuilder command, Path scratch) {
    try {
      Path out = Files.createTempFile(scratch, "out", ".txt");
      Path err = Files.createTempFile(scratch, "err", ".txt");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      } finally {
        process.destroy();
      }
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Prepares a process that inherits no JVM flags. */
  static ProcessBuilder process(Object... args) {
    ProcessBuilder command = new ProcessBuilder(words(args));
    command
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "AMBIT_OPTS"));
    return command;
  }

  static List<String> words(Object... args) {
    return Arrays.stream(args)
        .flatMap(
            arg ->
                arg instanceof String text
                    ? Stream.of(text.split(" ", -1))
                    : Stream.of(arg.toString()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Checks that the command succeeded without a warning. */
  Run clean() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return this;
  }

  Run warns(String... parts) {
    assertThat(err).startsWith("ambit: warning: ").contains(parts);
    assertThat(status).isZero();
    return this;
  }

  /** Checks for one line of error and no results. */
  void fails(int expectedStatus, String... parts) {
    assertThat(err).startsWith("ambit: ").contains(parts).hasLineCount(1);
    assertThat(out).isEmpty();
    assertThat(status).isEqualTo(expectedStatus);
  }

  List<String> lines() {
    return out.lines().toList();
  }

  /** Parses the output strictly as one flat JSON object, and returns its numbers and nulls. */
  Map<String, Double> json() {
    Map<String, Double> fields = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        if (value != JsonToken.VALUE_STRING) {
          fields.put(name, value == JsonToken.VALUE_NULL ? null : parser.getDoubleValue());
        }
      }
      assertThat(parser.nextToken()).isNull();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return fields;
  }
}

package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.cli.method.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The shaded jar, in a JVM with no flags. This JVM has the vector module. */
class PackagedJarIT extends WithFiles {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final Path JAR = Path.of(System.getProperty("ambit.test.jar"));

  @TempDir static Path data;

  @BeforeAll
  static void writeRows() {
    Fixtures.synthetic(data, 1000, 67);
  }

  static Stream<String> scores() {
    return Method.all().stream()
        .filter(method -> method.task().name().equals("sets"))
        .map(Method::name);
  }

  @ParameterizedTest
  @MethodSource("scores")
  void plainJavaGivesTheSameModelAndSets(String score) {
    calibrate(score, "--backend vector --data", data).clean();
    String expected = predict("--backend vector --format jsonl --data", data).clean().out();

    Path plain = directory.resolve("plain.ambit");
    checkNotice(jar("", "calibrate --method", score, "--data", data, "--out", plain));
    assertThat(plain).hasSameBinaryContentAs(model());
    Run run = jar("", "predict --format jsonl", plain, "--data", data);
    checkNotice(run);
    assertThat(run.out()).isEqualTo(expected).hasLineCount(1000);
  }

  @Test
  void doctorSaysHowToMendTheFallback() {
    assertThat(jar("", "doctor").out())
        .containsPattern("vector +unavailable")
        .containsPattern(
            "scoring +reference +start the JVM with --add-modules jdk.incubator.vector");
  }

  @Test
  void aDemandedBackendMustLoad() {
    jar("", "evaluate --method lac --backend vector --data", data).fails(1, "--add-modules");
  }

  @Test
  void runningOutOfMemoryIsOneLine() {
    Path large = file("large.csv", "1,2,3,4,5,6,7,8\n".repeat(500_000));
    jar("-Xmx24m", "evaluate --method lac --data", data, "--logits", large)
        .fails(1, "out of memory", "-Xmx");
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException, InterruptedException {
    Process process = Run.process(JAVA, "-jar", JAR, "methods").start();
    process.getInputStream().close();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  private Run jar(String flags, Object... args) {
    ProcessBuilder command = Run.process(JAVA, flags, "-jar", JAR);
    command.command(Stream.concat(command.command().stream(), Run.words(args).stream()).toList());
    return Run.of(command, directory);
  }

  private static void checkNotice(Run run) {
    assertThat(run.err())
        .startsWith("ambit: note:")
        .contains("--add-modules jdk.incubator.vector")
        .hasLineCount(1);
    assertThat(run.status()).isZero();
  }
}

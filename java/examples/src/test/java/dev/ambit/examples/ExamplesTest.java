package dev.ambit.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  /** At 7,000 calibration and 10,000 test rows or more, coverage deviates by under 0.005. */
  @ParameterizedTest
  @ValueSource(
      classes = {ServeSets.class, CalibrateInChunks.class, OwnScore.class, ServeIntervals.class})
  void eachReachesItsCoverage(Class<?> example) throws ReflectiveOperationException {
    PrintStream console = System.out;
    var captured = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(captured, true, UTF_8));
      example.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    String last = captured.toString(UTF_8).lines().toList().getLast();
    assertThat(Double.parseDouble(last.replace("coverage ", ""))).isCloseTo(0.9, within(4 * 0.005));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/classification.md",
        "docs/calibration.md",
        "docs/regression.md"
      })
  void theManualQuotesTheExamples(String page) throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/ambit/examples"))) {
      for (Path file : files.toList()) {
        sources.append(squeeze(Files.readString(file)));
      }
    }
    List<String> blocks =
        JAVA_BLOCK
            .matcher(Files.readString(Path.of("../..", page)))
            .results()
            .map(block -> squeeze(block.group(1)))
            .toList();
    assertThat(blocks).isNotEmpty().allMatch(block -> sources.indexOf(block) >= 0);
  }

  private static String squeeze(String code) {
    return code.replaceAll("\\s", "");
  }
}

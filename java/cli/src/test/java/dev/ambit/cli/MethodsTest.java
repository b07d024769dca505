package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.Conformal;
import dev.ambit.Model;
import dev.ambit.cli.method.Method;
import dev.ambit.diagnostics.Coverage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method and setting, on synthetic rows. */
class MethodsTest extends WithFiles {
  @TempDir static Path data;

  @BeforeAll
  static void writeRows() {
    Fixtures.synthetic(data, 2000, 24);
  }

  static Stream<String> methods() {
    return Method.all().stream().map(Method::name);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void runsWithNoSettingAndCovers(String method) throws IOException {
    calibrate(method, "--data", data).clean();
    assertThat(Conformal.load(model()).method()).isEqualTo(method);
    assertThat(predict("--format jsonl --data", data).clean().lines()).hasSize(2000);

    Map<String, Double> figures = evaluate(method);
    // One split's coverage has a deviation of up to 0.015, and the mean of 20 of 0.0034.
    assertThat(figures.get("coverage")).isCloseTo(0.9, within(0.012));
    assertThat(figures.get("size")).isBetween(1.0, 24.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          raps --set lambda=0.03 --set kReg=2        | 2000 | lambda=0.03, k-reg=2,
          raps --set lambda=0.03                     | 1400 | lambda=0.03,
          raps --set K_REG=7                         | 1400 | k-reg=7,
          raps --set lambdas=0.04,0.04 --set k-reg=1 | 1400 | lambda=0.04, k-reg=1,
          raps --set tuningShare=0.5                 | 1000 | randomized=true
          saps                                       | 1600 | randomized=true
          saps --set lambda=9 --set lambda=0.3       | 2000 | lambda=0.3,
          saps --set lambdas=0.77                    | 1600 | lambda=0.77,
          aps --set randomized=FALSE                 | 2000 | randomized=false
          aps --seed -42                             | 2000 | seed=-42
          lac --set randomized=false                 | 2000 | temperature=1.0
          lac --set temperature=2.5                  | 2000 | temperature=2.5
          lac --set temperature=auto                 | 1600 | temperature=
          top-k --set neverEmpty=true                | 2000 | never-empty=true
          cqr --set separate_tails=true              | 2000 | separate-tails=true
          """)
  void settingsReachTheModel(String arguments, int rows, String expected) throws IOException {
    calibrate(arguments, "--data", data).clean();
    Model model = Conformal.load(model());
    assertThat(model.calibrationRows()).isEqualTo(rows);
    assertThat(model.settings().toString()).contains(expected);
  }

  @Test
  void tuningForAdaptivenessTriesSmallPenalties() throws IOException {
    calibrate("raps --set tune=size --data", data).clean();
    assertThat(Double.valueOf(Conformal.load(model()).settings().get("lambda")))
        .isGreaterThan(0.002);
    calibrate("raps --set tune=adaptiveness --data", data).clean();
    assertThat(Double.valueOf(Conformal.load(model()).settings().get("lambda")))
        .isLessThanOrEqualTo(0.002);
  }

  @ParameterizedTest
  @CsvSource({
    "aps,class",
    "aps,group",
    "aps,clustered",
    "aps,weighted",
    "cqr,group",
    "cqr,weighted"
  })
  void everyRuleCalibratesAndCovers(String method, String rule) throws IOException {
    calibrate(method, "--set calibration=" + rule, "--data", data).clean();
    assertThat(Conformal.load(model()).calibration()).hasToString(rule);
    assertThat(evaluate(method + " --set calibration=" + rule).get("coverage"))
        .isBetween(0.888, 0.93);
  }

  @Test
  void inspectSummarisesManyThresholds() {
    calibrate("aps --set calibration=class --data", data).clean();
    assertThat(ambit("inspect", model()).clean().out()).contains("smallest", "median", "largest");
    assertThat(ambit("inspect --all", model()).clean().lines())
        .filteredOn(line -> line.contains(" for class "))
        .hasSize(24);
  }

  @Test
  void moreSplitsDoNotNarrowTheInterval() {
    Map<String, Double> figures = evaluate("lac --splits 200");
    Coverage.Bounds oneSplit = new Coverage(900, 1000).confidenceInterval(0.95);
    assertThat(figures)
        .containsEntry("test_rows", 1000.0)
        .containsKeys("class_gap", "sscv", "escv");
    assertThat(figures.get("coverage"))
        .isStrictlyBetween(figures.get("coverage_lower"), figures.get("coverage_upper"))
        .isStrictlyBetween(figures.get("coverage_min"), figures.get("coverage_max"));
    assertThat(figures.get("coverage_upper") - figures.get("coverage_lower"))
        .isCloseTo(oneSplit.upper() - oneSplit.lower(), within(0.002));
  }

  @Test
  void resultsDependOnTheSeedAlone() {
    assertThat(evaluate("raps --splits 2 --threads 1 --backend reference"))
        .isEqualTo(evaluate("raps --splits 2 --threads 3 --backend vector"));
    assertThat(evaluate("raps --splits 2").get("size"))
        .isNotEqualTo(evaluate("raps --splits 2 --seed 1").get("size"));
  }

  @Test
  void chunksKeepRowsAndLabelsTogether() throws IOException {
    // 4,300 rows of 1,000 classes take two chunks; the second has the last 110 rows.
    Path wide = Fixtures.synthetic(directory.resolve("wide"), 4300, 1000);
    calibrate("lac --alpha 0.5 --data", wide).clean();
    List<String> labels = Files.readAllLines(wide.resolve("labels.csv"));
    List<String> lines = predict("--format csv --data", wide).clean().lines();
    assertThat(lines).hasSize(4301);
    for (int row = 0; row < 4300; row++) {
      String[] cells = lines.get(row + 1).split(",", -1);
      assertThat(cells[0]).isEqualTo(String.valueOf(row));
      assertThat(cells[3]).isEqualTo(String.valueOf(Run.words(cells[2]).contains(labels.get(row))));
    }
    assertThat(lines).filteredOn(line -> line.endsWith("true")).hasSize(2151);
  }

  private static Map<String, Double> evaluate(String arguments) {
    return ambit("evaluate --format json --data", data, "--method", arguments).clean().json();
  }
}

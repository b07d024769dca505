package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.cli.data.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The figures of TorchCP 1.2.1 (in float64) and crepes 0.8.0 at alpha 0.1, through the commands.
 */
class RealDataTest extends WithFiles {
  private static final int SEEDS = 5;

  @ParameterizedTest
  @CsvSource({
    "cifar100-resnet20, lac, 0.983112, 15364, 4494",
    "cifar100-vgg19, lac, 0.999446, 18715, 4448",
    "cifar100-repvgg, lac, 0.974209, 10209, 4549",
    "cifar100-resnet20, aps, 0.999690, 114770, 4509",
    "cifar100-vgg19, aps, 0.999927, 69282, 4426",
    "cifar100-repvgg, aps, 0.999886, 352394, 4542"
  })
  void deterministicSets(String set, String method, double threshold, long labels, long covered)
      throws IOException {
    split(set, 5000, "logits", "labels");
    String summary = calibrate(method, "--set randomized=false --data", held()).clean().out();
    assertThat(number(summary, "([0-9.]+)( as 1 - p,)? for all rows"))
        .isCloseTo(threshold, within(1.5e-6));
    List<String> rows = predictRest();
    assertThat(totalSize(rows)).isCloseTo(labels, withinPercentage(0.05));
    assertThat(covered(rows)).isCloseTo(covered, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "cifar100-resnet20, aps, 4.446, 0.067",
    "cifar100-vgg19, aps, 4.947, 0.042",
    "cifar100-repvgg, aps, 11.426, 0.284",
    "cifar100-resnet20, raps --set lambda=0.01 --set kReg=5, 3.554, 0.033",
    "cifar100-vgg19, raps --set lambda=0.01 --set kReg=5, 3.095, 0.024",
    "cifar100-repvgg, raps --set lambda=0.01 --set kReg=5, 5.045, 0.062",
    "cifar100-resnet20, saps --set lambda=0.2, 3.699, 0.029",
    "cifar100-vgg19, saps --set lambda=0.2, 3.769, 0.054",
    "cifar100-repvgg, saps --set lambda=0.2, 2.188, 0.027"
  })
  void randomisedSets(String set, String method, double meanOf40Seeds, double deviationOfOne)
      throws IOException {
    split(set, 5000, "logits", "labels");
    double total = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      calibrate(method, "--seed", seed, "--data", held()).clean();
      total += (double) totalSize(predictRest());
    }
    double standardError = deviationOfOne * Math.sqrt(1.0 / SEEDS + 1.0 / 40);
    assertThat(total / SEEDS / 5000).isCloseTo(meanOf40Seeds, within(4 * standardError));
  }

  @ParameterizedTest
  @CsvSource({"bike, 60.617783, 4204", "casp, 6.833462, 16241"})
  void intervals(String set, double halfWidth, long covered) throws IOException {
    split(set, 4000, "predictions", "targets");
    calibrate("absolute --data", held()).clean();
    List<String> rows = predictRest();
    double width =
        Double.parseDouble(cell(rows.getFirst(), 2)) - Double.parseDouble(cell(rows.getFirst(), 1));
    assertThat(width / 2).isCloseTo(halfWidth, within(1e-6));
    assertThat(covered(rows)).isEqualTo(covered);
  }

  @ParameterizedTest
  @CsvSource({"20news, aps", "fashion-mnist, saps", "wine-quality, lac", "casp, cqr"})
  void wholeFoldersEvaluate(String set, String method) {
    Run run = ambit("evaluate --format json --method", method, "--data", folder(set)).clean();
    assertThat(run.json().get("coverage")).isCloseTo(0.9, within(0.01));
  }

  private static Path folder(String set) {
    Path root = Path.of(System.getProperty("ambit.test.data", "absent"));
    if (Boolean.getBoolean("ambit.test.requireData")) {
      assertThat(root).isDirectory();
    }
    assumeTrue(Files.isDirectory(root), "no real data in " + root);
    return root.resolve(set);
  }

  /** Copies the first rows to one directory, and the rest to another. */
  private void split(String set, int heldRows, String... roles) throws IOException {
    for (String role : roles) {
      String name = role + ".npy";
      try (InputStream in = Files.newInputStream(folder(set).resolve(name))) {
        Table table = Table.readNpy(name, in);
        copy(table, 0, heldRows, held().resolve(name));
        copy(table, heldRows, table.matrix().rows(), directory.resolve("rest").resolve(name));
      }
    }
  }

  private static void copy(Table table, int from, int to, Path path) {
    int columns = table.matrix().columns();
    double[] values =
        IntStream.range(from * columns, to * columns)
            .mapToDouble(i -> table.value(i / columns, i % columns))
            .toArray();
    String shape = "(" + (to - from) + ", " + columns + ")";
    Fixtures.write(path, Fixtures.npy("<f4", shape, Fixtures.encode("<f4", values)));
  }

  private Path held() {
    return directory.resolve("held");
  }

  private List<String> predictRest() {
    return predict("--format csv --data", directory.resolve("rest"))
        .clean()
        .out()
        .lines()
        .skip(1)
        .toList();
  }

  private static long totalSize(List<String> rows) {
    return rows.stream().mapToLong(row -> Long.parseLong(cell(row, 1))).sum();
  }

  private static long covered(List<String> rows) {
    return rows.stream().filter(row -> row.endsWith(",true")).count();
  }

  private static String cell(String row, int column) {
    return row.split(",", -1)[column];
  }

  private static double number(String text, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }
}

package dev.ambit.cli;

import static java.util.stream.Collectors.joining;

import dev.ambit.Conformal;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetPredictor;
import dev.ambit.cli.data.Table;
import dev.ambit.diagnostics.Coverage;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Calibrates and predicts on bundled Fashion-MNIST logits.")
final class DemoCommand implements Subcommand {
  private static final double ALPHA = 0.05;
  private static final Duration WARM_UP = Duration.ofMillis(1500);
  private static final Duration TIMED = Duration.ofMillis(300);
  private static final List<String> CLASSES =
      List.of(
          "T-shirt",
          "trouser",
          "pullover",
          "dress",
          "coat",
          "sandal",
          "shirt",
          "sneaker",
          "bag",
          "ankle boot");
  private static final List<Score> SCORES =
      List.of(Score.lac(), Score.aps(), Score.raps(), Score.saps(), Score.topK(), Score.margin());

  @Option(
      names = "--backend",
      paramLabel = "B",
      description = "The kernels: ${COMPLETION-CANDIDATES} (default: auto).")
  private Backend backend = Backend.AUTO;

  /** Some of the bundled rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Rows(Outputs logits, int[] labels) {
    static Rows of(Matrix logits, Table labels, int from, int to) {
      return new Rows(
          Logits.of(logits.slice(from, to)),
          IntStream.range(from, to).map(row -> (int) labels.value(row, 0)).toArray());
    }
  }

  @Override
  public void run(Console console) throws IOException {
    Matrix logits = load("logits.npy").matrix();
    Table labels = load("labels.npy");
    int half = logits.rows() / 2;
    Rows calibration = Rows.of(logits, labels, 0, half);
    Rows test = Rows.of(logits, labels, half, logits.rows());
    List<SetPredictor> predictors =
        SCORES.stream().map(score -> calibrate(score, calibration)).toList();

    console.println("Fashion-MNIST (Xiao, Rasul and Vollgraf, 2017; Zalando SE, MIT licence).");
    console.println(
        "A small network's logits for %s held-out images calibrate; %s more are predicted."
            .formatted(half, test.labels.length));
    console.println(
        "At alpha %s, a set holds the true class with probability at least %s."
            .formatted(ALPHA, Text.number(1 - ALPHA)));
    printExamples(predictors.getFirst().predict(test.logits), test.labels, console);
    printScores(predictors, test, console);
    console.out().flush();

    SetPredictor aps = predictors.get(1);
    var _ = medianNanos(aps, test.logits, WARM_UP);
    double nanosPerRow = medianNanos(aps, test.logits, TIMED) / test.labels.length;
    console.println(
        "\nRan on the %s backend: %s ns a row from logits to APS sets, on one thread after a warm-up."
            .formatted(aps.backend(), Text.fixed(nanosPerRow, 0)));
    console.println("On your own data: ambit evaluate --method raps --logits FILE --labels FILE");
  }

  private SetPredictor calibrate(Score score, Rows rows) {
    return Conformal.classifier(score)
        .withAlpha(ALPHA)
        .withBackend(backend)
        .calibrate(rows.logits, rows.labels)
        .at(ALPHA);
  }

  /** Shows the first rows with a set of each size, and the first miss. */
  private static void printExamples(LabelSets sets, int[] labels, Console console)
      throws IOException {
    IntStream bySize =
        IntStream.rangeClosed(1, sets.classes())
            .flatMap(
                size ->
                    IntStream.range(0, sets.rows()).filter(row -> sets.size(row) == size).limit(2));
    IntStream miss =
        IntStream.range(0, sets.rows()).filter(row -> !sets.contains(row, labels[row])).limit(1);
    TextTable table = new TextTable().add("").add("row", "true class", "covered", "LAC set");
    for (int row : IntStream.concat(bySize, miss).distinct().sorted().toArray()) {
      table.add(
          row,
          CLASSES.get(labels[row]),
          sets.contains(row, labels[row]) ? "yes" : "no",
          Arrays.stream(sets.labels(row)).mapToObj(CLASSES::get).collect(joining(", ", "{", "}")));
    }
    table.print(console);
  }

  private static void printScores(List<SetPredictor> predictors, Rows test, Console console)
      throws IOException {
    TextTable table = new TextTable().add("").add("score", "coverage", "95% interval", "mean size");
    for (int i = 0; i < SCORES.size(); i++) {
      SetMetrics metrics = SetMetrics.of(predictors.get(i).predict(test.logits), test.labels);
      Coverage.Bounds bounds = metrics.coverage().confidenceInterval(Evaluation.CONFIDENCE);
      table.add(
          SCORES.get(i).name(),
          Text.fixed(metrics.coverage().rate(), 4),
          Text.range(bounds.lower(), bounds.upper()),
          Text.fixed(metrics.meanSize(), 2));
    }
    table.print(console);
  }

  /** Predicts the batch again and again for some time, and returns the median of the passes. */
  private static double medianNanos(SetPredictor predictor, Outputs batch, Duration duration) {
    LongStream.Builder passes = LongStream.builder();
    long now = System.nanoTime();
    long end = now + duration.toNanos();
    while (now - end < 0) {
      long start = now;
      var _ = predictor.predict(batch);
      now = System.nanoTime();
      passes.add(now - start);
    }
    long[] sorted = passes.build().sorted().toArray();
    return (double) sorted[sorted.length / 2];
  }

  private static Table load(String name) throws IOException {
    try (InputStream in = Main.resource("demo/" + name)) {
      return Table.readNpy(name, in);
    }
  }
}

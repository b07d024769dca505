package dev.ambit.benchmarks;

import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Draws;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.Scorer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded logits of a well-calibrated classifier: 2.5 N(0, 1) per class plus U(6, 18) on one class,
 * or just N(0, 1) if flat. Labels are drawn from the softmax.
 */
final class SyntheticLogits {
  static final double ALPHA = 0.1;

  final float[] values;
  final int[] labels;
  private final int classes;

  SyntheticLogits(int rows, int classes, boolean flat, long seed) {
    this.classes = classes;
    values = new float[Math.multiplyExact(rows, classes)];
    labels = new int[rows];
    SplittableRandom random = new SplittableRandom(seed);
    double[] cumulative = new double[classes];
    for (int row = 0; row < rows; row++) {
      int peak = flat ? -1 : random.nextInt(classes);
      double total = 0;
      for (int label = 0; label < classes; label++) {
        double noise = (flat ? 1 : 2.5) * random.nextGaussian();
        float logit = (float) (label == peak ? noise + random.nextDouble(6, 18) : noise);
        values[row * classes + label] = logit;
        total += Math.exp(logit);
        cumulative[label] = total;
      }
      int found = Arrays.binarySearch(cumulative, random.nextDouble(total));
      labels[row] = found < 0 ? -found - 1 : found;
    }
  }

  /** Returns 10,000 rows, or as many as make 10^8 values. */
  static SyntheticLogits forCalibration(int classes, boolean flat) {
    return new SyntheticLogits(Math.min(10_000, 100_000_000 / classes), classes, flat, 1);
  }

  static Score score(String name) {
    return switch (name) {
      case "lac" -> Score.lac();
      case "aps" -> Score.aps();
      case "raps" -> Score.raps(0.01, 5);
      case "saps" -> Score.saps(0.2);
      case "top-k" -> Score.topK();
      case "margin" -> Score.margin();
      case "logit-gap" -> Score.logitGap();
      default -> throw new IllegalArgumentException("unknown score: " + name);
    };
  }

  Outputs outputs() {
    return Logits.of(matrix());
  }

  Matrix matrix() {
    return Matrix.wrap(values, labels.length, classes);
  }

  /** Writes these rows with their draws, the threshold, and the sets that a model gives them. */
  void export(Export export, SetModel model) {
    SetPredictor predictor = model.at(ALPHA);
    LabelSets sets = predictor.predict(outputs());
    RowScorer scorer =
        Scorer.forLogits(model.score().formula(), classes, Backend.REFERENCE).newRowScorer();
    double[] draws = new double[labels.length];
    for (int row = 0; row < draws.length; row++) {
      scorer.load(matrix(), row);
      draws[row] = Draws.uniform(0, scorer.key());
    }
    export.write("logits", values);
    export.write("draws", draws);
    export.write("threshold", predictor.thresholds().getFirst().value());
    export.write("sizes", IntStream.range(0, sets.rows()).map(sets::size).toArray());
    export.write(
        "members",
        IntStream.range(0, sets.rows()).flatMap(row -> Arrays.stream(sets.labels(row))).toArray());
  }
}

package dev.ambit.testing;

import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.SetCalibrator;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A classifier's outputs with their true labels. */
@SuppressWarnings("ArrayRecordComponent")
public record Labelled(Outputs outputs, int[] labels) {
  /** Returns the exact posterior of classes that shift one Gaussian coordinate by 3.5. */
  public static Labelled gaussian(int rows, int classes, long seed) {
    int[] labels = new Random(~seed).ints(rows, 0, classes).toArray();
    return new Labelled(
        Logits.of(Matrix.wrap(logits(labels, classes, seed), rows, classes)), labels);
  }

  public static float[] logits(int[] labels, int classes, long seed) {
    var random = new SplittableRandom(seed);
    float[] logits = new float[labels.length * classes];
    for (int i = 0; i < logits.length; i++) {
      double shift = i % classes == labels[i / classes] ? 3.5 : 0;
      logits[i] = (float) (3.5 * (random.nextGaussian() + shift));
    }
    return logits;
  }

  public int rows() {
    return labels.length;
  }

  public Labelled select(int[] rows) {
    return new Labelled(outputs.select(rows), Arrays.stream(rows).map(i -> labels[i]).toArray());
  }

  public Labelled slice(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }

  /** Adds seeded groups from -1 to 1 and weights, so that the rows suit every rule. */
  public Labelled withContext() {
    Random random = new Random(rows());
    return new Labelled(
        outputs
            .withGroups(random.ints(rows(), -1, 2).toArray())
            .withWeights(random.doubles(rows(), 0, 3).toArray()),
        labels);
  }

  public SetModel calibrate(SetCalibrator calibrator) {
    return calibrator.calibrate(outputs, labels);
  }

  public SetMetrics measure(SetPredictor predictor) {
    return SetMetrics.of(predictor.predict(outputs), labels);
  }
}

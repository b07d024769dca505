package dev.ambit.examples;

import dev.ambit.kernels.Matrix;
import java.util.SplittableRandom;

/** Stands in for a trained model: seeded logits that favour the true one of ten classes. */
final class ToyClassifier {
  static final int CLASSES = 10;

  private final SplittableRandom random = new SplittableRandom(1);

  int[] labels(int rows) {
    return random.ints(rows, 0, CLASSES).toArray();
  }

  Matrix logits(int... labels) {
    float[] logits = new float[labels.length * CLASSES];
    for (int i = 0; i < logits.length; i++) {
      logits[i] = (float) (2 * random.nextGaussian(i % CLASSES == labels[i / CLASSES] ? 2 : 0, 1));
    }
    return Matrix.wrap(logits, labels.length, CLASSES);
  }
}

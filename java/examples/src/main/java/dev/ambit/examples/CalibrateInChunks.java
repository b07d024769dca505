package dev.ambit.examples;

import dev.ambit.Calibration;
import dev.ambit.Conformal;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetAccumulator;
import dev.ambit.classification.SetModel;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.LabelSets;

/** Calibrates each class by itself, on more rows than are ever in memory at once. */
public final class CalibrateInChunks {
  private CalibrateInChunks() {}

  public static void main(String[] args) {
    ToyClassifier classifier = new ToyClassifier();

    SetAccumulator accumulator =
        Conformal.classifier(Score.aps()).withCalibration(Calibration.perClass()).newAccumulator();
    for (int chunk = 0; chunk < 100; chunk++) {
      int[] labels = classifier.labels(1000);
      accumulator.add(Logits.of(classifier.logits(labels)), labels);
    }
    SetModel model = accumulator.finish();

    int[] truth = classifier.labels(10_000);
    LabelSets sets = model.at(0.1).predict(Logits.of(classifier.logits(truth)));
    System.out.println(model.guarantee().statement());
    System.out.println("coverage " + SetMetrics.of(sets, truth).coverage().rate());
  }
}

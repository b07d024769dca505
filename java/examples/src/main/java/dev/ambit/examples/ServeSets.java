package dev.ambit.examples;

import dev.ambit.Conformal;
import dev.ambit.classification.LabelSet;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Calibrates, saves and loads a model, and serves sets in each of the three ways. */
public final class ServeSets {
  private ServeSets() {}

  public static void main(String[] args) throws IOException {
    ToyClassifier classifier = new ToyClassifier();
    int[] labels = classifier.labels(10_000);
    Matrix heldOut = classifier.logits(labels);
    int[] truth = classifier.labels(10_000);
    Matrix batch = classifier.logits(truth);
    float[] logits = batch.row(0);
    Path path = Files.createTempFile("example", ".ambit");

    // Offline, on labelled rows that the classifier was not trained on.
    Conformal.classifier(Score.raps()).calibrate(Logits.of(heldOut), labels).save(path);

    // In the service. The set holds the true label with probability 0.9 or more.
    SetPredictor predictor = SetModel.load(path).at(0.1);
    LabelSet set = predictor.predict(logits);

    LabelSet reused = new LabelSet(); // one for each thread or pooled request
    predictor.predictInto(logits, reused); // no allocation and no lock
    LabelSets sets = predictor.predict(Logits.of(batch), Execution.parallel(2));

    Files.delete(path);
    System.out.println("the first row: " + set + ", and again " + reused);
    System.out.println("coverage " + SetMetrics.of(sets, truth).coverage().rate());
  }
}

package dev.ambit.examples;

import dev.ambit.Conformal;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Score;
import dev.ambit.classification.SetModel;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.ScoreFunction;

/** Calibrates a score that Ambit does not have. */
public final class OwnScore {
  private OwnScore() {}

  public static void main(String[] args) {
    ScoreFunction negated =
        (logits, u, scores) -> {
          for (int label = 0; label < logits.length; label++) {
            scores[label] = -logits[label];
          }
        };
    Score score = Score.custom("negated logit", negated);

    ToyClassifier classifier = new ToyClassifier();
    int[] labels = classifier.labels(10_000);
    SetModel model =
        Conformal.classifier(score).calibrate(Logits.of(classifier.logits(labels)), labels);
    int[] truth = classifier.labels(10_000);
    LabelSets sets = model.at(0.1).predict(Logits.of(classifier.logits(truth)));
    System.out.println("coverage " + SetMetrics.of(sets, truth).coverage().rate());
  }
}

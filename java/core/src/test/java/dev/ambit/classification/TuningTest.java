package dev.ambit.classification;

import static dev.ambit.testing.Models.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.Conformal;
import dev.ambit.Split;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.Matrix;
import dev.ambit.kernels.ScoreFormula;
import dev.ambit.testing.Labelled;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TuningTest {
  private static final Labelled DATA = Labelled.gaussian(2000, 100, 1);

  @Test
  void sapsPicksWhatABruteForceSearchPicks() {
    for (int seed = 0; seed < 5; seed++) {
      Labelled data = Labelled.gaussian(300, 60, seed);
      DoubleStream grid = IntStream.range(0, 20).mapToDouble(step -> (2 + 3 * step) / 100.0);
      assertThat(tuned(Score.saps(), data))
          .isEqualTo(search(data, grid, Score::saps, SetMetrics::meanSize));
    }
  }

  @Test
  void rapsTakesKRegFromTheRanksAndLambdaFromItsGrid() {
    SetModel ranks = DATA.calibrate(Conformal.classifier(Score.topK().deterministic()));
    int kReg = (int) ranks.at(0.1).thresholds().getFirst().value();
    DoubleFunction<Score> raps = lambda -> Score.raps(lambda, kReg);

    assertThat(tuned(Score.raps(), DATA))
        .isEqualTo(
            search(DATA, DoubleStream.of(.001, .01, .1, .2, .5), raps, SetMetrics::meanSize));
    DoubleStream fine = DoubleStream.of(0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 1.5e-3, 2e-3);
    assertThat(tuned(Score.raps(Tuning.forAdaptiveness()), DATA))
        .isEqualTo(search(DATA, fine, raps, metrics -> metrics.sscv(0.1)));
  }

  @Test
  void theGridAndKRegCanBeGiven() {
    double[] grid = {.001, .01, .1, .15, .2, .25, .3, .35, .4, .45, .5};
    assertThat(tuned(Score.raps(Tuning.forSize().withKReg(1).withLambdas(grid)), DATA))
        .isEqualTo(
            search(
                DATA,
                DoubleStream.of(grid),
                lambda -> Score.raps(lambda, 1),
                SetMetrics::meanSize));
  }

  @Test
  void ofEqualCandidatesTheSmallestWins() {
    Tuning penaltyNeverApplies = Tuning.forSize().withKReg(100).withLambdas(.3, .1, .2);
    assertThat(tuned(Score.raps(penaltyNeverApplies), DATA).lambda()).isEqualTo(.1);
  }

  /** The logits are the true posterior times 3. At 20,000 rows the fit deviates by about 1%. */
  @Test
  void theTemperatureUndoesOverconfidence() {
    int[] labels = IntStream.range(0, 20_000).map(row -> row % 50).toArray();
    float[] logits = Labelled.logits(labels, 50, 2);
    for (int i = 0; i < logits.length; i++) {
      logits[i] *= 3;
    }
    logits[0] = Float.NEGATIVE_INFINITY;
    Labelled data = new Labelled(Logits.of(Matrix.wrap(logits, labels.length, 50)), labels);
    assertThat(tuned(Score.saps().withTunedTemperature(), data).temperature())
        .isCloseTo(3, within(0.12));
  }

  @Test
  void tuningRowsAndCalibrationRowsNeverMix() {
    for (Score score : List.of(Score.raps(), Score.saps(), Score.aps().withTunedTemperature())) {
      int tuningRows = score.name().equals("raps") ? 600 : 400;
      Split split = Split.random(DATA.rows(), tuningRows, 9);
      Labelled tuning = DATA.select(split.first());
      SetCalibrator calibrator = Conformal.classifier(score).withSeed(9);
      SetModel model = DATA.calibrate(calibrator);
      SetCalibrator tuned = calibrator.tunedOn(tuning.outputs(), tuning.labels());
      assertThat(bytes(model)).isEqualTo(bytes(DATA.select(split.second()).calibrate(tuned)));

      int[] otherLabels = DATA.labels().clone();
      IntStream.of(split.second()).forEach(row -> otherLabels[row] = 0);
      assertThat(calibrator.calibrate(DATA.outputs(), otherLabels).score().formula())
          .isEqualTo(model.score().formula());
    }
  }

  @Test
  void theShareCanBeSet() {
    SetCalibrator calibrator = Conformal.classifier(Score.saps()).withTuningShare(0.45);
    assertThat(DATA.calibrate(calibrator).calibrationRows()).isEqualTo(1100);
  }

  @Test
  void tooFewRowsAllCalibrate() {
    SetModel raps = DATA.slice(0, 25).calibrate(Conformal.classifier(Score.raps()));
    assertThat(raps.calibrationRows()).isEqualTo(25);
    assertThat(raps.score().tuningRows()).hasValue(0);
    assertThat(raps.score().formula()).isEqualTo(ScoreFormula.raps(0.01, 5));

    Score saps = Score.saps(Tuning.forSize().withLambdas(.05, .25, .9));
    assertThat(DATA.slice(0, 25).calibrate(Conformal.classifier(saps)).score().formula())
        .isEqualTo(ScoreFormula.saps(.25));
  }

  private static ScoreFormula tuned(Score score, Labelled data) {
    SetCalibrator calibrator = Conformal.classifier(score).tunedOn(data.outputs(), data.labels());
    return data.calibrate(calibrator).score().formula();
  }

  private static ScoreFormula search(
      Labelled data,
      DoubleStream grid,
      DoubleFunction<Score> score,
      ToDoubleFunction<SetMetrics> loss) {
    return grid.mapToObj(lambda -> data.calibrate(Conformal.classifier(score.apply(lambda))))
        .min(Comparator.comparingDouble(model -> loss.applyAsDouble(data.measure(model.at(0.1)))))
        .orElseThrow()
        .score()
        .formula();
  }
}

package dev.ambit.classification;

import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.internal.calibration.Level;
import dev.ambit.internal.calibration.Options;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.ScoreFormula;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.Thresholds;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Fixes a score's open parameters on rows that will not calibrate it. */
final class Tuner {
  private static final List<Double> RAPS_FOR_SIZE = List.of(0.001, 0.01, 0.1, 0.2, 0.5);
  private static final List<Double> RAPS_FOR_ADAPTIVENESS =
      List.of(0.0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 1.5e-3, 2e-3);
  private static final List<Double> SAPS_GRID =
      IntStream.range(0, 20).mapToObj(step -> (2 + 3 * step) / 100.0).toList();

  private static final double MAX_LOG_TEMPERATURE = StrictMath.log(100);
  private static final double LOG_TEMPERATURE_PRECISION = 1e-3;
  private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

  private final Scoring scoring;
  private final Outputs outputs;
  private final int[] labels;
  private final Level level;
  private final Backend backend;
  private final Execution execution;

  Tuner(
      Scoring scoring,
      Outputs outputs,
      int[] labels,
      Level level,
      Backend backend,
      Execution execution) {
    this.scoring = scoring;
    this.outputs = outputs;
    this.labels = labels;
    this.level = level;
    this.backend = backend;
    this.execution = execution;
  }

  /** Returns the share of the labelled rows that a score sets aside by default. */
  static double usualShare(Score score) {
    return score.tuning != null && score.formula().kind() == Kind.RAPS ? 0.3 : 0.2;
  }

  /** There must be enough rows for a finite threshold. */
  Score tune() {
    Score score = scoring.score();
    double temperature = score.tunesTemperature ? fitTemperature() : score.formula().temperature();
    if (score.tuning == null) {
      return score.tunedTo(score.formula().withTemperature(temperature), labels.length);
    }
    return score.tunedTo(
        score.formula().kind() == Kind.RAPS
            ? tuneRaps(score.tuning, temperature)
            : tuneSaps(score.tuning, temperature),
        labels.length);
  }

  private ScoreFormula tuneRaps(Tuning tuning, double temperature) {
    int kReg = tuning.kReg.orElseGet(this::quantileOfRanks);
    DoubleFunction<ScoreFormula> formula =
        lambda -> ScoreFormula.raps(lambda, kReg).withTemperature(temperature);
    List<Double> usual = tuning.forSize ? RAPS_FOR_SIZE : RAPS_FOR_ADAPTIVENESS;
    return formula.apply(best(tuning, usual, lambda -> loss(tuning, formula.apply(lambda))));
  }

  private ScoreFormula tuneSaps(Tuning tuning, double temperature) {
    DoubleFunction<ScoreFormula> formula =
        lambda -> ScoreFormula.saps(lambda).withTemperature(temperature);
    if (!tuning.forSize) {
      return formula.apply(best(tuning, SAPS_GRID, lambda -> loss(tuning, formula.apply(lambda))));
    }
    var rows = new SapsRows(scoring.with(formula.apply(1)), outputs, labels, backend, execution);
    return formula.apply(
        best(tuning, SAPS_GRID, lambda -> rows.meanSize(lambda, threshold(rows.scores(lambda)))));
  }

  private static double best(Tuning tuning, List<Double> usual, DoubleUnaryOperator loss) {
    double best = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (double lambda : tuning.lambdas.isEmpty() ? usual : tuning.lambdas) {
      double value = loss.applyAsDouble(lambda);
      if (value < least) {
        least = value;
        best = lambda;
      }
    }
    return best;
  }

  private double loss(Tuning tuning, ScoreFormula formula) {
    Thresholds threshold = Thresholds.of(threshold(labelScores(formula)));
    LabelSets sets =
        scoring
            .with(formula)
            .scorer(backend)
            .sets(outputs.matrix, scoring.draws(outputs), threshold, execution);
    SetMetrics metrics = SetMetrics.of(sets, labels);
    return tuning.forSize ? metrics.meanSize() : metrics.sscv(level.alpha());
  }

  private int quantileOfRanks() {
    int[] ranks = scoring.scorer(backend).labelRanks(outputs.matrix, labels, execution);
    return (int) threshold(Arrays.stream(ranks).asDoubleStream().toArray());
  }

  /** The loss is convex in 1 / temperature, so a golden-section search finds its minimum. */
  private double fitTemperature() {
    double low = -MAX_LOG_TEMPERATURE;
    double high = MAX_LOG_TEMPERATURE;
    double inner = low + GOLDEN_SECTION * (high - low);
    double innerLoss = logLoss(inner);
    while (high - low > LOG_TEMPERATURE_PRECISION) {
      double mirrored = low + high - inner;
      double mirroredLoss = logLoss(mirrored);
      // Where the loss is flat, as when every row is right, stay as near to 1 as it allows.
      boolean moves =
          mirroredLoss == innerLoss
              ? Math.abs(mirrored) < Math.abs(inner)
              : mirroredLoss < innerLoss;
      double worse = moves ? inner : mirrored;
      inner = moves ? mirrored : inner;
      innerLoss = Math.min(innerLoss, mirroredLoss);
      low = worse < inner ? worse : low;
      high = worse < inner ? high : worse;
    }
    return StrictMath.exp(inner);
  }

  /** A label of probability 0 has an infinite loss at every temperature, and so no say. */
  private double logLoss(double logTemperature) {
    ScoreFormula negativeLog =
        ScoreFormula.of(Kind.LAC).withTemperature(StrictMath.exp(logTemperature));
    return Arrays.stream(labelScores(negativeLog)).filter(Double::isFinite).sum();
  }

  private double[] labelScores(ScoreFormula formula) {
    return scoring
        .with(formula)
        .scorer(backend)
        .labelScores(outputs.matrix, labels, scoring.draws(outputs), execution);
  }

  private double threshold(double[] scores) {
    return Options.sorting(backend, scores.length)
        .select(scores, (int) level.rank(scores.length) - 1);
  }
}

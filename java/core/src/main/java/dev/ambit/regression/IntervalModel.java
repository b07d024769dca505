package dev.ambit.regression;

import dev.ambit.Calibration;
import dev.ambit.Guarantee;
import dev.ambit.Model;
import dev.ambit.ModelFormatException;
import dev.ambit.internal.Checks;
import dev.ambit.internal.calibration.Level;
import dev.ambit.internal.calibration.Rule;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.IntToDoubleFunction;

/** A calibrated regression method. Choose a miss rate with {@link #at(double)} to get intervals. */
public final class IntervalModel implements Model {
  private static final String TASK = "intervals";

  final List<Tail> tails;

  /** One for each tail. */
  final List<Rule> rules;

  private final Residual residual;
  private final Level level;

  IntervalModel(Residual residual, List<Tail> tails, List<Rule> rules, Level level) {
    this.residual = residual;
    this.tails = tails;
    this.rules = rules;
    this.level = level;
  }

  /**
   * Loads a model file.
   *
   * @throws ModelFormatException if the file is damaged, too new or no regression model
   */
  public static IntervalModel load(Path path) throws IOException {
    return read(ModelReader.open(path));
  }

  /** As {@link #load(Path)}, from a stream, which is left open at the byte after the model. */
  public static IntervalModel load(InputStream in) throws IOException {
    return read(ModelReader.read(in));
  }

  /**
   * Returns the predictor whose intervals miss the target with probability at most {@code alpha},
   * which is strictly between 0 and 1, in the sense of {@link #guarantee}. Separate tails get half
   * each.
   */
  public IntervalPredictor at(double alpha) {
    return at(Level.ofAlpha(alpha));
  }

  /**
   * Returns the predictor whose targets fall below and above the interval with at most these
   * probabilities. Each is above 0, and their sum is below 1.
   *
   * @throws IllegalStateException unless the model has separate tails
   */
  public IntervalPredictor at(double alphaBelow, double alphaAbove) {
    if (!hasSeparateTails()) {
      throw new IllegalStateException("an alpha for each tail needs a model with separateTails");
    }
    Checks.betweenZeroAndOne("alphaBelow", alphaBelow);
    Checks.betweenZeroAndOne("alphaAbove", alphaAbove);
    Level below = Level.ofAlpha(alphaBelow);
    Level above = Level.ofAlpha(alphaAbove);
    double alpha = below.plus(above).alpha();
    Checks.betweenZeroAndOne("alphaBelow + alphaAbove", alpha);
    return new IntervalPredictor(this, alpha, below, above);
  }

  private IntervalPredictor at(Level total) {
    Level each = hasSeparateTails() ? total.half() : total;
    return new IntervalPredictor(this, total.alpha(), each, each);
  }

  /** As {@link #at(double)}, for alpha = 1 - coverage, without the rounding of a subtraction. */
  public IntervalPredictor atCoverage(double coverage) {
    return at(Level.ofCoverage(coverage));
  }

  /**
   * Returns the conformal p-value of one candidate target per row: the share of calibration scores,
   * the candidate's own included, that are at least the candidate's. With separate tails it is
   * twice the smaller tail's, up to 1. A true target's is at most alpha with probability at most
   * alpha.
   */
  public double[] pValues(Predictions predictions, double[] targets, Execution execution) {
    return pValues(predictions, targets, _ -> 1, execution);
  }

  /**
   * Returns p-values that count only a random share of each tie. With one threshold for both ends,
   * a true target's is exactly uniform, whether or not scores tie.
   *
   * @param tieDraws per row, a uniform draw on [0, 1] that is independent of all else
   */
  public double[] smoothedPValues(
      Predictions predictions, double[] targets, double[] tieDraws, Execution execution) {
    Checks.onePerRow("tieDraws", tieDraws.length, predictions.rows());
    return pValues(
        predictions, targets, row -> Checks.draw("tieDraws", row, tieDraws[row]), execution);
  }

  private double[] pValues(
      Predictions predictions,
      double[] targets,
      IntToDoubleFunction tieShares,
      Execution execution) {
    double[][] scores =
        Tail.scores(tails, residual, predictions, targets, execution.withProgress(_ -> {}));
    double[] pValues = new double[targets.length];
    Arrays.fill(pValues, 1);
    execution.forEachRange(
        targets.length,
        Predictions.GRAIN,
        () ->
            (from, to) -> {
              for (int row = from; row < to; row++) {
                double tieShare = tieShares.applyAsDouble(row);
                for (int tail = 0; tail < scores.length; tail++) {
                  double pValue =
                      rules
                          .get(tail)
                          .pValue(scores[tail][row], tieShare, 0, predictions.context, row);
                  pValues[row] = Math.min(pValues[row], scores.length * pValue);
                }
              }
            });
    return pValues;
  }

  /** Returns the residual. */
  public Residual residual() {
    return residual;
  }

  /** Returns whether each end has a threshold of its own. */
  public boolean hasSeparateTails() {
    return tails.size() > 1;
  }

  @Override
  public String method() {
    return residual.toString();
  }

  @Override
  public Calibration calibration() {
    return rules.getFirst().calibration();
  }

  @Override
  public Guarantee guarantee() {
    return rules.getFirst().guarantee();
  }

  @Override
  public double alpha() {
    return level.alpha();
  }

  @Override
  public int calibrationRows() {
    return rules.getFirst().rows();
  }

  @Override
  public SequencedMap<String, String> settings() {
    return Collections.unmodifiableSequencedMap(
        new LinkedHashMap<>(Map.of("separate-tails", String.valueOf(hasSeparateTails()))));
  }

  @Override
  public void save(Path path) throws IOException {
    write().save(path);
  }

  @Override
  public void save(OutputStream out) throws IOException {
    write().writeTo(out);
  }

  @Override
  public String toString() {
    return "IntervalModel[%s; %s calibration on %s rows]"
        .formatted(residual, calibration(), calibrationRows());
  }

  private ModelWriter write() {
    ModelWriter file =
        new ModelWriter(method())
            .put("task", TASK)
            .put("alpha", alpha())
            .put("separate_tails", hasSeparateTails())
            .put("calibration", calibration().toString());
    for (int tail = 0; tail < tails.size(); tail++) {
      rules.get(tail).write(file, tails.get(tail).prefix);
    }
    return file;
  }

  /**
   * Not API: lets {@code Conformal.load} reach this package.
   *
   * @hidden
   */
  public static IntervalModel read(ModelReader file) throws ModelFormatException {
    file.expectTask(TASK);
    Residual residual =
        Arrays.stream(Residual.values())
            .filter(known -> known.toString().equals(file.method()))
            .findAny()
            .orElseThrow(file::unknownMethod);
    try {
      Calibration calibration = Calibration.named(file.text("calibration"));
      IntervalCalibrator.checkSuitsRegression(calibration);
      List<Tail> tails = Tail.of(file.flag("separate_tails"));
      List<Rule> rules = new ArrayList<>();
      for (Tail tail : tails) {
        rules.add(Rule.read(file, tail.prefix, calibration, 0));
      }
      if (rules.getFirst().rows() != rules.getLast().rows()) {
        throw file.corrupt("the two tails have unequal numbers of scores");
      }
      return new IntervalModel(
          residual, tails, List.copyOf(rules), Level.ofAlpha(file.number("alpha")));
    } catch (IllegalArgumentException e) {
      throw file.corrupt(e);
    }
  }
}

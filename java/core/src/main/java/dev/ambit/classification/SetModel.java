package dev.ambit.classification;

import dev.ambit.Calibration;
import dev.ambit.Guarantee;
import dev.ambit.Model;
import dev.ambit.ModelFormatException;
import dev.ambit.internal.Checks;
import dev.ambit.internal.calibration.Context;
import dev.ambit.internal.calibration.Level;
import dev.ambit.internal.calibration.Rule;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Execution;
import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.ScoreFormula;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.ScoreFunction;
import dev.ambit.kernels.Scorer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A calibrated classification method. Choose a miss rate with {@link #at} to get sets. */
public final class SetModel implements Model {
  private static final String TASK = "sets";
  private static final int VALUES_PER_RANGE = 1 << 16;

  final Scoring scoring;
  final Rule rule;
  private final Level level;
  private final boolean neverEmpty;
  private final Backend backend;

  /** Made on first use, so that loading a model chooses no backend. A race is harmless. */
  private @Nullable Scorer scorer;

  SetModel(Scoring scoring, Rule rule, Level level, boolean neverEmpty, Backend backend) {
    this.scoring = scoring;
    this.rule = rule;
    this.level = level;
    this.neverEmpty = neverEmpty;
    this.backend = backend;
  }

  /**
   * Loads a model file.
   *
   * @throws ModelFormatException if the file is damaged, too new or no classification model
   */
  public static SetModel load(Path path) throws IOException {
    return read(ModelReader.open(path));
  }

  /** As {@link #load(Path)}, from a stream, which is left open at the byte after the model. */
  public static SetModel load(InputStream in) throws IOException {
    return read(ModelReader.read(in));
  }

  /**
   * Returns the predictor whose sets miss the true label with probability at most {@code alpha},
   * which is strictly between 0 and 1, in the sense of {@link #guarantee}.
   */
  public SetPredictor at(double alpha) {
    return new SetPredictor(this, Level.ofAlpha(alpha));
  }

  /** As {@link #at}, for alpha = 1 - coverage. Subtracting in doubles can shift the rank by one. */
  public SetPredictor atCoverage(double coverage) {
    return new SetPredictor(this, Level.ofCoverage(coverage));
  }

  /**
   * Returns the n x K conformal p-values: the share of calibration scores, the candidate's own
   * included, that are at least the candidate's. A true label's is at most alpha with probability
   * at most alpha, and the set at alpha holds the labels above it, before never-empty adds one.
   */
  public double[][] pValues(Outputs outputs, Execution execution) {
    return pValues(outputs, _ -> 1, execution);
  }

  /**
   * Returns n x K p-values that count only a random share of each tie. A true label's is exactly
   * uniform, whether or not scores tie.
   *
   * @param tieDraws per row, a uniform draw on [0, 1] that is independent of all else
   */
  public double[][] smoothedPValues(Outputs outputs, double[] tieDraws, Execution execution) {
    Checks.onePerRow("tieDraws", tieDraws.length, outputs.rows());
    return pValues(outputs, row -> Checks.draw("tieDraws", row, tieDraws[row]), execution);
  }

  private double[][] pValues(Outputs outputs, IntToDoubleFunction tieShares, Execution execution) {
    scoring.checkFunctionIsPresent();
    scoring.checkInput(outputs);
    Context context = outputs.columns.context();
    double[][] pValues = new double[outputs.rows()][];
    execution.forEachRange(
        outputs.rows(),
        grain(classes()),
        () -> {
          RowScorer rowScorer = scorer().newRowScorer();
          return (from, to) -> {
            for (int row = from; row < to; row++) {
              double[] values = new double[classes()];
              rowScorer.load(outputs.matrix, row);
              rowScorer.scores(scoring.draw(rowScorer, outputs.columns, row), values);
              double tieShare = tieShares.applyAsDouble(row);
              for (int label = 0; label < values.length; label++) {
                values[label] = rule.pValue(values[label], tieShare, label, context, row);
              }
              pValues[row] = values;
            }
          };
        });
    return pValues;
  }

  /** Returns this model on other kernels. No result depends on them, and they are not saved. */
  public SetModel withBackend(Backend backend) {
    return new SetModel(scoring, rule, level, neverEmpty, scoring.scorer(backend).backend());
  }

  /**
   * Gives a loaded model the code of its custom score, without which it cannot predict.
   *
   * @param name must be the name that the score had at calibration
   */
  public SetModel withFunction(String name, ScoreFunction function) {
    if (score().formula().kind() != Kind.CUSTOM || !score().name().equals(name)) {
      throw new IllegalArgumentException(
          "name is '%s', but the model's score is: %s".formatted(name, score()));
    }
    return new SetModel(
        scoring.with(ScoreFormula.custom(function)), rule, level, neverEmpty, backend);
  }

  /** Returns the score, with its tuned parameters. */
  public Score score() {
    return scoring.score();
  }

  /** Returns K. */
  public int classes() {
    return scoring.classes();
  }

  /** Returns whether rows must be probabilities, as at calibration, as opposed to logits. */
  public boolean takesProbabilities() {
    return scoring.probabilities();
  }

  /** Returns whether every row needs a key or a draw, because the calibration rows had them. */
  public boolean takesKeys() {
    return scoring.keyed();
  }

  @Override
  public String method() {
    return Score.methodOf(score().formula().kind());
  }

  @Override
  public Calibration calibration() {
    return rule.calibration();
  }

  @Override
  public Guarantee guarantee() {
    return rule.guarantee();
  }

  @Override
  public double alpha() {
    return level.alpha();
  }

  @Override
  public int calibrationRows() {
    return rule.rows();
  }

  @Override
  public SequencedMap<String, String> settings() {
    ScoreFormula formula = score().formula();
    SequencedMap<String, String> settings = new LinkedHashMap<>();
    settings.put("input", scoring.input());
    settings.put("classes", String.valueOf(classes()));
    if (formula.kind() == Kind.CUSTOM) {
      settings.put("score", score().name());
    }
    if (formula.kind() == Kind.RAPS || formula.kind() == Kind.SAPS) {
      settings.put("lambda", String.valueOf(formula.lambda()));
    }
    if (formula.kind() == Kind.RAPS) {
      settings.put("k-reg", String.valueOf(formula.kReg()));
    }
    settings.put("temperature", String.valueOf(formula.temperature()));
    score().tuningRows().ifPresent(rows -> settings.put("tuning-rows", String.valueOf(rows)));
    settings.put("randomized", String.valueOf(score().isRandomized()));
    settings.put("never-empty", String.valueOf(neverEmpty));
    settings.put("seed", String.valueOf(scoring.seed()));
    return Collections.unmodifiableSequencedMap(settings);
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
    return "SetModel[%s; %s calibration on %s rows]"
        .formatted(score(), calibration(), calibrationRows());
  }

  Scorer scorer() {
    Scorer made = scorer;
    if (made == null) {
      made = neverEmpty ? scoring.scorer(backend).neverEmpty() : scoring.scorer(backend);
      scorer = made;
    }
    return made;
  }

  private ModelWriter write() {
    ModelWriter file =
        scoring
            .write()
            .put("task", TASK)
            .put("alpha", alpha())
            .put("never_empty", neverEmpty)
            .put("calibration", calibration().toString());
    rule.write(file, "rule.");
    return file;
  }

  /**
   * Not API: lets {@code Conformal.load} reach this package.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Javadoc does allow the tag on methods.
  public static SetModel read(ModelReader file) throws ModelFormatException {
    file.expectTask(TASK);
    try {
      Scoring scoring = Scoring.read(file);
      scoring.scorer(Backend.REFERENCE); // Refuses an impossible number of classes.
      Calibration calibration = Calibration.named(file.text("calibration"));
      return new SetModel(
          scoring,
          Rule.read(file, "rule.", calibration, scoring.classes()),
          Level.ofAlpha(file.number("alpha")),
          file.flag("never_empty"),
          Backend.AUTO);
    } catch (IllegalArgumentException e) {
      throw file.corrupt(e);
    }
  }

  /** Returns how many rows a thread takes at a time. */
  static int grain(int classes) {
    return Math.ceilDiv(VALUES_PER_RANGE, classes);
  }
}

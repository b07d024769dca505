package dev.ambit.classification;

import dev.ambit.ModelFormatException;
import dev.ambit.internal.Checks;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Backend;
import dev.ambit.kernels.Draws;
import dev.ambit.kernels.RowScorer;
import dev.ambit.kernels.ScoreFormula;
import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.ScoreFunction;
import dev.ambit.kernels.Scorer;
import java.util.Arrays;

/**
 * Everything that a row's score depends on. Calibration and prediction share one instance.
 *
 * @param keyed whether draws come from the caller's keys or numbers, as opposed to the row's values
 */
record Scoring(Score score, boolean probabilities, int classes, long seed, boolean keyed) {
  /** Stands in for the code of a custom score, which a model file cannot hold. */
  private static final ScoreFunction NOT_LOADED =
      (_, _, _) -> {
        throw new AssertionError("callers check that the function is present");
      };

  static Scoring of(Score score, Outputs outputs, long seed) {
    return new Scoring(
        score,
        outputs instanceof Probabilities,
        outputs.classes(),
        seed,
        score.isRandomized() && outputs.columns.keyed());
  }

  Scoring with(Score other) {
    return new Scoring(other, probabilities, classes, seed, keyed);
  }

  Scoring with(ScoreFormula formula) {
    return with(score.fixedAt(formula));
  }

  Scorer scorer(Backend backend) {
    return probabilities
        ? Scorer.forProbabilities(score.formula(), classes, backend)
        : Scorer.forLogits(score.formula(), classes, backend);
  }

  String input() {
    return probabilities ? "probabilities" : "logits";
  }

  void checkInput(Outputs outputs) {
    if ((outputs instanceof Probabilities) != probabilities) {
      throw new IllegalArgumentException(
          "these rows are %s, but calibration was on %s"
              .formatted(probabilities ? "logits" : "probabilities", input()));
    }
    checkKeys(outputs.columns);
  }

  /** Equal rows share a draw without keys but not with them, so mixing the two loses coverage. */
  void checkKeys(Outputs.Columns columns) {
    if (score.isRandomized() && columns.keyed() != keyed) {
      throw new IllegalArgumentException(
          keyed
              ? "calibration rows had keys or draws, so every row needs them"
              : "these rows have keys or draws, but calibration rows had none; give them to both or neither");
    }
  }

  void checkFunctionIsPresent() {
    if (score.formula().equals(ScoreFormula.custom(NOT_LOADED))) {
      throw new IllegalStateException(
          "the model has the custom score '%s'; supply its code with SetModel.withFunction"
              .formatted(score.name()));
    }
  }

  void checkMergeable(Scoring other) {
    // The text holds every parameter, and tells custom scores apart by name.
    Checks.mergeable("score", score.toString(), other.score.toString());
    Checks.mergeable("input", input(), other.input());
    Checks.mergeable("number of classes", classes, other.classes);
    Checks.mergeable("use of keys", keyed, other.keyed);
    Checks.mergeable("seed", seed, other.seed);
  }

  Draws draws(Outputs outputs) {
    double[] given = outputs.columns.draws();
    long[] keys = outputs.columns.keys();
    if (!score.isRandomized()) {
      return Draws.none();
    }
    if (given != null) {
      return Draws.of(given);
    }
    return keys == null ? Draws.fromValues(seed) : Draws.fromKeys(seed, keys);
  }

  /** Returns what {@link #draws} gives the row that is loaded. */
  double draw(RowScorer loaded, Outputs.Columns columns, int row) {
    double[] given = columns.draws();
    long[] keys = columns.keys();
    if (!score.isRandomized()) {
      return 1;
    }
    if (given != null) {
      return Checks.draw("draws", row, given[row]);
    }
    return Draws.uniform(seed, keys == null ? loaded.key() : keys[row]);
  }

  ModelWriter write() {
    ScoreFormula formula = score.formula();
    return new ModelWriter(Score.methodOf(formula.kind()))
        .put("input", input())
        .put("classes", classes)
        .put("seed", seed)
        .put("keyed", keyed)
        .put("score.tuning_rows", score.tuningRows().orElse(-1))
        .put("score.name", score.name())
        .put("score.lambda", formula.lambda())
        .put("score.k_reg", formula.kReg())
        .put("score.temperature", formula.temperature())
        .put("score.randomized", score.isRandomized());
  }

  /** Values out of range throw {@link IllegalArgumentException}, as they would from a caller. */
  static Scoring read(ModelReader file) throws ModelFormatException {
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(known -> Score.methodOf(known).equals(file.method()))
            .findAny()
            .orElseThrow(file::unknownMethod);
    Score score =
        switch (kind) {
          case RAPS -> Score.raps(file.number("score.lambda"), file.count("score.k_reg"));
          case SAPS -> Score.saps(file.number("score.lambda"));
          case CUSTOM -> Score.custom(file.text("score.name"), NOT_LOADED);
          case LAC, APS, TOP_K, MARGIN, LOGIT_GAP -> Score.of(ScoreFormula.of(kind));
        };
    score = score.withTemperature(file.number("score.temperature"));
    if (file.integer("score.tuning_rows") != -1) {
      score = score.tunedTo(score.formula(), file.count("score.tuning_rows"));
    }
    String input = file.text("input");
    if (!input.equals("logits") && !input.equals("probabilities")) {
      throw file.corrupt("entry 'input' is neither logits nor probabilities");
    }
    return new Scoring(
        file.flag("score.randomized") ? score : score.deterministic(),
        input.equals("probabilities"),
        file.count("classes"),
        file.integer("seed"),
        file.flag("keyed"));
  }
}

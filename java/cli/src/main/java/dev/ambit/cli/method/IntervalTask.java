package dev.ambit.cli.method;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import dev.ambit.diagnostics.IntervalMetrics;
import dev.ambit.regression.IntervalModel;
import dev.ambit.regression.IntervalPredictor;
import dev.ambit.regression.Intervals;
import dev.ambit.regression.Predictions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.DoubleFunction;

/** Regression: an interval for each row. */
final class IntervalTask implements Task {
  static final Task INSTANCE = new IntervalTask();

  private IntervalTask() {}

  static Predictions predictions(Dataset data) {
    Predictions predictions =
        data.has(Role.PREDICTIONS)
            ? Predictions.of(data.doubles(Role.PREDICTIONS))
            : Predictions.ofQuantiles(data.doubles(Role.LOWER), data.doubles(Role.UPPER));
    if (data.has(Role.SCALES)) {
      predictions = predictions.withScales(data.doubles(Role.SCALES));
    }
    if (data.has(Role.GROUPS)) {
      predictions = predictions.withGroups(data.ints(Role.GROUPS));
    }
    return data.has(Role.WEIGHTS)
        ? predictions.withWeights(data.doubles(Role.WEIGHTS))
        : predictions;
  }

  @Override
  public String name() {
    return "intervals";
  }

  @Override
  public boolean owns(Model model) {
    return model instanceof IntervalModel;
  }

  @Override
  public Role truth() {
    return Role.TARGETS;
  }

  @Override
  public List<String> columns() {
    return List.of("lower", "upper");
  }

  @Override
  public List<Need> inputs(Model model) {
    return Method.named(model.method()).inputs();
  }

  @Override
  public List<Threshold> thresholds(Model model, MissRate rate) {
    return at((IntervalModel) model, rate).thresholds();
  }

  @Override
  public Predictor predictor(Model model, MissRate rate, Engine engine) {
    IntervalPredictor predictor = at((IntervalModel) model, rate);
    return data ->
        new Ends(
            predictor.predict(predictions(data), engine.execution()),
            data.has(Role.TARGETS) ? data.doubles(Role.TARGETS) : new double[0],
            rate.alpha());
  }

  private static IntervalPredictor at(IntervalModel model, MissRate rate) {
    if (!model.hasSeparateTails()) {
      rate.requireNoTails();
    }
    return rate.tails().isEmpty()
        ? model.at(rate.alpha())
        : model.at(rate.tails().getFirst(), rate.tails().getLast());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ends(Intervals intervals, double[] targets, double alpha) implements Results {
    @Override
    public void writeFields(int row, JsonGenerator json) throws IOException {
      if (intervals.isEmpty(row)) {
        json.writeBooleanField("empty", true);
      } else {
        Json.writeNumberOrNull(json, "lower", intervals.lower(row));
        Json.writeNumberOrNull(json, "upper", intervals.upper(row));
      }
    }

    @Override
    public List<String> cells(int row, DoubleFunction<String> format) {
      return List.of(format.apply(intervals.lower(row)), format.apply(intervals.upper(row)));
    }

    @Override
    public boolean isUnbounded(int row) {
      return Double.isInfinite(intervals.width(row));
    }

    @Override
    public boolean covers(int row) {
      return intervals.contains(row, targets[row]);
    }

    @Override
    public SequencedMap<Metric, Double> measure() {
      IntervalMetrics metrics = IntervalMetrics.of(intervals, targets);
      double rows = metrics.rows();
      SequencedMap<Metric, Double> figures = new LinkedHashMap<>();
      figures.put(new Metric("size", "size (width)"), metrics.meanWidth());
      figures.put(
          new Metric("finite_size", "size where finite"),
          metrics.finiteMeanWidth().orElse(Double.NaN));
      figures.put(new Metric("interval_score", "interval score"), metrics.intervalScore(alpha));
      figures.put(new Metric("below_rate", "share missed below"), metrics.missesBelow() / rows);
      figures.put(new Metric("above_rate", "share missed above"), metrics.missesAbove() / rows);
      figures.put(new Metric("empty_rate", "share empty"), metrics.emptyCount() / rows);
      figures.put(new Metric("unbounded_rate", "share unbounded"), metrics.unboundedCount() / rows);
      return figures;
    }
  }
}

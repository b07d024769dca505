package dev.ambit.cli.method;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.classification.Logits;
import dev.ambit.classification.Outputs;
import dev.ambit.classification.Probabilities;
import dev.ambit.classification.SetModel;
import dev.ambit.classification.SetPredictor;
import dev.ambit.cli.data.BadInputException;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.kernels.LabelSets;
import dev.ambit.kernels.ScoreFormula.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/** Classification: a set of labels for each row. */
final class SetTask implements Task {
  static final Task INSTANCE = new SetTask();

  private SetTask() {}

  static Outputs outputs(Dataset data) {
    Outputs outputs =
        data.has(Role.LOGITS)
            ? Logits.of(data.matrix(Role.LOGITS))
            : Probabilities.of(data.matrix(Role.PROBS));
    if (data.has(Role.GROUPS)) {
      outputs = outputs.withGroups(data.ints(Role.GROUPS));
    }
    if (data.has(Role.WEIGHTS)) {
      outputs = outputs.withWeights(data.doubles(Role.WEIGHTS));
    }
    return data.has(Role.KEYS) ? outputs.withKeys(data.longs(Role.KEYS)) : outputs;
  }

  @Override
  public String name() {
    return "sets";
  }

  @Override
  public boolean owns(Model model) {
    return model instanceof SetModel;
  }

  @Override
  public Role truth() {
    return Role.LABELS;
  }

  @Override
  public List<String> columns() {
    return List.of("size", "set");
  }

  @Override
  public List<Need> inputs(Model model) {
    SetModel sets = (SetModel) model;
    List<Need> needs = new ArrayList<>(List.of(Need.of(input(sets))));
    if (sets.takesKeys()) {
      needs.add(Need.of(Role.KEYS));
    }
    return needs;
  }

  @Override
  public List<Threshold> thresholds(Model model, MissRate rate) {
    rate.requireNoTails();
    SetModel sets = (SetModel) model;
    if (kind(sets) == Kind.CUSTOM) {
      // Only a predictor has thresholds. This one scores no row, so any function will do.
      sets = sets.withFunction(sets.score().name(), (_, _, _) -> {});
    }
    return sets.at(rate.alpha()).thresholds();
  }

  @Override
  public Predictor predictor(Model model, MissRate rate, Engine engine) {
    rate.requireNoTails();
    SetModel sets = (SetModel) model;
    if (kind(sets) == Kind.CUSTOM) {
      throw new BadInputException(
          "the model has the custom score '"
              + sets.score().name()
              + "', whose code is not in the file; predict from Java, with SetModel.withFunction");
    }
    SetPredictor predictor = sets.withBackend(engine.backend()).at(rate.alpha());
    return data -> {
      Outputs outputs = outputs(data);
      if (outputs.classes() != sets.classes()) {
        throw new BadInputException(
            data.file(input(sets)),
            "has %s columns, but the model has %s classes"
                .formatted(outputs.classes(), sets.classes()));
      }
      int[] labels = data.has(Role.LABELS) ? data.ints(Role.LABELS) : new int[0];
      return new Sets(predictor.predict(outputs, engine.execution()), labels, rate.alpha());
    };
  }

  private static Role input(SetModel model) {
    return model.takesProbabilities() ? Role.PROBS : Role.LOGITS;
  }

  private static Kind kind(SetModel model) {
    return model.score().formula().kind();
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sets(LabelSets sets, int[] labels, double alpha) implements Results {
    @Override
    public void writeFields(int row, JsonGenerator json) throws IOException {
      json.writeFieldName("set");
      json.writeArray(sets.labels(row), 0, sets.size(row));
    }

    @Override
    public List<String> cells(int row, DoubleFunction<String> format) {
      StringJoiner members = new StringJoiner(" ");
      for (int label : sets.labels(row)) {
        members.add(Integer.toString(label));
      }
      return List.of(Integer.toString(sets.size(row)), members.toString());
    }

    @Override
    public boolean isUnbounded(int row) {
      return sets.size(row) == sets.classes();
    }

    @Override
    public boolean covers(int row) {
      return sets.contains(row, labels[row]);
    }

    @Override
    public SequencedMap<Metric, Double> measure() {
      SetMetrics metrics = SetMetrics.of(sets, labels);
      SequencedMap<Metric, Double> figures = new LinkedHashMap<>();
      figures.put(new Metric("size", "size (labels)"), metrics.meanSize());
      figures.put(new Metric("empty_rate", "share empty"), metrics.emptyRate());
      figures.put(new Metric("class_gap", "mean class gap"), metrics.meanClassGap(alpha));
      figures.put(new Metric("worst_class_gap", "worst class gap"), metrics.worstClassGap(alpha));
      figures.put(new Metric("sscv", "SSCV"), metrics.sscv(alpha));
      figures.put(new Metric("escv", "ESCV"), metrics.escv(alpha));
      return figures;
    }
  }
}

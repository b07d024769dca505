package dev.ambit.cli.method;

import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import java.util.List;

/** A kind of prediction, such as sets or intervals. Commands know no more of a method than this. */
public interface Task {
  /** A model at one miss rate. */
  @FunctionalInterface
  interface Predictor {
    Results predict(Dataset data);
  }

  /** Returns the task that a model belongs to. */
  static Task of(Model model) {
    return List.of(SetTask.INSTANCE, IntervalTask.INSTANCE).stream()
        .filter(task -> task.owns(model))
        .findAny()
        .orElseThrow();
  }

  /** Returns what is predicted, in the plural. */
  String name();

  boolean owns(Model model);

  /** Returns the role of the true answers. */
  Role truth();

  /** Returns the names of {@link Results#cells}. The last may be of any width. */
  List<String> columns();

  /** Returns what a model needs of new rows, besides a group or a weight. */
  List<Need> inputs(Model model);

  List<Threshold> thresholds(Model model, MissRate rate);

  Predictor predictor(Model model, MissRate rate, Engine engine);
}

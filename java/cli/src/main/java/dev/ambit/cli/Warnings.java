package dev.ambit.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.ambit.Calibration;
import dev.ambit.Model;
import dev.ambit.Threshold;
import dev.ambit.classification.SetModel;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Role;
import dev.ambit.cli.method.MissRate;
import dev.ambit.cli.method.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The ways in which predictions can be valid but say nothing, and what would mend them. */
final class Warnings {
  private static final int NAMED = 3;

  private final Calibration calibration;
  private final List<Threshold> thresholds;

  Warnings(Model model, MissRate rate) {
    this.calibration = model.calibration();
    this.thresholds = Task.of(model).thresholds(model, rate);
  }

  static Optional<String> untuned(Model model) {
    return model instanceof SetModel sets && sets.score().tuningRows().orElse(-1) == 0
        ? Optional.of("there are too few rows to tune on, so the settings are the fallback values")
        : Optional.empty();
  }

  List<String> infiniteThresholds() {
    List<Threshold> infinite = thresholds.stream().filter(Threshold::isInfinite).toList();
    List<Threshold> tooFew =
        infinite.stream().filter(each -> each.rows() < each.rowsNeeded()).toList();
    List<Threshold> others =
        infinite.stream().filter(each -> each.rows() >= each.rowsNeeded()).toList();
    List<String> warnings = new ArrayList<>();
    if (!tooFew.isEmpty()) {
      warnings.add(infiniteFor(tooFew) + ": " + needs(tooFew));
    }
    if (!others.isEmpty()) {
      String cause =
          calibration.kind() == Calibration.Kind.WEIGHTED
              ? "the weights are all 0, or too much of their sum is on infinite scores"
              : "too many scores are infinite, as when true labels have probability 0";
      warnings.add(infiniteFor(others) + ": " + cause);
    }
    return warnings;
  }

  Optional<String> unknownGroups(Dataset data) {
    if (calibration.kind() != Calibration.Kind.GROUP || thresholds.isEmpty()) {
      return Optional.empty();
    }
    Set<Integer> known =
        thresholds.stream().map(threshold -> threshold.id().orElseThrow()).collect(toSet());
    int[] unknown =
        Arrays.stream(data.ints(Role.GROUPS)).filter(group -> !known.contains(group)).toArray();
    if (unknown.length == 0) {
      return Optional.empty();
    }
    List<String> names =
        Arrays.stream(unknown).distinct().sorted().mapToObj(group -> "group " + group).toList();
    return Optional.of(
        "the threshold is infinite for %s of unknown groups (%s): %s in each"
            .formatted(Text.count(unknown.length, "row"), some(names), needs(thresholds)));
  }

  /**
   * Under weighted calibration, the threshold is infinite from some weight on. The model does not
   * tell that weight, but it is above that of every row whose prediction is bounded.
   */
  Optional<String> heavyRows(Dataset data, BitSet unbounded) {
    if (calibration.kind() != Calibration.Kind.WEIGHTED || !infiniteThresholds().isEmpty()) {
      return Optional.empty();
    }
    double[] weights = data.doubles(Role.WEIGHTS);
    double heaviestBounded =
        IntStream.range(0, weights.length)
            .filter(row -> !unbounded.get(row))
            .mapToDouble(row -> weights[row])
            .reduce(0, Math::max);
    long heavy = unbounded.stream().filter(row -> weights[row] > heaviestBounded).count();
    return heavy == 0
        ? Optional.empty()
        : Optional.of(
            "nothing is ruled out for the %s of greatest weight: a threshold is infinite unless the"
                    .formatted(Text.count(heavy, "row"))
                + " calibration rows together weigh 1 / alpha - 1 times as much as the row");
  }

  private static String infiniteFor(List<Threshold> thresholds) {
    List<String> scopes =
        thresholds.stream()
            .map(each -> each.scope() + " (from " + Text.count(each.rows(), "row") + ")")
            .toList();
    return "the threshold is infinite for " + some(scopes);
  }

  private static String needs(List<Threshold> thresholds) {
    Threshold strictest =
        thresholds.stream().min(Comparator.comparingDouble(Threshold::alpha)).orElseThrow();
    int rows = strictest.rowsNeeded();
    return "alpha %s needs at least %s"
        .formatted(Text.number(strictest.alpha()), Text.count(rows, "calibration row"));
  }

  private static String some(List<String> names) {
    return names.stream().limit(NAMED).collect(joining(", "))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }
}

package dev.ambit.cli.method;

import static java.util.stream.Collectors.joining;

import dev.ambit.Calibration;
import dev.ambit.cli.data.Need;
import dev.ambit.cli.data.Role;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What {@code --method} names. To offer a new one, add it to a table that {@link #all} lists.
 *
 * @param summary one line
 * @param inputs what it needs of every row, besides the truth
 */
public record Method(
    String name,
    String summary,
    Task task,
    List<Need> inputs,
    List<Setting<?>> settings,
    Function<Settings, Recipe> recipe) {

  public static List<Method> all() {
    return Stream.of(SetMethods.ALL, IntervalMethods.ALL).flatMap(List::stream).toList();
  }

  public static Method named(String name) {
    String names = all().stream().map(Method::name).collect(joining(", "));
    return all().stream()
        .filter(method -> method.name.equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () -> new UsageException("unknown method '" + name + "'; expected one of " + names));
  }

  /** Returns what a calibration rule needs of every row, new ones included. */
  public static List<Need> needsOf(Calibration calibration) {
    return switch (calibration.kind()) {
      case GROUP -> List.of(Need.of(Role.GROUPS));
      case WEIGHTED -> List.of(Need.of(Role.WEIGHTS));
      case MARGINAL, CLASS, CLUSTERED -> List.of();
    };
  }

  /** Applies assignments of the form key=value. */
  public Recipe configure(List<String> assignments) {
    try {
      return recipe.apply(Settings.parse(this, assignments));
    } catch (IllegalArgumentException refusedByLibrary) {
      throw new UsageException(name + ": " + refusedByLibrary.getMessage());
    }
  }

  /** Returns the inputs and the truth. */
  public List<Need> calibrationNeeds() {
    return Stream.concat(inputs.stream(), Stream.of(Need.of(task.truth()))).toList();
  }
}

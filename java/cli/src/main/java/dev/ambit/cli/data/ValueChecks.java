package dev.ambit.cli.data;

import dev.ambit.kernels.Matrix;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The values that each role allows. The library checks them too, but cannot name a file or a line,
 * and numbers rows within whatever split or chunk it is handed.
 */
final class ValueChecks {
  private static final double MAX_MAGNITUDE = 1e300;
  private static final double MAX_WEIGHT = 1e298;
  private static final double SUM_TOLERANCE = 0.05;

  /** Tight, so that real logits are not taken for probabilities. */
  private static final double LOOKALIKE_TOLERANCE = 0.005;

  private ValueChecks() {}

  static void check(Role role, Table table, Consumer<String> warnings) {
    switch (role) {
      case LOGITS -> logits(table, warnings);
      case PROBS -> probabilities(table);
      case LABELS -> vector(table, v -> v >= 0 && isInt(v), "a class: a whole number from 0");
      case GROUPS -> vector(table, ValueChecks::isInt, "a whole number that fits in 32 bits");
      case KEYS -> keys(table);
      case SCALES -> vector(table, v -> v > 0 && Double.isFinite(v), "a finite number above 0");
      case WEIGHTS -> vector(table, v -> v >= 0 && v <= MAX_WEIGHT, "a number from 0 to 1e298");
      case PREDICTIONS, TARGETS, LOWER, UPPER ->
          vector(
              table, v -> Math.abs(v) <= MAX_MAGNITUDE, "a finite number, at most 1e300 in size");
      default -> throw new IllegalStateException("no method reads " + role);
    }
  }

  static void labelsFit(Table labels, Table outputs) {
    int classes = outputs.columns;
    for (int row = 0; row < labels.rows; row++) {
      if (labels.value(row, 0) >= classes) {
        boolean fromOne =
            IntStream.range(0, labels.rows)
                .allMatch(i -> labels.value(i, 0) >= 1 && labels.value(i, 0) <= classes);
        throw labels.refuse(
            row,
            0,
            "a class from 0 to %s, as %s has %s columns%s"
                .formatted(
                    classes - 1,
                    outputs.name,
                    classes,
                    fromOne ? " (the labels seem to count from 1; subtract 1)" : ""));
      }
    }
  }

  private static void logits(Table table, Consumer<String> warnings) {
    Matrix matrix = classMatrix(table);
    float[] values = new float[table.rows == 0 ? 0 : table.columns];
    boolean likeProbabilities = table.rows > 0;
    for (int row = 0; row < table.rows; row++) {
      matrix.copyRows(row, row + 1, values);
      int column = firstOutside(values, Float.NEGATIVE_INFINITY, Float.MAX_VALUE);
      if (column >= 0) {
        throw table.refuse(row, column, "a number below 3.4e38, or -inf");
      }
      if (firstOutside(values, Float.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY) < 0) {
        throw new BadInputException(table.name, table.place(row) + " is -inf in every column");
      }
      likeProbabilities =
          likeProbabilities
              && firstOutside(values, 0, 1) < 0
              && Math.abs(sum(values) - 1) <= LOOKALIKE_TOLERANCE;
    }
    if (likeProbabilities) {
      warnings.accept(
          table.name
              + " is read as logits, but every row sums to 1; pass probabilities with --probs");
    }
  }

  private static void probabilities(Table table) {
    Matrix matrix = classMatrix(table);
    float[] values = new float[table.rows == 0 ? 0 : table.columns];
    for (int row = 0; row < table.rows; row++) {
      matrix.copyRows(row, row + 1, values);
      int column = firstOutside(values, 0, (float) (1 + SUM_TOLERANCE));
      if (column >= 0) {
        String hint = Float.isNaN(values[column]) ? "" : " (pass logits with --logits)";
        throw table.refuse(row, column, "a probability from 0 to 1" + hint);
      }
      double sum = sum(values);
      if (Math.abs(sum - 1) > SUM_TOLERANCE) {
        throw new BadInputException(
            table.name,
            "%s sums to %s; expected 1, with a column for every class"
                .formatted(table.place(row), (float) sum));
      }
    }
  }

  private static Matrix classMatrix(Table table) {
    if (table.columns < 2) {
      throw new BadInputException(
          table.name, "has 1 column; expected one for every class, also when there are just two");
    }
    return table.matrix();
  }

  private static void keys(Table table) {
    oneColumn(table);
    for (int row = 0; row < table.rows; row++) {
      if (table.wholeNumber(row, 0).isEmpty()) {
        throw table.refuse(row, 0, "a whole number below 2^53, or a .npy file of integers");
      }
    }
  }

  private static void vector(Table table, DoublePredicate allowed, String expected) {
    oneColumn(table);
    for (int row = 0; row < table.rows; row++) {
      if (!allowed.test(table.value(row, 0))) {
        throw table.refuse(row, 0, expected);
      }
    }
  }

  private static void oneColumn(Table table) {
    if (table.columns != 1) {
      throw new BadInputException(
          table.name, "has " + table.columns + " columns; expected one value for each row");
    }
  }

  private static boolean isInt(double value) {
    return (int) value == value;
  }

  /** Returns -1 if all values are within the bounds, which NaN never is. */
  private static int firstOutside(float[] values, float min, float max) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= min && values[i] <= max)) {
        return i;
      }
    }
    return -1;
  }

  private static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}

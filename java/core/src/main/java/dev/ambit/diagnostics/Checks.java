package dev.ambit.diagnostics;

/** Argument checks that the metrics share. */
final class Checks {
  private Checks() {}

  static void betweenZeroAndOne(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(
          name + " is " + value + "; expected a value strictly between 0 and 1");
    }
  }

  static void positive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + "; expected at least 1");
    }
  }

  static void hasRows(String name, int rows) {
    if (rows == 0) {
      throw new IllegalArgumentException(name + " has no rows; expected at least 1");
    }
  }

  static void onePerRow(String name, int length, int rows) {
    if (length != rows) {
      throw new IllegalArgumentException(name + " has " + length + " rows; expected " + rows);
    }
  }
}

package dev.ambit.kernels.internal;

/** Argument checks of the scoring kernels. A {@code row} of {@link #ONLY_ROW} is left unnamed. */
public final class Checks {
  /** The row number of a call that has just one. */
  public static final int ONLY_ROW = -1;

  private Checks() {}

  public static void onePerRow(String name, int length, int rows) {
    if (length != rows) {
      throw new IllegalArgumentException(
          "%s has %d entries, but there are %d rows".formatted(name, length, rows));
    }
  }

  public static void room(String name, int length, long needed) {
    if (length < needed) {
      throw new IllegalArgumentException(
          "%s has room for %d values, but needs %d".formatted(name, length, needed));
    }
  }

  public static void draw(int row, double u) {
    if (!(u >= 0 && u <= 1)) {
      throw bad("draws", row, "is " + u + "; expected a number from 0 to 1");
    }
  }

  public static void label(int row, int label, int classes) {
    if (label < 0 || label >= classes) {
      throw bad("labels", row, "is " + label + "; expected a class from 0 to " + (classes - 1));
    }
  }

  public static void threshold(double threshold) {
    if (Double.isNaN(threshold)) {
      throw new IllegalArgumentException("threshold is NaN");
    }
  }

  /** Returns an exception that reads like "labels: row 3 is 12; expected ...". */
  public static IllegalArgumentException bad(String name, int row, String complaint) {
    return new IllegalArgumentException(
        name + (row == ONLY_ROW ? ": the row " : ": row " + row + " ") + complaint);
  }
}

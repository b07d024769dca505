package dev.ambit.internal;

/** Argument checks that the methods and the metrics share. */
public final class Checks {
  private Checks() {}

  public static void betweenZeroAndOne(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(
          name + " is " + value + "; expected a value strictly between 0 and 1");
    }
  }

  public static void positive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + "; expected at least 1");
    }
  }

  public static void hasRows(String name, int rows) {
    if (rows == 0) {
      throw new IllegalArgumentException(name + " has no rows; expected at least 1");
    }
  }

  public static void onePerRow(String name, int length, int rows) {
    if (length != rows) {
      throw new IllegalArgumentException(name + " has " + length + " rows; expected " + rows);
    }
  }

  public static double draw(String name, int row, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw badRow(name, row, value, "a number from 0 to 1");
    }
    return value;
  }

  /** Throws unless two shards agree in something that their scores depend on. */
  public static void mergeable(String what, Object own, Object other) {
    if (!own.equals(other)) {
      throw new IllegalArgumentException(
          "cannot merge: the %s is %s here, but %s there".formatted(what, own, other));
    }
  }

  public static IllegalArgumentException badRow(
      String name, int row, double value, String expected) {
    return new IllegalArgumentException(
        "%s: row %s is %s; expected %s".formatted(name, row, value, expected));
  }
}

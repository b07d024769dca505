package dev.ambit;

import dev.ambit.kernels.Draws;
import java.util.stream.IntStream;

/**
 * A random division of rows into two parts, such as tuning and calibration rows. It depends on the
 * sizes and the seed alone, so both parts are exchangeable if the whole is. Immutable.
 */
public final class Split {
  private final boolean[] inFirst;

  private Split(boolean[] inFirst) {
    this.inFirst = inFirst;
  }

  /** Puts {@code firstRows} of the rows {@code [0, rows)} in the first part, all equally likely. */
  public static Split random(int rows, int firstRows, long seed) {
    if (firstRows < 0 || firstRows > rows) {
      throw new IllegalArgumentException("firstRows is " + firstRows + "; expected 0 to " + rows);
    }
    boolean[] inFirst = new boolean[rows];
    for (int row = 0, wanted = firstRows; wanted > 0; row++) {
      // The complement keeps this stream apart from the draws of rows keyed by their index.
      if (Draws.uniform(~seed, row) * (rows - row) < wanted) {
        inFirst[row] = true;
        wanted--;
      }
    }
    return new Split(inFirst);
  }

  /** Returns the rows of the first part, ascending. */
  public int[] first() {
    return IntStream.range(0, inFirst.length).filter(row -> inFirst[row]).toArray();
  }

  /** Returns the other rows, ascending. */
  public int[] second() {
    return IntStream.range(0, inFirst.length).filter(row -> !inFirst[row]).toArray();
  }
}

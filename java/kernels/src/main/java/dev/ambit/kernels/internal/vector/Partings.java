package dev.ambit.kernels.internal.vector;

import java.util.Arrays;

/**
 * Permutations that part a vector: a mask's set lanes go to the front in order, and the others to
 * the back in reverse. Looking one up is cheaper than the two compressions that it replaces.
 */
final class Partings {
  private static final int PICK_BITS = 4;

  private Partings() {}

  /** Returns the picks by mask and lane. */
  static int[] picks(int lanes) {
    long[] packed = packed(lanes);
    int[] picks = new int[packed.length * lanes];
    Arrays.setAll(picks, i -> (int) (packed[i / lanes] >>> position(i % lanes)) & (lanes - 1));
    return picks;
  }

  /**
   * Returns the picks by mask, four bits each, which makes 512 KiB for sixteen lanes. Broadcast and
   * read as ints, an entry has each lane's pick in that lane, at the bit that {@link #shifts}
   * gives.
   */
  static long[] packed(int lanes) {
    long[] table = new long[1 << lanes];
    // Each pass places one more lane, and so doubles the masks that are known.
    for (int lane = 0; lane < lanes; lane++) {
      for (int mask = 0; mask < 1 << lane; mask++) {
        int set = Integer.bitCount(mask);
        table[mask | (1 << lane)] = table[mask] | ((long) lane << position(set));
        table[mask] |= (long) lane << position(lanes - 1 - (lane - set));
      }
    }
    return table;
  }

  static int[] shifts(int lanes) {
    int[] shifts = new int[lanes];
    Arrays.setAll(shifts, lane -> position(lane) % Integer.SIZE);
    return shifts;
  }

  private static int position(int lane) {
    return lane % 2 * Integer.SIZE + lane / 2 * PICK_BITS;
  }
}

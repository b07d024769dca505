package dev.ambit.kernels.internal.vector;

import java.util.Arrays;

/**
 * The permutations of the sorting networks, for any number of lanes. Each makes two vectors out of
 * two others, whose lanes are numbered on from the first into the second.
 */
final class NetworkPicks {
  static final int ROW_BITS = 4;
  static final int ROWS = 1 << ROW_BITS;

  private NetworkPicks() {}

  /** Returns the picks that interleave two vectors. */
  static int[] zip(int lanes) {
    int[] picks = new int[2 * lanes];
    Arrays.setAll(picks, i -> i / 2 + i % 2 * lanes);
    return picks;
  }

  /**
   * Returns the picks that follow each comparison of a row with its mirror row, for one bitonic
   * merge after another.
   *
   * <p>Lane {@code i} of the two rows holds wires {@code 2i} and {@code 2i + 1} between merges. A
   * step compares each wire with the one whose number differs in some bits, and its picks line up
   * the pairs of the next step.
   */
  static int[] merges(int lanes) {
    int wires = 2 * lanes;
    int[] picks = {};
    for (int merged = 4; merged <= wires; merged *= 2) {
      picks = append(picks, lanes, 1, merged - 1);
      int difference = merged - 1;
      for (int next = merged / 4; next > 0; next /= 2) {
        picks = append(picks, lanes, difference, next);
        difference = next;
      }
    }
    return picks;
  }

  private static int[] append(int[] picks, int lanes, int difference, int nextDifference) {
    int[] longer = Arrays.copyOf(picks, picks.length + 2 * lanes);
    for (int wire = 0; wire < 2 * lanes; wire++) {
      longer[picks.length + slot(wire, nextDifference, lanes)] = slot(wire, difference, lanes);
    }
    return longer;
  }

  /** A pair shares a lane, with its lower wire in the first vector. */
  private static int slot(int wire, int difference, int lanes) {
    int lower = Math.min(wire, wire ^ difference);
    int lane = Integer.compress(lower, ~Integer.highestOneBit(difference));
    return wire == lower ? lane : lanes + lane;
  }
}

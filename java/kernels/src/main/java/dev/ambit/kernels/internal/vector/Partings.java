package dev.ambit.kernels.internal.vector;

/** Permutations that part a vector's lanes in one step, where two compressions would take four. */
final class Partings {
  private Partings() {}

  /** Returns, by mask and lane, the picks that put a mask's set lanes first and the others last. */
  static int[] table(int lanes) {
    int[] picks = new int[lanes << lanes];
    for (int mask = 0; mask < 1 << lanes; mask++) {
      int front = mask * lanes;
      int back = front + lanes;
      for (int lane = 0; lane < lanes; lane++) {
        picks[((mask >> lane) & 1) != 0 ? front++ : --back] = lane;
      }
    }
    return picks;
  }
}

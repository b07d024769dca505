package dev.ambit.kernels.internal.vector;

import java.util.Arrays;

/**
 * Finds how many of a row's best labels a ranked score admits, and the <i>cut</i>, a value that
 * parts them from the rest, without ordering them.
 *
 * <p>It bisects a <i>band</i> of values: every label above the band is in, and every label below it
 * is out. A probe only reads; the band is copied once it has shrunk enough to repay that.
 */
final class CutSearch {
  private static final int LANES = Lanes.FLOATS.length();

  /** A band this small is ordered by comparing all pairs. */
  static final int SMALL_BAND = Math.max(16, 2 * LANES);

  /** Probes between copies. A copy also drops the outliers that make probes fruitless. */
  private static final int MAX_PROBES = 6;

  private static final int MAX_PROBES_FOR_SIZE = 16;

  /** The score's verdict, which once false stays false for all later ranks. */
  interface Rule {
    /** Judges the label with this 1-based rank and mass, and this mass ahead of it. */
    boolean admits(int rank, double ahead, float mass);
  }

  private final Rule rule;
  private final boolean usesMasses;
  private final float[] bandValues;
  private final float[] bandMasses;
  private final int[] larger = new int[SMALL_BAND];
  private final int[] order = new int[SMALL_BAND];

  /** The band's bounds, both inclusive. */
  private float low;

  private float high;

  private int admitted;
  private double admittedMass;
  private float cut;

  CutSearch(Rule rule, boolean usesMasses, int capacity) {
    this.rule = rule;
    this.usesMasses = usesMasses;
    bandValues = new float[capacity];
    bandMasses = new float[usesMasses ? capacity : 0];
  }

  /** Returns the number of labels admitted. */
  int admitted() {
    return admitted;
  }

  /** Returns a value that all admitted labels reach, and others only by being equal to it. */
  float cut() {
    return cut;
  }

  /** Returns whether the rule might admit the label after the last one admitted. */
  boolean mayAdmitNext() {
    return rule.admits(admitted + 1, admittedMass, 0);
  }

  /** Searches the best {@code count} labels, whose sealed values are in {@code [floor, max]}. */
  void run(float[] values, float[] masses, int count, float floor, float max) {
    admitted = 0;
    admittedMass = 0;
    cut = Float.POSITIVE_INFINITY;
    low = floor;
    high = max;
    for (int round = 0; count > SMALL_BAND; round++) {
      if (round > 0 || low == Float.NEGATIVE_INFINITY) {
        tighten(values, count);
      }
      if (low == high) {
        walkTies(count, masses[0]);
        return;
      }
      bisect(values, masses, count);
      // Without masses the values stand in for them, and the rule ignores both.
      float[] keptMasses = usesMasses ? bandMasses : bandValues;
      count = RowFilters.keepBetween(values, masses, count, low, cut, bandValues, keptMasses);
      values = bandValues;
      masses = keptMasses;
      RowFilters.seal(values, count);
    }
    walkSmallBand(values, masses, count);
  }

  /**
   * Looks for a cut that exactly {@code size} of the sealed values in {@code [floor, max]} reach.
   * It gives up with NaN if ties or outliers make that slow.
   */
  static float cutForSize(float[] values, int count, int size, float floor, float max) {
    float pivot = floor + (max - floor) * 0.25f;
    for (int probe = 0; probe < MAX_PROBES_FOR_SIZE; probe++) {
      int excess = VectorRowOps.countAtLeast(values, 0, count, pivot) - size;
      if (excess == 0) {
        return pivot;
      }
      // Without a branch, which would be a coin toss.
      int tooFew = excess >> 31;
      floor = choose(tooFew, floor, pivot);
      max = choose(tooFew, pivot, max);
      pivot = 0.5f * (floor + max);
    }
    return Float.NaN;
  }

  private static float choose(int mask, float ifSet, float ifClear) {
    return Float.intBitsToFloat(
        (Float.floatToRawIntBits(ifSet) & mask) | (Float.floatToRawIntBits(ifClear) & ~mask));
  }

  private void tighten(float[] values, int count) {
    float least = values[0];
    float largest = least;
    for (int i = 1; i < count; i++) {
      float value = values[i];
      if (value < least) {
        least = value;
      } else if (value > largest) {
        largest = value;
      }
    }
    low = least;
    high = largest;
  }

  /** Every probe takes a quarter or more off the range, which bounds their number. */
  private void bisect(float[] values, float[] masses, int count) {
    int goal = Math.max(SMALL_BAND, count / 16);
    int reachingLow = count;
    int above = 0;
    double massAbove = 0;
    for (int probe = 0; probe < MAX_PROBES && reachingLow - above > goal && low < high; probe++) {
      // Values thin out towards the top, so aim low until the top has been cut off.
      double share = admitted + above == 0 ? 0.25 : 0.5;
      double bottom = Math.max(low, -Float.MAX_VALUE);
      float pivot = (float) (bottom + (high - bottom) * share);
      pivot = pivot > low ? pivot : Math.nextUp(low);
      int reaching = VectorRowOps.countAtLeast(values, 0, count, pivot);
      double mass = usesMasses ? VectorRowOps.massAtLeast(values, masses, 0, count, pivot) : 0;
      if (rule.admits(admitted + reaching + 1, admittedMass + mass, 0)) {
        above = reaching;
        massAbove = mass;
        cut = pivot;
        high = Math.nextDown(pivot);
      } else {
        reachingLow = reaching;
        low = pivot;
      }
    }
    admitted += above;
    admittedMass += massAbove;
  }

  /** Admits as much as it can of a band whose values are all equal. */
  private void walkTies(int count, float mass) {
    int in = 0;
    for (int out = count + 1; out - in > 1; ) {
      int middle = (in + out) >>> 1;
      if (rule.admits(admitted + middle, admittedMass + (middle - 1.0) * mass, mass)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    if (in > 0) {
      admitted += in;
      admittedMass += (double) in * mass;
      cut = low;
    }
  }

  private void walkSmallBand(float[] values, float[] masses, int count) {
    RowFilters.countLarger(values, count, larger);
    // Equal values land on one place and leave holes after it, where the walk reuses that value.
    Arrays.fill(order, -1);
    for (int i = 0; i < count; i++) {
      order[larger[i]] = i;
    }
    double ahead = admittedMass;
    int last = -1;
    int place = 0;
    for (; place < count; place++) {
      int next = order[place] < 0 ? last : order[place];
      if (!rule.admits(admitted + place + 1, ahead, masses[next])) {
        break;
      }
      ahead += masses[next];
      last = next;
    }
    if (place > 0) {
      admitted += place;
      admittedMass = ahead;
      cut = values[last];
    }
  }
}

package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScoreMath;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;
import java.util.Arrays;

/**
 * Finds a set without ordering the row: it looks for the <i>cut</i>, the lowest value admitted, and
 * then collects the labels that reach it in one pass.
 *
 * <p>For a ranked score the search is a quickselect over a shrinking <i>band</i> of values. Every
 * label above the band is in and every label below it is out. Estimates only choose where to split;
 * the exact score decides each step.
 */
final class VectorRowKernel extends RowKernel {
  private static final int LANES = Lanes.FLOATS.length();

  /** A band this small is ordered by comparing all pairs. */
  private static final int SMALL_BAND = Math.max(16, 2 * LANES);

  /** After this many sampled pivots the range of floats is halved, which ends within 32 rounds. */
  private static final int SAMPLED_ROUNDS = 24;

  private final float[] bandValues;
  private final float[] bandMasses;
  private final float[] maxima = new float[RowFilters.MAXIMA];
  private final int[] larger = new int[SMALL_BAND];
  private final int[] order = new int[SMALL_BAND];

  private double u;
  private double threshold;

  /** How many labels are known to be in, their mass, and a cut that they all reach. */
  private int admitted;

  private double admittedMass;
  private float cut;

  VectorRowKernel(ScorePlan plan, SortKernels sorting) {
    super(plan, VectorRowOps.INSTANCE, sorting);
    bandValues = new float[plan.isRanked() ? length + LANES : 0];
    bandMasses = new float[bandValues.length];
  }

  @Override
  protected int selectUnranked(double threshold) {
    if (plan.kind() != Kind.MARGIN) {
      if (scoreOfKey(max) > threshold) {
        return 0;
      }
      return plan.holdsLogits()
          ? collectKeys(
              values,
              Float.NEGATIVE_INFINITY,
              max,
              max - (threshold - topScore) * plan.formula().temperature(),
              threshold)
          : collectKeys(values, 0, max, Math.exp(-threshold), threshold);
    }
    if (threshold < 0) {
      members[0] = topLabel();
      return unrankedScore(members[0]) <= threshold ? 1 : 0;
    }
    return collectKeys(masses, 0, topMass, topMass - threshold * total, threshold);
  }

  /**
   * Collects the labels whose key is admitted, as {@code highest} is. The estimate of the cut comes
   * from solving the score for the key, which rounds differently, so the score has the last word.
   */
  private int collectKeys(
      float[] keys, float lowest, float highest, double estimate, double threshold) {
    long out = ScoreMath.ordinal(lowest) - 1L;
    long in = ScoreMath.ordinal(highest);
    long guess = ScoreMath.ordinal((float) estimate);
    long low = Math.clamp(guess - 1, out + 1, in);
    long high = Math.clamp(guess + 1, low, in);
    if (admitsKey(high, threshold)) {
      in = high;
    }
    if (!admitsKey(low, threshold)) {
      out = low;
    }
    while (in - out > 1) {
      long middle = (in + out) >> 1;
      boolean admits = admitsKey(middle, threshold);
      in = admits ? middle : in;
      out = admits ? out : middle;
    }
    return collect(keys, ScoreMath.fromOrdinal((int) in));
  }

  private boolean admitsKey(long ordinal, double threshold) {
    return scoreOfKey(ScoreMath.fromOrdinal((int) ordinal)) <= threshold;
  }

  private int collect(float[] keys, float cut) {
    int size = RowFilters.indicesAtLeast(keys, length, cut, members);
    while (size > 0 && members[size - 1] >= classes) {
      size--;
    }
    return size;
  }

  @Override
  protected int selectPrefix(double u, double threshold) {
    this.u = u;
    this.threshold = threshold;
    if (!admits(1, 0, topMass)) {
      return 0;
    }
    if (!admits(2, topMass, 0)) {
      members[0] = topLabel();
      return 1;
    }
    findCut();
    int size = collect(values, cut);
    return size > admitted ? dropLastTies(size) : size;
  }

  private boolean admits(int rank, double ahead, float mass) {
    return rankedScore(rank, ahead, mass, u) <= threshold;
  }

  private void findCut() {
    admitted = 0;
    admittedMass = 0;
    cut = Float.POSITIVE_INFINITY;

    // Bet that the cut is above an estimate: that takes one pass, where a probe would take two.
    float floor = estimateFloor();
    int band = keep(values, masses, length, floor);
    double bandMass = VectorRowOps.INSTANCE.sum(bandMasses, band);
    if (band < length && admits(band + 1, bandMass, 0)) {
      admit(band, bandMass, floor);
      floor = Float.NEGATIVE_INFINITY;
      band = keep(values, masses, length, floor);
    }

    for (int round = 0; band > SMALL_BAND; round++) {
      if (round >= SAMPLED_ROUNDS && Math.nextUp(floor) >= Math.min(cut, Math.nextUp(max))) {
        break;
      }
      float pivot = round < SAMPLED_ROUNDS ? samplePivot(band) : midpoint(floor);
      int count = VectorRowOps.countAtLeast(bandValues, 0, band, pivot);
      if (count == band && round < SAMPLED_ROUNDS) {
        // The pivot is the band's least value: split above it, unless nothing is there.
        floor = pivot;
        pivot = Math.nextUp(pivot);
        count = VectorRowOps.countAtLeast(bandValues, 0, band, pivot);
        if (count == 0) {
          break;
        }
      }
      double mass = VectorRowOps.massAtLeast(bandValues, bandMasses, 0, band, pivot);
      if (admits(admitted + count + 1, admittedMass + mass, 0)) {
        admit(count, mass, pivot);
      } else {
        floor = pivot;
      }
      band = keep(bandValues, bandMasses, band, floor);
    }

    if (band > SMALL_BAND) {
      walkTies(band);
    } else {
      walkSmallBand(band);
    }
  }

  private int keep(float[] fromValues, float[] fromMasses, int count, float floor) {
    return RowFilters.keepBetween(
        fromValues, fromMasses, count, floor, cut, bandValues, bandMasses);
  }

  private void admit(int count, double mass, float newCut) {
    admitted += count;
    admittedMass += mass;
    cut = newCut;
  }

  private float samplePivot(int band) {
    float a = bandValues[band >> 2];
    float b = bandValues[band >> 1];
    float c = bandValues[band - (band >> 2)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Returns a float strictly between the band's bounds, which must have one between them. */
  private float midpoint(float floor) {
    long low = ScoreMath.ordinal(Math.nextUp(floor));
    long high = ScoreMath.ordinal(Math.min(cut, Math.nextUp(max)));
    return ScoreMath.fromOrdinal((int) ((low + high - 1) >> 1));
  }

  /** Admits as much as it can of a band whose values are all equal. */
  private void walkTies(int band) {
    float mass = bandMasses[0];
    int in = 0;
    for (int out = band + 1; out - in > 1; ) {
      int count = (in + out) >>> 1;
      if (admits(admitted + count, admittedMass + (count - 1.0) * mass, mass)) {
        in = count;
      } else {
        out = count;
      }
    }
    if (in > 0) {
      admit(in, (double) in * mass, bandValues[0]);
    }
  }

  private void walkSmallBand(int band) {
    RowFilters.countLarger(bandValues, band, larger);
    // Equal values land on one place and leave holes after it, where the walk reuses that value.
    Arrays.fill(order, -1);
    for (int i = 0; i < band; i++) {
      order[larger[i]] = i;
    }
    double ahead = admittedMass;
    int last = -1;
    int count = 0;
    for (; count < band; count++) {
      int next = order[count] < 0 ? last : order[count];
      if (!admits(admitted + count + 1, ahead, bandMasses[next])) {
        break;
      }
      ahead += bandMasses[next];
      last = next;
    }
    if (count > 0) {
      admit(count, ahead - admittedMass, bandValues[last]);
    }
  }

  /** Of the labels that tie at the cut, only those with the lowest indices are admitted. */
  private int dropLastTies(int size) {
    int ties = admitted - VectorRowOps.countAtLeast(values, 0, length, Math.nextUp(cut));
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int label = members[i];
      if (values[label] > cut || ties-- > 0) {
        members[kept++] = label;
      }
    }
    return kept;
  }

  /** Returns a value that the cut is expected, though not required, to reach. */
  private float estimateFloor() {
    float floor = Float.NEGATIVE_INFINITY;
    if (length <= SMALL_BAND) {
      return floor;
    }
    boolean massBounded = (plan.kind() == Kind.APS || plan.kind() == Kind.RAPS) && threshold < 1;
    if (massBounded) {
      // K labels that are each lighter than this weigh less than what a set leaves out.
      double least = (1 - threshold) * total / classes;
      double power = Math.getExponent(least) * ScoreMath.LN_2;
      floor = (float) (plan.holdsLogits() ? max + power * plan.formula().temperature() : least);
    }
    double sizeBound = sizeBound();
    int reach = RowFilters.MAXIMA * 7 / 8;
    if (length >= 4 * RowFilters.MAXIMA && sizeBound < (massBounded ? reach : classes / 4)) {
      floor = Math.max(floor, floorOfLargest(Math.min(reach, (int) sizeBound + 1)));
    }
    return floor;
  }

  /** Returns about the most labels that the penalty for rank lets a set hold. */
  private double sizeBound() {
    double lambda = plan.formula().lambda();
    double topProbability = topMass / total;
    return switch (plan.kind()) {
      case TOP_K -> threshold + 1 - u;
      case SAPS -> (threshold - topProbability) / lambda + 2 - u;
      case RAPS -> plan.formula().kReg() + (threshold - topProbability) / lambda;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /** Returns a value that {@code count} group maxima reach, and so at least that many labels. */
  private float floorOfLargest(int count) {
    RowFilters.foldMaxima(values, length, maxima);
    float floor = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < RowFilters.MAXIMA; i += 4) {
      boolean reached = VectorRowOps.countAtLeast(maxima, 0, RowFilters.MAXIMA, maxima[i]) >= count;
      floor = Math.max(floor, reached ? maxima[i] : Float.NEGATIVE_INFINITY);
    }
    return floor;
  }
}

package dev.ambit.kernels.internal.vector;

import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScoreMath;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.SortKernels;

/**
 * Finds a set without ordering the row: it looks for the <i>cut</i>, the lowest value admitted, and
 * collects the labels that reach it.
 *
 * <p>Scores are first judged by a rough total mass with a known error bound. The row is weighed
 * exactly only when a score comes within that bound of the threshold, so the set is the same.
 */
final class VectorRowKernel extends RowKernel implements CutSearch.Rule {
  private static final int LANES = Lanes.FLOATS.length();

  /** Shorter rows gain too little from a rough total, and in longer ones scores lie too close. */
  private static final int MIN_ROUGH_LENGTH = 64;

  private static final int MAX_ROUGH_LENGTH = 8192;

  private final Kind kind;
  private final boolean usesMassAhead;
  private final double temperature;
  private final float exponentScale;
  private final double roughError;
  private final CutSearch search;
  private final float[] candidateValues;
  private final float[] candidateMasses;

  private double u;
  private double threshold;
  private double total;

  /** How far a score by {@link #total} may be from the true one; 0 if the total is exact. */
  private double doubt;

  VectorRowKernel(ScorePlan plan, SortKernels sorting) {
    super(plan, VectorRowOps.INSTANCE, sorting);
    kind = plan.kind();
    usesMassAhead = kind == Kind.APS || kind == Kind.RAPS;
    temperature = plan.formula().temperature();
    exponentScale = plan.exponentScale();
    roughError = RoughTotal.error(length);
    int capacity = plan.isRanked() ? length + LANES : 0;
    search = new CutSearch(this, usesMassAhead, capacity);
    candidateValues = new float[capacity];
    candidateMasses = usesMassAhead ? new float[capacity] : candidateValues;
  }

  private void estimateTotal(double threshold) {
    this.threshold = threshold;
    if (isWeighed() || length < MIN_ROUGH_LENGTH || length > MAX_ROUGH_LENGTH) {
      settleTotal();
    } else {
      total = RoughTotal.of(values, length, max, exponentScale);
      // The total scales a term of at most 1, or enters by its logarithm. The rest is rounding.
      doubt = roughError + Math.abs(threshold) * 0x1p-48;
    }
  }

  private void settleTotal() {
    total = weighRow();
    doubt = 0;
  }

  @Override
  protected int selectUnranked(double threshold) {
    if (kind == Kind.MARGIN) {
      return selectByMargin(threshold);
    }
    if (kind == Kind.LAC) {
      estimateTotal(threshold);
      int size = doubt > 0 ? selectByRoughLac() : -1;
      if (size >= 0) {
        return size;
      }
    }
    double topScore = topScore();
    if (scoreOfKey(max, topScore) > threshold) {
      return 0;
    }
    double estimate =
        plan.holdsLogits() ? max - (threshold - topScore) * temperature : Math.exp(-threshold);
    return collect(values, lowestKey(plan.padding(), max, estimate, topScore, threshold));
  }

  /** Returns -1 if a label is too near the cut to tell. */
  private int selectByRoughLac() {
    double topScore = Math.log(total);
    float floor = Math.nextDown((float) (max - (threshold - topScore + 2 * doubt) * temperature));
    if (!(scoreOfKey(floor, topScore) - threshold > doubt)) {
      return -1;
    }
    int size = floor > max ? 0 : collect(values, floor);
    for (int i = 0; i < size; i++) {
      if (!(threshold - scoreOfKey(values[members[i]], topScore) > doubt)) {
        return -1;
      }
    }
    return size;
  }

  private int selectByMargin(double threshold) {
    double estimate = topMass - threshold * weighRow();
    if (threshold < 0) {
      members[0] = topLabel();
      return unrankedScore(members[0], 0) <= threshold ? 1 : 0;
    }
    return collect(masses, lowestKey(0, topMass, estimate, 0, threshold));
  }

  /**
   * Returns the lowest key that is admitted, as {@code highest} is. The estimate comes from solving
   * the score for the key, which rounds differently, so the score has the last word.
   */
  private float lowestKey(
      float lowest, float highest, double estimate, double topScore, double threshold) {
    long out = ScoreMath.ordinal(lowest) - 1L;
    long in = ScoreMath.ordinal(highest);
    long guess = Math.clamp(ScoreMath.ordinal((float) estimate), out, in);
    for (int step = 0; in - out > 1; step++) {
      // The guess and then its neighbour nearly always settle it.
      long key = step < 2 ? Math.clamp(guess, out + 1, in - 1) : (in + out) >> 1;
      boolean admits = scoreOfKey(ScoreMath.fromOrdinal((int) key), topScore) <= threshold;
      in = admits ? key : in;
      out = admits ? out : key;
    }
    return ScoreMath.fromOrdinal((int) in);
  }

  private int collect(float[] keys, float cut) {
    return withoutPadding(RowFilters.indicesAtLeast(keys, length, cut, members));
  }

  private int withoutPadding(int size) {
    while (size > 0 && members[size - 1] >= classes) {
      size--;
    }
    return size;
  }

  @Override
  protected int selectPrefix(double u, double threshold) {
    this.u = u;
    estimateTotal(threshold);
    if (!admits(1, 0, topMass)) {
      return 0;
    }
    if (!admits(2, topMass, 0)) {
      members[0] = topLabel();
      return 1;
    }
    int knownSize = usesMassAhead ? -1 : selectBySize();
    if (knownSize >= 0) {
      return knownSize;
    }
    // Bet that the set ends above a floor, and search the whole row only if the bet is lost.
    float floor = estimateFloor();
    int candidates;
    do {
      candidates = searchFrom(floor);
      floor = Float.NEGATIVE_INFINITY;
    } while (search.admitted() == candidates && candidates < classes && search.mayAdmitNext());
    int size = RowFilters.keepLabels(candidateValues, candidates, search.cut(), members);
    return size > search.admitted() ? dropLastTies(size) : size;
  }

  /** SAPS and top-k tell the size beforehand. Returns -1 if the general search must take over. */
  private int selectBySize() {
    int size = (int) sizeBound();
    if (size < 2
        || size >= classes / 4
        || classes <= CutSearch.SMALL_BAND
        || !admits(size, 0, 0)
        || admits(size + 1, 0, 0)) {
      return -1;
    }
    float floor = RowFilters.floorOfLargest(values, length, size);
    int count = collect(values, floor);
    for (int i = 0; i < count; i++) {
      candidateValues[i] = values[members[i]];
    }
    RowFilters.seal(candidateValues, count);
    float cut =
        count <= size ? floor : CutSearch.cutForSize(candidateValues, count, size, floor, max);
    return count < size || Float.isNaN(cut)
        ? -1
        : RowFilters.keepLabels(candidateValues, count, cut, members);
  }

  @Override
  public boolean admits(int rank, double ahead, float mass) {
    double score = rankedScore(rank, ahead, mass, u, total);
    if (doubt > 0 && !(Math.abs(score - threshold) > doubt)) {
      settleTotal();
      score = rankedScore(rank, ahead, mass, u, total);
    }
    return score <= threshold;
  }

  /** Puts the labels that reach a floor in {@link #members}, searches them, and counts them. */
  private int searchFrom(float floor) {
    int count =
        withoutPadding(RowFilters.keepAtLeast(values, length, floor, candidateValues, members));
    RowFilters.seal(candidateValues, count);
    if (usesMassAhead) {
      weigh(candidateValues, (count + LANES - 1) & -LANES, candidateMasses);
    }
    search.run(candidateValues, candidateMasses, count, floor, max);
    return count;
  }

  /** Of the labels that tie at the cut, only those with the lowest indices are admitted. */
  private int dropLastTies(int size) {
    int first = size;
    for (int i = size - 1, excess = size - search.admitted(); i >= 0; i--) {
      int label = members[i];
      if (values[label] > search.cut() || excess-- <= 0) {
        members[--first] = label;
      }
    }
    System.arraycopy(members, first, members, 0, size - first);
    return size - first;
  }

  /** Returns a value, at most the largest, that the cut is expected to reach. */
  private float estimateFloor() {
    float floor = Float.NEGATIVE_INFINITY;
    if (classes <= CutSearch.SMALL_BAND) {
      return floor;
    }
    if (usesMassAhead && threshold < 1) {
      // Labels lighter than half of this weigh less, all together, than what a set leaves out.
      double least = 2 * (1 - threshold) * total / classes;
      floor = (float) (plan.holdsLogits() ? max + roughLog(least) * temperature : least);
    }
    double size = sizeBound();
    if (4 * size < classes) {
      floor = Math.max(floor, RowFilters.floorOfLargest(values, length, size + 1));
    }
    return Math.min(floor, max);
  }

  /** A double's bits are a piecewise linear logarithm. */
  private static double roughLog(double x) {
    return (Double.doubleToRawLongBits(x) - ScoreMath.ONE_BITS) * (0x1p-52 * ScoreMath.LN_2);
  }

  /** Returns about the most labels that the penalty for rank lets a set hold. */
  private double sizeBound() {
    double lambda = plan.formula().lambda();
    double topProbability = topMass / total;
    return switch (kind) {
      case TOP_K -> threshold + 1 - u;
      case SAPS -> (threshold - topProbability) / lambda + 2 - u;
      case RAPS -> plan.formula().kReg() + (threshold - topProbability) / lambda;
      default -> Double.POSITIVE_INFINITY;
    };
  }
}

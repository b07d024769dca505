package dev.ambit.kernels.internal;

import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.ScoreFunction;
import java.util.Arrays;
import java.util.Objects;

/**
 * One loaded row, and the definition of every score on it. A backend adds the passes over the row
 * and its own way of finding a set.
 *
 * <p>A label's <i>mass</i> is its unnormalised probability, rounded to a grid on which every sum is
 * exact. That is why no order of summation, and so no lane width, can change a score.
 *
 * <p>The row is padded to whole vectors with the lowest legal value. Padding has no mass and ranks
 * after every label, so no pass needs a tail loop.
 */
public abstract class RowKernel {
  private static final double[] NO_DOUBLES = {};
  private static final long[] NO_LONGS = {};

  protected final ScorePlan plan;
  protected final int classes;
  protected final int length;
  protected final float[] values;

  /** The mass of each label, once {@link #weighRow} has been called. */
  protected final float[] masses;

  /** The selected labels, with a vector of slack at the end. */
  protected final int[] members;

  protected float max;
  protected float topMass;

  private final RowOps ops;
  private final SortKernels sorting;
  private final Kind kind;
  private final double lambda;
  private final int kReg;
  private final double inverseTemperature;
  private final float exponentScale;
  private final float rounder;
  private final boolean holdsLogits;
  private final boolean needsMasses;
  private final long paddingHash;

  private int row;
  private boolean weighed;
  private double total;
  private double[] doubles = NO_DOUBLES;
  private long[] orderKeys = NO_LONGS;
  private final float[] customInput;

  protected RowKernel(ScorePlan plan, RowOps ops, SortKernels sorting) {
    this.plan = plan;
    this.ops = ops;
    this.sorting = sorting;
    classes = plan.classes();
    kind = plan.kind();
    lambda = plan.formula().lambda();
    kReg = plan.formula().kReg();
    inverseTemperature = plan.inverseTemperature();
    exponentScale = plan.exponentScale();
    rounder = plan.rounder();
    holdsLogits = plan.holdsLogits();
    needsMasses = plan.needsMasses();
    length = Math.ceilDiv(classes, ops.lanes()) * ops.lanes();
    values = new float[length];
    masses = new float[length];
    members = new int[length + ops.lanes()];
    customInput = new float[kind == Kind.CUSTOM ? classes : 0];

    Arrays.fill(values, classes, length, plan.padding());
    paddingHash = ScoreMath.hash(values, classes + classes % 2, length);
  }

  /** Puts the set of a ranked score, which is a prefix of the order, in {@link #members}. */
  protected abstract int selectPrefix(double u, double threshold);

  /** Puts the set of LAC, margin or logit gap in {@link #members}. */
  protected abstract int selectUnranked(double threshold);

  public final ScorePlan plan() {
    return plan;
  }

  /** Returns the array whose start holds the labels last selected, in ascending order. */
  public final int[] members() {
    return members;
  }

  public final void load(float[] source) {
    load(source, 0, Checks.ONLY_ROW);
  }

  public final void load(StoredRows outputs, int row) {
    float[] array = outputs.array();
    if (array == null) {
      outputs.copyRows(row, row + 1, values);
      load(values, 0, row);
    } else {
      load(array, outputs.storedRow(row) * classes, row);
    }
  }

  private void load(float[] source, int offset, int row) {
    this.row = row;
    max = ops.copyAndMax(source, offset, classes, values);
    if (plan.probabilities()) {
      prepareProbabilities();
    }
    if (!Float.isFinite(max)) {
      throw plan.refusal(values, row);
    }
    topMass = holdsLogits ? 1 : ScoreMath.round(max, rounder);
    weighed = !holdsLogits || !needsMasses;
    total = 1;
  }

  /** Returns whether {@link #weighRow} has nothing left to do. */
  protected final boolean isWeighed() {
    return weighed;
  }

  /**
   * Fills {@link #masses}, if the score needs them, and returns what they are divided by: their
   * sum, or 1 if they were given as probabilities.
   */
  protected final double weighRow() {
    if (!weighed) {
      weigh(values, length, masses);
      total = ops.sum(masses, length);
      weighed = true;
    }
    return total;
  }

  /** Writes the masses of some of the row's values, which fill whole vectors. */
  protected final void weigh(float[] some, int count, float[] into) {
    if (holdsLogits) {
      ops.exp2(some, count, max, exponentScale, rounder, into);
    } else {
      ops.round(some, count, rounder, into);
    }
  }

  private void prepareProbabilities() {
    if (holdsLogits) {
      Arrays.fill(values, classes, length, 0);
    }
    ops.round(values, length, rounder, masses);
    if (ops.anyNegative(values, length)
        || !(Math.abs(ops.sum(masses, length) - 1) <= ScorePlan.SUM_TOLERANCE)) {
      throw plan.refusal(values, row);
    }
    if (holdsLogits) {
      double[] logs = logsOfValues();
      for (int i = 0; i < length; i++) {
        values[i] = (float) logs[i];
      }
      max = ops.max(values, length);
    }
  }

  public final long key() {
    return ops.hash(values, length) - paddingHash;
  }

  public final int rank(int label) {
    return 1 + ops.countAhead(values, length, label);
  }

  protected final int topLabel() {
    return ops.indexOf(values, length, max);
  }

  public final double score(int label, double u) {
    double total = weighRow();
    return switch (kind) {
      case APS -> rankedScore(1, massAhead(label), masses[label], u, total);
      case RAPS -> rankedScore(rank(label), massAhead(label), masses[label], u, total);
      case SAPS, TOP_K -> rankedScore(rank(label), 0, 0, u, total);
      case LAC, LOGIT_GAP, MARGIN -> unrankedScore(label, topScore());
      case CUSTOM -> customScores(u)[label];
    };
  }

  private double massAhead(int label) {
    return ops.massAhead(values, masses, length, label);
  }

  /** Returns the score of a label with this 1-based rank and mass, and this mass ahead of it. */
  protected final double rankedScore(int rank, double ahead, float mass, double u, double total) {
    if (kind == Kind.SAPS) {
      double topProbability = topMass / total;
      return rank == 1 ? u * topProbability : topProbability + (rank - 2 + u) * lambda;
    }
    if (kind == Kind.TOP_K) {
      return rank - 1 + u;
    }
    return (ahead + u * mass) / total + lambda * Math.max(0, rank - kReg);
  }

  /** Weighs the row, and returns what LAC on logits adds to the logit gap; otherwise 0. */
  protected final double topScore() {
    double total = weighRow();
    return kind == Kind.LAC && holdsLogits ? ScoreMath.log(total) : 0;
  }

  protected final double unrankedScore(int label, double topScore) {
    if (kind != Kind.MARGIN) {
      return scoreOfKey(values[label], topScore);
    }
    if (values[label] < max) {
      return scoreOfKey(masses[label], topScore);
    }
    masses[label] = 0;
    float rival = ops.max(masses, length);
    masses[label] = topMass;
    return ((double) rival - topMass) / total;
  }

  /**
   * Returns the score of a label's value or, for the margin of a label below the top, of its mass.
   * It never rises with the key.
   */
  protected final double scoreOfKey(float key, double topScore) {
    if (kind == Kind.MARGIN) {
      return ((double) topMass - key) / total;
    }
    return holdsLogits
        ? topScore + ((double) max - key) * inverseTemperature
        : 0 - ScoreMath.log(key);
  }

  public final void scores(double u, double[] into, int offset) {
    if (plan.isRanked()) {
      long[] keys = orderKeys();
      for (int label = 0; label < classes; label++) {
        keys[label] = orderKey(label);
      }
      scoreInOrder(keys, classes, u, into, offset);
    } else if (kind == Kind.CUSTOM) {
      System.arraycopy(customScores(u), 0, into, offset, classes);
    } else if (kind == Kind.LAC && !holdsLogits) {
      double[] logs = logsOfValues();
      for (int label = 0; label < classes; label++) {
        into[offset + label] = 0 - logs[label];
      }
    } else {
      double topScore = topScore();
      for (int label = 0; label < classes; label++) {
        into[offset + label] = unrankedScore(label, topScore);
      }
    }
  }

  /** Scores the labels behind these order keys, which must make up a prefix of the order. */
  private void scoreInOrder(long[] keys, int count, double u, double[] into, int offset) {
    sorting.sort(keys, 0, count);
    double total = weighRow();
    double ahead = 0;
    for (int i = 0; i < count; i++) {
      int label = (int) keys[i];
      into[offset + label] = rankedScore(i + 1, ahead, masses[label], u, total);
      ahead += masses[label];
    }
  }

  /** Puts the set for one row of a batch in {@link #members}, and returns its size. */
  public final int select(double u, ThresholdSource thresholds, int row) {
    return switch (thresholds) {
      case ThresholdSource.Single single -> select(u, single.threshold());
      case ThresholdSource.PerRow perRow -> select(u, perRow.thresholds()[row]);
      case ThresholdSource.PerClass perClass -> orTopLabel(selectPerClass(u, perClass));
    };
  }

  /** Puts the labels whose score is at most the threshold in {@link #members}. */
  public final int select(double u, double threshold) {
    return orTopLabel(selectAtMost(u, threshold));
  }

  private int orTopLabel(int size) {
    if (size > 0 || !plan.neverEmpty()) {
      return size;
    }
    members[0] = topLabel();
    return 1;
  }

  private int selectAtMost(double u, double threshold) {
    if (kind != Kind.CUSTOM) {
      return plan.isRanked() ? selectPrefix(u, threshold) : selectUnranked(threshold);
    }
    double[] scores = customScores(u);
    int size = 0;
    for (int label = 0; label < classes; label++) {
      members[size] = label;
      size += scores[label] <= threshold ? 1 : 0;
    }
    return size;
  }

  /** Only the set of the largest bounded threshold is scored, not the whole row. */
  private int selectPerClass(double u, ThresholdSource.PerClass perClass) {
    int candidates = selectAtMost(u, perClass.largestBounded());
    double[] scores = doubles();
    if (plan.isRanked()) {
      long[] keys = orderKeys();
      for (int i = 0; i < candidates; i++) {
        keys[i] = orderKey(members[i]);
      }
      scoreInOrder(keys, candidates, u, scores, 0);
    } else if (kind != Kind.CUSTOM) {
      double topScore = topScore();
      for (int i = 0; i < candidates; i++) {
        scores[members[i]] = unrankedScore(members[i], topScore);
      }
    }
    int size = 0;
    for (int i = 0; i < candidates; i++) {
      int label = members[i];
      double threshold = perClass.thresholds()[label];
      members[size] = label;
      size += scores[label] <= threshold && threshold < Double.POSITIVE_INFINITY ? 1 : 0;
    }
    return perClass.addUnbounded(members, size);
  }

  /** Writes the row's probabilities. It spoils the row, which must be loaded anew. */
  final void softmax(float[] into, int offset) {
    ops.exp2(values, length, max, exponentScale, 0, masses);
    ops.round(masses, length, rounder, values);
    float inverseTotal = (float) (1 / ops.sum(values, length));
    Arrays.fill(values, classes, length, plan.padding());
    for (int i = 0; i < length; i++) {
      masses[i] *= inverseTotal;
    }
    System.arraycopy(masses, 0, into, offset, classes);
  }

  final double logSumExp() {
    return topScore() + max * inverseTemperature;
  }

  private double[] logsOfValues() {
    double[] logs = doubles();
    for (int i = 0; i < length; i++) {
      logs[i] = values[i];
    }
    ops.log(logs, length);
    return logs;
  }

  private double[] customScores(double u) {
    ScoreFunction function = Objects.requireNonNull(plan.function());
    double[] scores = doubles();
    System.arraycopy(values, 0, customInput, 0, classes);
    Arrays.fill(scores, Double.NaN);
    function.score(customInput, u, scores);
    for (int label = 0; label < classes; label++) {
      if (Double.isNaN(scores[label])) {
        throw Checks.bad("custom score", row, "has NaN, or no score, for label " + label);
      }
      scores[label] += 0.0; // -0.0 becomes 0.0, so that sorting agrees with comparing.
    }
    return scores;
  }

  private double[] doubles() {
    if (doubles.length == 0) {
      doubles = new double[kind == Kind.CUSTOM ? classes : length];
    }
    return doubles;
  }

  protected final long orderKey(int label) {
    return ScoreMath.orderKey(values[label], label);
  }

  protected final long[] orderKeys() {
    if (orderKeys.length == 0) {
      orderKeys = new long[classes];
    }
    return orderKeys;
  }
}

package dev.ambit.kernels.internal.vector;

import static dev.ambit.kernels.internal.vector.Lanes.DOUBLES;
import static dev.ambit.kernels.internal.vector.Lanes.FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.HALF_FLOATS;
import static dev.ambit.kernels.internal.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.ambit.kernels.ScoreFormula.Kind;
import dev.ambit.kernels.internal.DrawSource;
import dev.ambit.kernels.internal.RowKernel;
import dev.ambit.kernels.internal.ScoreMath;
import dev.ambit.kernels.internal.ScorePlan;
import dev.ambit.kernels.internal.StoredRows;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/**
 * Scores every label of many short rows at once, one row per lane. A row of a few classes would
 * leave most of a vector idle, and comparing all its pairs costs less than any search.
 *
 * <p>The rows are transposed: the cell of a row and a label is at {@code label * ROWS + row}. The
 * arithmetic is that of {@link RowKernel}, operation for operation.
 */
final class Tile {
  static final int ROWS = 64;

  private static final int LANES = FLOATS.length();
  private static final int HALF = DOUBLES.length();
  private static final VectorRowOps OPS = VectorRowOps.INSTANCE;

  private final ScorePlan plan;
  private final int classes;
  private final int cells;

  private final float[] rowMajor;
  private final float[] values;
  private final float[] masses;
  private final double[] wideValues;
  private final double[] wideMasses;
  private final double[] ahead;
  private final double[] ranks;
  private final double[] scores;

  private final float[] max = new float[ROWS];
  private final long[] keys = new long[ROWS];
  private final double[] wideMax = new double[ROWS];
  private final double[] total = new double[ROWS];
  private final double[] topScore = new double[ROWS];
  private final double[] topMass = new double[ROWS];
  private final double[] secondMass = new double[ROWS];
  private final double[] draws = new double[ROWS];

  Tile(ScorePlan plan) {
    this.plan = plan;
    classes = plan.classes();
    cells = classes * ROWS;
    rowMajor = new float[cells];
    values = new float[cells + ROWS];
    Arrays.fill(values, cells, cells + ROWS, plan.padding()); // Pairs up an odd last label.
    masses = new float[cells];
    wideValues = new double[cells];
    wideMasses = new double[cells];
    ahead = new double[cells];
    ranks = new double[cells];
    scores = new double[cells];
  }

  /** Checks and loads up to {@link #ROWS} rows. Spare lanes hold leftovers that nobody reads. */
  void load(StoredRows outputs, int from, int count) {
    outputs.copyRows(from, from + count, rowMajor);
    transpose(count);
    if (plan.probabilities()) {
      loadProbabilities(from, count);
    }
    findMaxima();
    for (int row = 0; row < count; row++) {
      if (!Float.isFinite(max[row])) {
        throw refusal(from, row);
      }
    }
    if (plan.holdsLogits() && plan.needsMasses()) {
      exponentiate(plan.rounder());
      widen(masses, wideMasses);
      sumMasses();
    }
    if (plan.kind() == Kind.LAC && plan.holdsLogits()) {
      System.arraycopy(total, 0, topScore, 0, ROWS);
      OPS.log(topScore, ROWS);
    }
  }

  private IllegalArgumentException refusal(int from, int row) {
    return plan.refusal(Arrays.copyOfRange(rowMajor, row * classes, cells), from + row);
  }

  private void transpose(int count) {
    for (int label = 0; label < classes; label++) {
      for (int row = 0; row < count; row++) {
        values[label * ROWS + row] = rowMajor[row * classes + label];
      }
    }
  }

  private void loadProbabilities(int from, int count) {
    OPS.round(values, cells, plan.rounder(), masses);
    widen(masses, wideMasses);
    sumMasses();
    boolean anyNegative = OPS.anyNegative(values, cells);
    for (int row = 0; row < count; row++) {
      if (!(Math.abs(total[row] - 1) <= ScorePlan.SUM_TOLERANCE)
          || (anyNegative && hasNegative(row))) {
        throw refusal(from, row);
      }
      total[row] = 1;
    }
    if (plan.takesLogs()) {
      widen(values, wideValues);
      OPS.log(wideValues, cells);
      for (int cell = 0; cell < cells; cell++) {
        values[cell] = (float) wideValues[cell];
      }
    }
  }

  private boolean hasNegative(int row) {
    for (int cell = row; cell < cells; cell += ROWS) {
      if (values[cell] < 0) {
        return true;
      }
    }
    return false;
  }

  private void findMaxima() {
    for (int row = 0; row < ROWS; row += LANES) {
      FloatVector largest = FloatVector.fromArray(FLOATS, values, row);
      for (int cell = row + ROWS; cell < cells; cell += ROWS) {
        largest = largest.max(FloatVector.fromArray(FLOATS, values, cell));
      }
      largest.intoArray(max, row);
    }
  }

  private void exponentiate(float rounder) {
    for (int cell = 0; cell < cells; cell += LANES) {
      FloatVector.fromArray(FLOATS, values, cell)
          .sub(FloatVector.fromArray(FLOATS, max, cell % ROWS))
          .intoArray(masses, cell);
    }
    OPS.exp2(masses, cells, 0, plan.exponentScale(), rounder, masses);
  }

  private static void widen(float[] narrow, double[] into) {
    for (int i = 0; i < into.length; i += HALF) {
      FloatVector floats = FloatVector.fromArray(HALF_FLOATS, narrow, i);
      ((DoubleVector) floats.convertShape(F2D, DOUBLES, 0)).intoArray(into, i);
    }
  }

  private void sumMasses() {
    for (int row = 0; row < ROWS; row += HALF) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int cell = row; cell < cells; cell += ROWS) {
        sum = sum.add(DoubleVector.fromArray(DOUBLES, wideMasses, cell));
      }
      sum.intoArray(total, row);
    }
  }

  /** Returns the score of every cell; {@code from} is the first row's number in its batch. */
  double[] score(DrawSource source, int from, int count) {
    widen(values, wideValues);
    if (plan.isRanked()) {
      draw(source, from, count);
      rank();
    }
    switch (plan.kind()) {
      case APS, RAPS -> scoreMassAhead();
      case SAPS -> scoreSaps();
      case TOP_K -> scoreTopK();
      case MARGIN -> scoreMargin();
      case LAC, LOGIT_GAP -> scoreLogs();
      case CUSTOM -> throw new AssertionError("custom scores go row by row");
    }
    return scores;
  }

  private void draw(DrawSource source, int from, int count) {
    if (source.needsValues()) {
      hashRows();
    }
    for (int row = 0; row < count; row++) {
      draws[row] = source.draw(from + row, keys[(row >> 1) + (row & 1) * (ROWS / 2)]);
    }
  }

  private void hashRows() {
    Arrays.fill(keys, 0);
    for (int label = 0; label < classes; label += 2) {
      int salt = ScoreMath.salt(label);
      for (int row = 0; row < ROWS; row += LANES) {
        int cell = label * ROWS + row;
        IntVector first = FloatVector.fromArray(FLOATS, values, cell).add(0f).reinterpretAsInts();
        IntVector second =
            FloatVector.fromArray(FLOATS, values, cell + ROWS).add(0f).reinterpretAsInts();
        // Each long lane holds an even row below an odd one.
        LongVector a = first.add(salt).reinterpretAsLongs();
        LongVector b = second.add(salt * ScoreMath.SALT_FACTOR).reinterpretAsLongs();
        LongVector even = a.and(ScoreMath.LOW_HALF).mul(b.and(ScoreMath.LOW_HALF));
        LongVector odd = a.lanewise(LSHR, 32).mul(b.lanewise(LSHR, 32));
        even.add(LongVector.fromArray(LONGS, keys, row / 2)).intoArray(keys, row / 2);
        int oddAt = (ROWS + row) / 2;
        odd.add(LongVector.fromArray(LONGS, keys, oddAt)).intoArray(keys, oddAt);
      }
    }
  }

  private void rank() {
    for (int cell = 0; cell < cells; cell += HALF) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, wideValues, cell);
      DoubleVector mass = DoubleVector.zero(DOUBLES);
      DoubleVector rank = DoubleVector.broadcast(DOUBLES, 1.0);
      for (int other = cell % ROWS; other < cell; other += ROWS) {
        var isAhead = DoubleVector.fromArray(DOUBLES, wideValues, other).compare(GE, value);
        mass = mass.add(DoubleVector.fromArray(DOUBLES, wideMasses, other), isAhead);
        rank = rank.add(1.0, isAhead);
      }
      for (int other = cell + ROWS; other < cells; other += ROWS) {
        var isAhead = DoubleVector.fromArray(DOUBLES, wideValues, other).compare(GT, value);
        mass = mass.add(DoubleVector.fromArray(DOUBLES, wideMasses, other), isAhead);
        rank = rank.add(1.0, isAhead);
      }
      mass.intoArray(ahead, cell);
      rank.intoArray(ranks, cell);
    }
  }

  private void scoreMassAhead() {
    double lambda = plan.formula().lambda();
    double kReg = plan.formula().kReg();
    for (int cell = 0; cell < cells; cell += HALF) {
      DoubleVector excess = DoubleVector.fromArray(DOUBLES, ranks, cell).sub(kReg);
      DoubleVector.fromArray(DOUBLES, draws, cell % ROWS)
          .mul(DoubleVector.fromArray(DOUBLES, wideMasses, cell))
          .add(DoubleVector.fromArray(DOUBLES, ahead, cell))
          .div(DoubleVector.fromArray(DOUBLES, total, cell % ROWS))
          .add(excess.blend(0.0, excess.compare(LT, 0.0)).mul(lambda))
          .intoArray(scores, cell);
    }
  }

  private void scoreSaps() {
    findTopMasses();
    double lambda = plan.formula().lambda();
    for (int row = 0; row < ROWS; row += HALF) {
      DoubleVector u = DoubleVector.fromArray(DOUBLES, draws, row);
      DoubleVector top =
          DoubleVector.fromArray(DOUBLES, topMass, row)
              .div(DoubleVector.fromArray(DOUBLES, total, row));
      for (int cell = row; cell < cells; cell += ROWS) {
        DoubleVector rank = DoubleVector.fromArray(DOUBLES, ranks, cell);
        DoubleVector lower = rank.sub(2.0).add(u).mul(lambda).add(top);
        lower.blend(u.mul(top), rank.compare(EQ, 1.0)).intoArray(scores, cell);
      }
    }
  }

  private void scoreTopK() {
    for (int cell = 0; cell < cells; cell += HALF) {
      DoubleVector.fromArray(DOUBLES, ranks, cell)
          .sub(1.0)
          .add(DoubleVector.fromArray(DOUBLES, draws, cell % ROWS))
          .intoArray(scores, cell);
    }
  }

  private void scoreMargin() {
    findTopMasses();
    for (int cell = 0; cell < cells; cell += HALF) {
      DoubleVector mass = DoubleVector.fromArray(DOUBLES, wideMasses, cell);
      DoubleVector top = DoubleVector.fromArray(DOUBLES, topMass, cell % ROWS);
      top.blend(DoubleVector.fromArray(DOUBLES, secondMass, cell % ROWS), mass.compare(EQ, top))
          .sub(mass)
          .div(DoubleVector.fromArray(DOUBLES, total, cell % ROWS))
          .intoArray(scores, cell);
    }
  }

  private void findTopMasses() {
    for (int row = 0; row < ROWS; row += HALF) {
      DoubleVector first = DoubleVector.zero(DOUBLES);
      DoubleVector second = first;
      for (int cell = row; cell < cells; cell += ROWS) {
        DoubleVector mass = DoubleVector.fromArray(DOUBLES, wideMasses, cell);
        second = second.max(first.min(mass));
        first = first.max(mass);
      }
      first.intoArray(topMass, row);
      second.intoArray(secondMass, row);
    }
  }

  private void scoreLogs() {
    if (!plan.holdsLogits()) {
      OPS.log(wideValues, cells);
      for (int cell = 0; cell < cells; cell++) {
        scores[cell] = 0 - wideValues[cell];
      }
      return;
    }
    widen(max, wideMax);
    double inverseTemperature = plan.inverseTemperature();
    for (int cell = 0; cell < cells; cell += HALF) {
      DoubleVector.fromArray(DOUBLES, wideMax, cell % ROWS)
          .sub(DoubleVector.fromArray(DOUBLES, wideValues, cell))
          .mul(inverseTemperature)
          .add(DoubleVector.fromArray(DOUBLES, topScore, cell % ROWS))
          .intoArray(scores, cell);
    }
  }

  int topLabel(int row) {
    int label = 0;
    while (values[label * ROWS + row] != max[row]) {
      label++;
    }
    return label;
  }

  /** Writes the first rows' probabilities in row-major order. It spoils the masses. */
  void softmax(int count, float[] into, int offset) {
    exponentiate(0);
    for (int row = 0; row < count; row++) {
      float inverseTotal = (float) (1 / total[row]);
      for (int label = 0; label < classes; label++) {
        into[offset + row * classes + label] = masses[label * ROWS + row] * inverseTotal;
      }
    }
  }

  double logSumExp(int row) {
    return topScore[row] + max[row] * plan.inverseTemperature();
  }
}

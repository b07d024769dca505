package dev.ambit.diagnostics;

import dev.ambit.internal.Checks;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Which rows were covered. Immutable. */
final class Outcomes {
  private final BitSet covered;
  private final int rows;

  Outcomes(int rows, IntPredicate isCovered) {
    this.rows = rows;
    this.covered = new BitSet(rows);
    for (int row = 0; row < rows; row++) {
      covered.set(row, isCovered.test(row));
    }
  }

  Coverage overall() {
    return new Coverage(covered.cardinality(), rows);
  }

  SortedMap<Integer, Coverage> byGroup(int[] groups) {
    Checks.onePerRow("groups", groups.length, rows);
    return by(row -> groups[row]);
  }

  /** Returns the coverage among the rows of each key that occurs. */
  SortedMap<Integer, Coverage> by(IntUnaryOperator keyOfRow) {
    Map<Integer, Tally> tallies = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      Tally tally = tallies.computeIfAbsent(keyOfRow.applyAsInt(row), _ -> new Tally());
      tally.covered += covered.get(row) ? 1 : 0;
      tally.rows++;
    }
    SortedMap<Integer, Coverage> result = new TreeMap<>();
    tallies.forEach((key, tally) -> result.put(key, new Coverage(tally.covered, tally.rows)));
    return Collections.unmodifiableSortedMap(result);
  }

  private static final class Tally {
    int covered;
    int rows;
  }
}

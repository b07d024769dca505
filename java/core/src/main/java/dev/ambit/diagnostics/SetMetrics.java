package dev.ambit.diagnostics;

import dev.ambit.internal.Checks;
import dev.ambit.kernels.LabelSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/**
 * The coverage and size of label sets on test rows. Immutable.
 *
 * <p>Maps are unmodifiable and hold only the keys that occur. In every method, {@code alpha} is the
 * miss rate that the sets were made for, strictly between 0 and 1.
 */
public final class SetMetrics {
  private static final int[] LAST_SIZE_OF_STRATUM = {1, 3, 10, 100, 1000, Integer.MAX_VALUE};
  private static final int[] LAST_RANK_OF_BIN = {1, 3, 6, 10, 100, 1000, Integer.MAX_VALUE};

  private final int classes;
  private final int[] labels;
  private final int[] sizes;
  private final Outcomes outcomes;

  private SetMetrics(LabelSets sets, int[] labels) {
    this.classes = sets.classes();
    this.labels = labels;
    this.sizes = new int[labels.length];
    Arrays.setAll(sizes, sets::size);
    this.outcomes = new Outcomes(labels.length, row -> sets.contains(row, labels[row]));
  }

  /**
   * The rows whose true label has a rank from {@code firstRank} to {@code lastRank}, both included,
   * and the mean size of their sets.
   */
  public record RankBin(int firstRank, int lastRank, int rows, double meanSize) {}

  /**
   * Measures sets against the truth.
   *
   * @param sets at least one row
   * @param labels per row, the true label in [0, classes)
   */
  public static SetMetrics of(LabelSets sets, int[] labels) {
    Checks.hasRows("sets", sets.rows());
    Checks.onePerRow("labels", labels.length, sets.rows());
    checkRange("labels", labels, 0, sets.classes() - 1);
    return new SetMetrics(sets, labels.clone());
  }

  /** Returns the number of rows measured. */
  public int rows() {
    return sizes.length;
  }

  /** Returns how many sets hold their true label. */
  public Coverage coverage() {
    return outcomes.overall();
  }

  /** Returns the mean number of labels in a set, empty sets included. */
  public double meanSize() {
    return (double) Arrays.stream(sizes).asLongStream().sum() / rows();
  }

  /** Returns the share of sets that are empty, from 0 to 1. */
  public double emptyRate() {
    return (double) Arrays.stream(sizes).filter(size -> size == 0).count() / rows();
  }

  /** Returns the coverage among the rows of each true label. */
  public SortedMap<Integer, Coverage> coverageByClass() {
    return outcomes.by(row -> labels[row]);
  }

  /**
   * Returns the coverage within each of the caller's groups.
   *
   * @param groups per row, any id
   */
  public SortedMap<Integer, Coverage> coverageByGroup(int[] groups) {
    return outcomes.byGroup(groups);
  }

  /** Returns the coverage among, and so the number of, the sets of each size. */
  public SortedMap<Integer, Coverage> coverageBySize() {
    return outcomes.by(row -> sizes[row]);
  }

  /**
   * Returns the mean of |coverage - (1 - alpha)| over the classes that occur, each counted once.
   */
  public double meanClassGap(double alpha) {
    return excess(coverageByClass().values(), alpha, 1).map(Math::abs).average().orElseThrow();
  }

  /** Returns the largest |coverage - (1 - alpha)| over the classes that occur. */
  public double worstClassGap(double alpha) {
    return excess(coverageByClass().values(), alpha, 1).map(Math::abs).max().orElseThrow();
  }

  /**
   * Returns the size-stratified coverage violation: the largest |coverage - (1 - alpha)| over those
   * of the size strata 0-1, 2-3, 4-10, 11-100, 101-1000 and above that occur.
   */
  public double sscv(double alpha) {
    return sscv(alpha, 1);
  }

  /**
   * Returns {@link #sscv(double)} over the strata of at least {@code minRows} rows, or 0 if there
   * is none.
   */
  public double sscv(double alpha, int minRows) {
    var strata = outcomes.by(row -> bin(sizes[row], LAST_SIZE_OF_STRATUM));
    return excess(strata.values(), alpha, minRows).map(Math::abs).reduce(0, Math::max);
  }

  /**
   * Returns the each-size coverage violation: the largest shortfall of coverage below 1 - alpha
   * over the sizes from 1 up that occur, or 0 if there is none. One miss at a size that occurs once
   * gives 1 - alpha; {@link #escv(double, int)} is steadier.
   */
  public double escv(double alpha) {
    return escv(alpha, 1);
  }

  /** Returns {@link #escv(double)} over the sizes that at least {@code minRows} rows have. */
  public double escv(double alpha, int minRows) {
    return excess(coverageBySize().tailMap(1).values(), alpha, minRows)
        .map(excess -> -excess)
        .reduce(0, Math::max);
  }

  /**
   * Returns the mean set size by the rank of the true label, for those of the bins 1, 2-3, 4-6,
   * 7-10, 11-100, 101-1000 and above that occur, in that order. No bin ends past the number of
   * classes. Sets that adapt to the difficulty of a row grow from bin to bin.
   *
   * @param ranks per row, the true label's rank: 1 if the model puts it first
   */
  public List<RankBin> meanSizeByRank(int[] ranks) {
    Checks.onePerRow("ranks", ranks.length, rows());
    checkRange("ranks", ranks, 1, classes);
    int[] counts = new int[LAST_RANK_OF_BIN.length];
    long[] totals = new long[LAST_RANK_OF_BIN.length];
    for (int row = 0; row < ranks.length; row++) {
      int bin = bin(ranks[row], LAST_RANK_OF_BIN);
      counts[bin]++;
      totals[bin] += sizes[row];
    }
    List<RankBin> bins = new ArrayList<>();
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        int first = bin == 0 ? 1 : LAST_RANK_OF_BIN[bin - 1] + 1;
        int last = Math.min(LAST_RANK_OF_BIN[bin], classes);
        bins.add(new RankBin(first, last, counts[bin], (double) totals[bin] / counts[bin]));
      }
    }
    return List.copyOf(bins);
  }

  @Override
  public String toString() {
    return "SetMetrics[%s rows, coverage %s, mean size %s]"
        .formatted(rows(), coverage().rate(), meanSize());
  }

  /** Returns coverage - (1 - alpha) for each part that has enough rows. */
  private static DoubleStream excess(Collection<Coverage> parts, double alpha, int minRows) {
    Checks.betweenZeroAndOne("alpha", alpha);
    Checks.positive("minRows", minRows);
    return parts.stream()
        .filter(part -> part.rows() >= minRows)
        .mapToDouble(part -> part.rate() - (1 - alpha));
  }

  private static int bin(int value, int[] lastOfBin) {
    int bin = 0;
    while (value > lastOfBin[bin]) {
      bin++;
    }
    return bin;
  }

  private static void checkRange(String name, int[] values, int min, int max) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] < min || values[row] > max) {
        throw new IllegalArgumentException(
            "%s: row %s is %s; expected %s to %s".formatted(name, row, values[row], min, max));
      }
    }
  }
}

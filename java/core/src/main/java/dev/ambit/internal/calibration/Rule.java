package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.Guarantee;
import dev.ambit.ModelFormatException;
import dev.ambit.Threshold;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Sorting;
import java.util.List;

/** A {@link Calibration} fitted to scores. It knows nothing of what they measure. Immutable. */
public abstract sealed class Rule permits StratifiedRule, WeightedRule {
  private final Calibration calibration;

  /** A rule's thresholds at one level. Looking one up allocates nothing. */
  public interface Cutoffs {
    /** Returns the threshold of a candidate label in a row. Regression passes label 0. */
    double get(int label, Context context, int row);

    List<Threshold> describe();
  }

  Rule(Calibration calibration) {
    this.calibration = calibration;
  }

  /**
   * Fits a log's rule, and leaves the log as it is. The order of the log does not matter.
   *
   * @param classes 0 for regression
   */
  public static Rule fit(ScoreLog log, int classes, Level level, long seed, Sorting sorting) {
    return switch (log.calibration().kind()) {
      case MARGINAL -> StratifiedRule.byId(log, 1, sorting);
      case CLASS -> StratifiedRule.byId(log, classes, sorting);
      case GROUP -> StratifiedRule.byGroup(log, sorting);
      case CLUSTERED -> new ClassClusters(log, classes, level, seed, sorting).fit();
      case WEIGHTED -> WeightedRule.of(log, sorting);
    };
  }

  /** Reads the entries that {@link #write} wrote. */
  public static Rule read(ModelReader file, String prefix, Calibration calibration, int classes)
      throws ModelFormatException {
    return calibration.kind() == Calibration.Kind.WEIGHTED
        ? WeightedRule.read(file, prefix)
        : StratifiedRule.readStrata(file, prefix, calibration, classes);
  }

  public final Calibration calibration() {
    return calibration;
  }

  /** Returns the number of rows behind the thresholds. */
  public abstract int rows();

  public abstract Guarantee guarantee();

  public abstract Cutoffs at(Level level);

  /**
   * Returns the p-value of a candidate's score.
   *
   * @param tieShare how much of each tie counts, the candidate's with itself included: 1 for the
   *     plain p-value, and a uniform draw for the smoothed one
   */
  public abstract double pValue(double score, double tieShare, int label, Context context, int row);

  public abstract void write(ModelWriter file, String prefix);

  /** Replays the scores as a log would. */
  abstract void forEach(ScoreLog.Visitor visitor);
}

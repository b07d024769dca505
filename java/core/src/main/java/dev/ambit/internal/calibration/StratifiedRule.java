package dev.ambit.internal.calibration;

import dev.ambit.Calibration;
import dev.ambit.Calibration.Kind;
import dev.ambit.Guarantee;
import dev.ambit.ModelFormatException;
import dev.ambit.Threshold;
import dev.ambit.internal.io.ModelReader;
import dev.ambit.internal.io.ModelWriter;
import dev.ambit.kernels.Sorting;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** One order statistic for each stratum: all rows, a class, a group or a cluster of classes. */
final class StratifiedRule extends Rule {
  private static final String EXCHANGEABLE = ", if calibration and new rows are exchangeable.";

  private final Strata strata;

  /**
   * Per group: the id of each stratum, ascending; one more stratum, empty, serves unknown groups.
   * Clustered: the stratum of each class; the last holds all rows, for unclustered classes.
   */
  private final int[] ids;

  StratifiedRule(Calibration calibration, Strata strata, int[] ids) {
    super(calibration);
    this.strata = strata;
    this.ids = ids;
  }

  static Rule byId(ScoreLog log, int count, Sorting sorting) {
    Strata strata = Strata.of(log::forEach, count, id -> id, sorting);
    return new StratifiedRule(log.calibration(), strata, new int[0]);
  }

  static Rule byGroup(ScoreLog log, Sorting sorting) {
    Set<Integer> seen = new HashSet<>();
    log.forEach((_, group, _) -> seen.add(group));
    int[] groups = seen.stream().mapToInt(Integer::intValue).sorted().toArray();
    Strata strata =
        Strata.of(log::forEach, groups.length + 1, id -> Arrays.binarySearch(groups, id), sorting);
    return new StratifiedRule(log.calibration(), strata, groups);
  }

  @Override
  public int rows() {
    return kind() == Kind.CLUSTERED ? strata.size(last()) : strata.totalSize();
  }

  @Override
  public Guarantee guarantee() {
    String promise = "Coverage is at least 1 - alpha ";
    if (kind() == Kind.CLASS || kind() == Kind.GROUP) {
      return new Guarantee(
          Guarantee.Kind.PER_GROUP, promise + "within each " + calibration() + EXCHANGEABLE);
    }
    if (strata.count() == 1) {
      return new Guarantee(
          Guarantee.Kind.MARGINAL, promise + "on average over all rows" + EXCHANGEABLE);
    }
    long left = Arrays.stream(ids).filter(stratum -> stratum == last()).count();
    return new Guarantee(
        Guarantee.Kind.PER_GROUP,
        (promise + "within each of " + last() + " clusters of classes" + EXCHANGEABLE)
            + (left == 0 ? "" : " Classes in no cluster (" + left + ") have no promise."));
  }

  @Override
  public Cutoffs at(Level level) {
    double[] thresholds = new double[strata.count()];
    Arrays.setAll(thresholds, s -> strata.get(s, level.rank(strata.size(s)) - 1));
    return new Cutoffs() {
      @Override
      public double get(int label, Context context, int row) {
        return thresholds[stratum(label, context, row)];
      }

      @Override
      public List<Threshold> describe() {
        int count = kind() == Kind.GROUP || kind() == Kind.CLUSTERED ? ids.length : strata.count();
        return IntStream.range(0, count).mapToObj(i -> threshold(i, level, thresholds)).toList();
      }
    };
  }

  private Threshold threshold(int index, Level level, double[] thresholds) {
    int stratum = kind() == Kind.CLUSTERED ? ids[index] : index;
    String scope =
        switch (kind()) {
          case CLASS -> "class " + index;
          case GROUP -> "group " + ids[index];
          case CLUSTERED ->
              "class " + index + (stratum == last() ? ", unclustered" : ", cluster " + stratum);
          case MARGINAL, WEIGHTED -> "all rows";
        };
    OptionalInt id =
        kind() == Kind.MARGINAL
            ? OptionalInt.empty()
            : OptionalInt.of(kind() == Kind.GROUP ? ids[index] : index);
    return new Threshold(scope, id, level.alpha(), strata.size(stratum), thresholds[stratum]);
  }

  @Override
  public double pValue(double score, double tieShare, int label, Context context, int row) {
    int stratum = stratum(label, context, row);
    int size = strata.size(stratum);
    int atMost = strata.countAtMost(stratum, score);
    int ties = atMost - strata.countBelow(stratum, score);
    return (size - atMost + tieShare * (ties + 1.0)) / (size + 1.0);
  }

  private int stratum(int label, Context context, int row) {
    Kind kind = kind();
    if (kind == Kind.GROUP) {
      int found = Arrays.binarySearch(ids, context.group(calibration(), row));
      return found < 0 ? last() : found;
    }
    return kind == Kind.CLUSTERED ? ids[label] : kind == Kind.CLASS ? label : 0;
  }

  @Override
  void forEach(ScoreLog.Visitor visitor) {
    for (int stratum = 0; stratum < strata.count(); stratum++) {
      for (int i = 0; i < strata.size(stratum); i++) {
        visitor.visit(strata.get(stratum, i), kind() == Kind.GROUP ? ids[stratum] : stratum, 1);
      }
    }
  }

  @Override
  public void write(ModelWriter file, String prefix) {
    strata.write(file, prefix);
    file.put(prefix + "ids", ids);
  }

  static Rule readStrata(ModelReader file, String prefix, Calibration calibration, int classes)
      throws ModelFormatException {
    Strata strata = Strata.read(file, prefix);
    int[] ids = file.ints(prefix + "ids");
    int count = strata.count();
    boolean fits =
        switch (calibration.kind()) {
          case MARGINAL, WEIGHTED -> count == 1 && ids.length == 0;
          case CLASS -> count == classes && ids.length == 0;
          case GROUP ->
              count == ids.length + 1
                  && strata.size(ids.length) == 0
                  && IntStream.range(1, ids.length).allMatch(i -> ids[i - 1] < ids[i]);
          case CLUSTERED ->
              ids.length == classes && Arrays.stream(ids).allMatch(id -> id >= 0 && id < count);
        };
    if (!fits) {
      throw file.corrupt(prefix + "ids and offsets do not suit calibration '" + calibration + "'");
    }
    return new StratifiedRule(calibration, strata, ids);
  }

  private Kind kind() {
    return calibration().kind();
  }

  private int last() {
    return strata.count() - 1;
  }
}

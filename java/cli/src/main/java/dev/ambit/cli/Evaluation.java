package dev.ambit.cli;

import dev.ambit.cli.method.Metric;
import dev.ambit.cli.method.Results;
import dev.ambit.diagnostics.Coverage;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** The figures of several splits of one data set, each with equally many test rows. */
final class Evaluation {
  static final double CONFIDENCE = 0.95;

  final int testRows;
  private final DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
  private final SequencedMap<Metric, DoubleSummaryStatistics> figures = new LinkedHashMap<>();

  Evaluation(int testRows) {
    this.testRows = testRows;
  }

  void add(Results results) {
    covered.accept((double) IntStream.range(0, testRows).filter(results::covers).count());
    results
        .measure()
        .forEach(
            (metric, value) -> {
              var summary = figures.computeIfAbsent(metric, _ -> new DoubleSummaryStatistics());
              if (!value.isNaN()) {
                summary.accept(value);
              }
            });
  }

  double coverage() {
    return covered.getAverage() / testRows;
  }

  double lowestCoverage() {
    return covered.getMin() / testRows;
  }

  double highestCoverage() {
    return covered.getMax() / testRows;
  }

  /**
   * Returns an interval for the mean true coverage of the splits' models. Splits share rows, so
   * pooling them would claim more evidence than there is. But however they correlate, their mean
   * varies no more than one of them does, so this is the interval of one split at the mean.
   */
  Coverage.Bounds coverageInterval() {
    double mean = covered.getAverage();
    return new Coverage.Bounds(bounds(Math.floor(mean)).lower(), bounds(Math.ceil(mean)).upper());
  }

  /** Returns each figure's mean over the splits that define it, or NaN if none does. */
  SequencedMap<Metric, Double> means() {
    SequencedMap<Metric, Double> means = new LinkedHashMap<>();
    figures.forEach(
        (metric, summary) ->
            means.put(metric, summary.getCount() == 0 ? Double.NaN : summary.getAverage()));
    return means;
  }

  private Coverage.Bounds bounds(double coveredRows) {
    return new Coverage((long) coveredRows, testRows).confidenceInterval(CONFIDENCE);
  }
}

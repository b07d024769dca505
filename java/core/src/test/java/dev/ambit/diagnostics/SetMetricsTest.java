package dev.ambit.diagnostics;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.diagnostics.SetMetrics.RankBin;
import dev.ambit.kernels.LabelSets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetMetricsTest {
  private static final Offset<Double> ROUNDING = within(1e-15);

  // Rows 0, 1, 3, 4 and 6 are covered. Classes 3 and 4 are never the truth.
  private final LabelSets sets =
      LabelSets.copyOf(5, new int[][] {{0}, {1}, {}, {0, 1}, {1, 2}, {0, 1, 3}, {0, 1, 2, 3}, {0}});
  private final int[] labels = {0, 1, 0, 0, 1, 2, 2, 2};
  private final SetMetrics metrics = SetMetrics.of(sets, labels);

  @Test
  void totals() {
    assertThat(metrics.coverage()).isEqualTo(new Coverage(5, 8));
    assertThat(metrics.coverage().rate()).isEqualTo(0.625);
    assertThat(metrics.meanSize()).isEqualTo(1.75);
    assertThat(metrics.emptyRate()).isEqualTo(0.125);
  }

  @Test
  void classesThatOccur() {
    Arrays.fill(labels, 4); // The summary has its own copy.
    assertThat(metrics.coverageByClass())
        .containsExactly(
            entry(0, new Coverage(2, 3)),
            entry(1, new Coverage(2, 2)),
            entry(2, new Coverage(1, 3)));
    assertThat(metrics.meanClassGap(0.25)).isCloseTo(0.25, ROUNDING);
    assertThat(metrics.worstClassGap(0.25)).isCloseTo(5.0 / 12, ROUNDING);
    assertThat(metrics.worstClassGap(0.75)).isCloseTo(0.75, ROUNDING);
  }

  @Test
  void groupsMayHaveAnyIds() {
    int far = Integer.MAX_VALUE;
    assertThat(metrics.coverageByGroup(new int[] {far, far, -1, far, -1, -1, -1, -1}))
        .containsExactly(entry(-1, new Coverage(2, 5)), entry(far, new Coverage(3, 3)));
  }

  @Test
  void sizes() {
    assertThat(metrics.coverageBySize())
        .containsExactly(
            entry(0, new Coverage(0, 1)),
            entry(1, new Coverage(2, 3)),
            entry(2, new Coverage(2, 2)),
            entry(3, new Coverage(0, 1)),
            entry(4, new Coverage(1, 1)));
  }

  @Test
  void sscvCountsBothDirections() {
    // The strata cover 2 of 4, 2 of 3 and 1 of 1.
    assertThat(metrics.sscv(0.1)).isCloseTo(0.4, ROUNDING);
    assertThat(metrics.sscv(0.5)).isCloseTo(0.5, ROUNDING);
    assertThat(metrics.sscv(0.5, 3)).isCloseTo(1.0 / 6, ROUNDING);
    assertThat(metrics.sscv(0.5, 5)).isZero();
  }

  /** One miss and one hit give a violation of 0 at alpha 0.5 only if they share a stratum. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0",
    "1, 2, 0.5",
    "2, 3, 0",
    "3, 4, 0.5",
    "4, 10, 0",
    "10, 11, 0.5",
    "11, 100, 0",
    "100, 101, 0.5",
    "101, 1000, 0",
    "1000, 1001, 0.5",
    "1001, 2000, 0"
  })
  void sscvStrata(int missedSize, int coveredSize, double expected) {
    var pair = SetMetrics.of(setsOfSizes(missedSize, coveredSize), new int[] {1999, 0});
    assertThat(pair.sscv(0.5)).isEqualTo(expected);
  }

  @Test
  void escvCountsShortfallsOfSetsThatAreNotEmpty() {
    assertThat(metrics.escv(0.1)).isCloseTo(0.9, ROUNDING);
    assertThat(metrics.escv(0.1, 3)).isCloseTo(0.9 - 2.0 / 3, ROUNDING);
    assertThat(metrics.escv(0.5, 2)).isZero();
    assertThat(SetMetrics.of(setsOfSizes(0, 1), new int[2]).escv(0.1)).isZero();
    assertThat(SetMetrics.of(setsOfSizes(0), new int[1]).escv(0.1)).isZero();
  }

  @Test
  void rankBins() {
    int[] ranks = {1, 2, 3, 4, 6, 7, 10, 11, 100, 101, 1000, 1001, 2000};
    assertThat(SetMetrics.of(setsOfSizes(ranks), new int[ranks.length]).meanSizeByRank(ranks))
        .containsExactly(
            new RankBin(1, 1, 1, 1),
            new RankBin(2, 3, 2, 2.5),
            new RankBin(4, 6, 2, 5),
            new RankBin(7, 10, 2, 8.5),
            new RankBin(11, 100, 2, 55.5),
            new RankBin(101, 1000, 2, 550.5),
            new RankBin(1001, 2000, 2, 1500.5));
    assertThat(metrics.meanSizeByRank(new int[] {1, 1, 1, 1, 5, 4, 4, 5}))
        .containsExactly(new RankBin(1, 1, 4, 1), new RankBin(4, 5, 4, 2.5));
  }

  @Test
  void refusesBadInput() {
    assertRefused(() -> SetMetrics.of(setsOfSizes(), new int[0]), "sets has no rows");
    assertRefused(() -> SetMetrics.of(sets, new int[3]), "labels has 3 rows; expected 8");
    labels[6] = 5;
    assertRefused(() -> SetMetrics.of(sets, labels), "labels: row 6 is 5; expected 0 to 4");
    assertRefused(() -> metrics.coverageByGroup(new int[9]), "groups has 9 rows; expected 8");
    assertRefused(() -> metrics.meanSizeByRank(new int[1]), "ranks has 1 rows; expected 8");
    assertRefused(() -> metrics.meanSizeByRank(new int[8]), "ranks: row 0 is 0; expected 1 to 5");
    assertRefused(() -> metrics.sscv(Double.NaN), "alpha is NaN");
    assertRefused(() -> metrics.meanClassGap(1), "alpha is 1.0");
    assertRefused(() -> metrics.escv(0.1, 0), "minRows is 0");
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageStartingWith(message);
  }

  /** Returns sets of the first labels out of 2000. */
  private static LabelSets setsOfSizes(int... sizes) {
    int[][] rows = new int[sizes.length][];
    Arrays.setAll(rows, row -> IntStream.range(0, sizes[row]).toArray());
    return LabelSets.copyOf(2000, rows);
  }
}

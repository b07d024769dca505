package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.kernels.ScoreFormula.Kind;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class DrawsTest {
  private static final int COUNT = 40_320;

  /** Families of distinct rows that a weak hash confuses. */
  enum Family {
    GAUSSIAN(n -> RowPattern.FLAT.logits(10, new SplittableRandom(n))),
    PERMUTATIONS(DrawsTest::permutation),
    SMALL_INTEGERS(n -> digits(n, 4, 8, 0, 1)),
    BITS(n -> digits(n, 2, 16, 0, 1)),
    SIGNS(n -> digits(n, 2, 16, -1, 2)),
    LAST_BITS(n -> digits(n, 2, 16, 1, Math.ulp(1f))),
    ONE_COLUMN(n -> new float[] {n}),
    TWO_HOT(DrawsTest::twoHot);

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final IntFunction<float[]> row;

    Family(IntFunction<float[]> row) {
      this.row = row;
    }
  }

  @ParameterizedTest
  @EnumSource
  void distinctRowsGetDistinctUniformDraws(Family family) {
    RowScorer scorer = scorer(family.row.apply(0).length);
    double[] draws = new double[COUNT];
    for (int n = 0; n < COUNT; n++) {
      scorer.load(family.row.apply(n));
      draws[n] = Draws.uniform(7, scorer.key());
    }
    assertThat(Arrays.stream(draws).distinct().count()).isEqualTo(COUNT);
    checkUniformAndUncorrelated(draws);
  }

  @Test
  void consecutiveKeysAndSeedsGiveUniformDraws() {
    checkUniformAndUncorrelated(
        IntStream.range(0, COUNT).mapToDouble(key -> Draws.uniform(0, key)).toArray());
    checkUniformAndUncorrelated(
        IntStream.range(0, COUNT).mapToDouble(seed -> Draws.uniform(seed, 0)).toArray());
  }

  @Test
  void theKeyIgnoresTheSignOfZero() {
    RowScorer scorer = scorer(3);
    scorer.load(new float[] {0f, 1, -0f});
    long key = scorer.key();
    scorer.load(new float[] {-0f, 1, 0f});
    assertThat(scorer.key()).isEqualTo(key);
  }

  /** A true random sample fails either check less than once in 10,000 times. */
  private static void checkUniformAndUncorrelated(double[] draws) {
    double correlation = 0;
    for (int i = 1; i < COUNT; i++) {
      correlation += 12 * (draws[i] - 0.5) * (draws[i - 1] - 0.5) / COUNT;
    }
    assertThat(Math.abs(correlation)).isLessThan(4 / Math.sqrt(COUNT));
    Arrays.sort(draws);
    double distance = 0;
    for (int i = 0; i < COUNT; i++) {
      distance = Math.max(distance, Math.abs(draws[i] - (i + 0.5) / COUNT));
    }
    assertThat(distance).isLessThan(2.25 / Math.sqrt(COUNT));
  }

  private static RowScorer scorer(int classes) {
    return Scorer.forLogits(ScoreFormula.of(Kind.TOP_K), classes, Backend.REFERENCE).newRowScorer();
  }

  private static float[] permutation(int n) {
    float[] row = new float[8];
    for (int i = 0; i < row.length; n /= ++i) {
      int other = n % (i + 1);
      row[i] = row[other];
      row[other] = i;
    }
    return row;
  }

  private static float[] digits(int n, int base, int count, float zero, float step) {
    float[] row = new float[count];
    for (int i = 0; i < count; i++, n /= base) {
      row[i] = zero + n % base * step;
    }
    return row;
  }

  private static float[] twoHot(int n) {
    float[] row = new float[402];
    row[n % 201] = 1;
    row[201 + n / 201] = 1;
    return row;
  }
}

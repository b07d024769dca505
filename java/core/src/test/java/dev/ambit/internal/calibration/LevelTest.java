package dev.ambit.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelTest {
  @ParameterizedTest
  @CsvSource({
    "8, .1, 9",
    "9, .1, 9",
    "9, .7, 3",
    "1000, .1, 901",
    "149, .18, 123",
    "99, .03, 97",
    "0, .5, 1",
    "2147483647, 1e-300, 2147483648"
  })
  void ranks(int n, double alpha, long rank) {
    assertThat(Level.ofAlpha(alpha).rank(n)).isEqualTo(rank);
  }

  @Test
  void everyRankEqualsTheExactFraction() {
    int slipsInDoubles = 0;
    for (int percent = 1; percent < 100; percent++) {
      Level byAlpha = Level.ofAlpha(percent / 100.0);
      Level byCoverage = Level.ofCoverage((100 - percent) / 100.0);
      for (int n = 1; n <= 2000; n++) {
        long exact = Math.ceilDiv((n + 1L) * (100 - percent), 100);
        assertThat(new long[] {byAlpha.rank(n), byCoverage.rank(n)}).containsOnly(exact);
        assertThat(n >= byAlpha.minRows()).isEqualTo(exact <= n);
        slipsInDoubles += (long) Math.ceil((n + 1) * (1 - percent / 100.0)) == exact ? 0 : 1;
      }
    }
    assertThat(slipsInDoubles).isEqualTo(1159);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -0.1, 90, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesWhatIsNoMissRate(double value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Level.ofAlpha(value))
        .withMessageStartingWith("alpha is " + value);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Level.ofCoverage(value))
        .withMessageStartingWith("coverage is " + value);
  }
}

package dev.ambit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitTest {
  @Test
  void thePartsHoldEveryRowOnce() {
    for (int first = 0; first <= 20; first++) {
      Split split = Split.random(20, first, first);
      assertThat(split.first()).hasSize(first);
      assertThat(IntStream.concat(Arrays.stream(split.first()), Arrays.stream(split.second())))
          .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 20).boxed().toList());
    }
  }

  @Test
  void everySubsetIsEquallyLikely() {
    Map<String, Integer> counts = new HashMap<>();
    for (int seed = 0; seed < 10_000; seed++) {
      counts.merge(Arrays.toString(Split.random(5, 2, seed).first()), 1, Integer::sum);
    }
    // Each of the 10 counts is binomial, with a deviation of 30.
    assertThat(counts.values()).hasSize(10).allMatch(count -> Math.abs(count - 1000) < 4 * 30);
  }

  @Test
  void refusesAPartLargerThanTheWhole() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Split.random(3, 4, 0))
        .withMessage("firstRows is 4; expected 0 to 3");
  }
}

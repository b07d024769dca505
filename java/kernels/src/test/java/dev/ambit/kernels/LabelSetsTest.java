package dev.ambit.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;

final class LabelSetsTest {
  @Test
  void holdsEachRowInAscendingOrder() {
    LabelSets sets = LabelSets.copyOf(5, new int[] {4, 0}, new int[0], new int[] {2});
    assertThat(sets.rows()).isEqualTo(3);
    assertThat(sets.totalSize()).isEqualTo(3);
    assertThat(sets.labels(0)).containsExactly(0, 4);
    assertThat(sets.label(2, 0)).isEqualTo(2);
    assertThat(sets.contains(0, 4)).isTrue();
    assertThat(sets.contains(1, 2)).isFalse();
    assertThatIndexOutOfBoundsException().isThrownBy(() -> sets.label(1, 0));
    assertThat(sets).isNotEqualTo(LabelSets.copyOf(5, new int[] {0, 4}, new int[] {2}, new int[0]));
  }

  @Test
  void refusesLabelsThatRepeatOrAreNoClass() {
    for (int label : new int[] {-1, 1, 3}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> LabelSets.copyOf(3, new int[0], new int[] {1, label}))
          .withMessageStartingWith("sets: row 1 has label " + label);
    }
  }

  @Test
  void refusesFewerThanOneClass() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LabelSets.copyOf(0, new int[0]))
        .withMessage("classes is 0; expected 1 or more");
  }
}

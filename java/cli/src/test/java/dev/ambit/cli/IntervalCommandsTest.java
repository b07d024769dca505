package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Seven rows on which alpha 0.25 gives 1.5 for both residuals, and 0.25 for CQR. */
class IntervalCommandsTest extends WithFiles {
  private Path ten;

  @BeforeEach
  void writeRows() {
    file("targets.csv", "1\n2\n3\n4\n5\n6\n7\n");
    file("predictions.csv", "1.5\n1.75\n4\n4.25\n3\n6.75\n5.5\n");
    file("scales.csv", "1\n.5\n2\n1\n2\n.5\n1\n");
    file("lower.csv", ".5\n1.25\n2\n3.25\n1\n6.25\n4.5\n");
    file("upper.csv", "2.5\n2.25\n6\n5.25\n5\n7.25\n6.5\n");
    ten = file("ten.txt", "10\n");
  }

  @Test
  void eachResidualGivesItsIntervals() {
    calibrate("absolute --alpha 0.25 --data", directory).clean();
    assertThat(predict("--format jsonl --predictions", ten).clean().out())
        .isEqualTo("{\"lower\":8.5,\"upper\":11.5}\n");

    calibrate("normalized --alpha 0.25 --data", directory).clean();
    assertThat(
            predict("--format csv --predictions", ten, "--scales", ten, "--targets", ten)
                .clean()
                .lines())
        .containsExactly("row,lower,upper,covered", "0,-5.0,25.0,true");

    calibrate("cqr --alpha 0.25 --data", directory).clean();
    assertThat(predict("--format jsonl --data", directory).clean().lines())
        .startsWith("{\"lower\":0.25,\"upper\":2.75,\"covered\":true}")
        .endsWith("{\"lower\":4.25,\"upper\":6.75,\"covered\":false}");
  }

  @Test
  void unboundedEndsAreNull() {
    calibrate("absolute --data", directory).warns("at least 9");
    assertThat(predict("--format jsonl --predictions", ten).warns("infinite").out())
        .isEqualTo("{\"lower\":null,\"upper\":null}\n");
    assertThat(predict("--format csv --predictions", ten).lines()).endsWith("0,-inf,inf");
  }

  @Test
  void emptyIntervalsSaySo() {
    calibrate("cqr --alpha 0.75 --data", directory).clean();
    assertThat(
            predict("--format jsonl --lower", ten, "--upper", ten, "--targets", ten).clean().out())
        .isEqualTo("{\"empty\":true,\"covered\":false}\n");
    assertThat(predict("--format csv --lower", ten, "--upper", ten).clean().lines())
        .endsWith("0,,");
  }

  @Test
  void eachTailTakesItsOwnAlpha() {
    calibrate("absolute --alpha 0.2 --set separate-tails=true --data", directory)
        .warns("alpha 0.1 needs at least 9");
    Run run = predict("--alpha-below 0.25 --alpha-above 0.05 --format jsonl --predictions", ten);
    run.warns("upper tail", "alpha 0.05 needs at least 19");
    assertThat(run.out()).isEqualTo("{\"lower\":9.25,\"upper\":null}\n");
    predict("--alpha-below 0.25 --predictions", ten)
        .fails(2, "both --alpha-below and --alpha-above");
    predict("--alpha-below 0.5 --alpha-above 0.5 --predictions", ten).fails(2, "less than 1");

    calibrate("absolute --alpha 0.25 --data", directory).clean();
    predict("--alpha-below 0.2 --alpha-above 0.2 --predictions", ten)
        .fails(2, "separate-tails=true");
  }

  @Test
  void evaluationStaysJsonWhenWidthsAreInfinite() {
    Run run = ambit("evaluate --method absolute --format json --data", directory);
    assertThat(run.warns("20 of 20 splits", "at least 9").json())
        .containsEntry("coverage", 1.0)
        .containsEntry("size", null)
        .containsEntry("interval_score", null)
        .containsEntry("unbounded_rate", 1.0);
  }

  @Test
  void outputIgnoresTheLocale() {
    String expected = ambit("evaluate --method cqr --alpha 0.3 --data", directory).clean().out();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(ambit("evaluate --method cqr --alpha 0.3 --data", directory).out())
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }
}

package dev.ambit.classification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ambit.Conformal;
import dev.ambit.diagnostics.SetMetrics;
import dev.ambit.testing.CoverageLaw;
import dev.ambit.testing.Labelled;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Ten repeats of 2,000 tuning, 5,000 calibration and 10,000 test rows of 100 Gaussian classes. */
class AcceptanceTest {
  private static final int SEEDS = 10;
  private static final List<Labelled> REPEATS =
      IntStream.range(0, SEEDS).mapToObj(seed -> Labelled.gaussian(17_000, 100, seed)).toList();

  /** Mean sizes from an independent implementation, with the deviation of one of its ten seeds. */
  static Stream<Arguments> sizes() {
    return Stream.of(
        arguments(Score.lac(), 1.36, 0.04),
        arguments(Score.aps(), 2.34, 0.07),
        arguments(Score.aps().deterministic(), 24.6, 0.7),
        arguments(Score.raps(0.01, 5), 2.21, 0.05),
        arguments(Score.raps(0.1, 1), 1.51, 0.03),
        arguments(Score.topK(), 1.96, 0.07),
        arguments(Score.margin(), 5.3, 0.9),
        arguments(Score.logitGap(), 1.41, 0.05),
        arguments(Score.saps(0.02), 6.25, 0.12),
        arguments(Score.saps(0.2), 1.69, 0.02));
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void coverageAndSize(Score score, double size, double deviation) {
    Result result = run(score);
    CoverageLaw.of(5000, 10_000, 0.1).averagedOver(SEEDS).assertExact(result.coverage());
    // Both sides are means over ten seeds.
    assertThat(result.size()).isCloseTo(size, within(4 * deviation * Math.sqrt(2.0 / SEEDS)));
  }

  @Test
  void tunedSapsLiesBetweenLacAndAps() {
    Result saps = run(Score.saps());
    assertThat(saps.coverage()).isBetween(0.894, 0.906);
    assertThat(saps.size())
        .isBetween(1.43, 1.57)
        .isStrictlyBetween(run(Score.lac()).size(), run(Score.aps()).size());
  }

  @Test
  void tunedRapsBeatsItsFallback() {
    Result raps = run(Score.raps());
    CoverageLaw.of(5000, 10_000, 0.1).averagedOver(SEEDS).assertExact(raps.coverage());
    assertThat(raps.size()).isLessThan(run(Score.raps(0.01, 5)).size());
  }

  private record Result(double coverage, double size) {}

  private static Result run(Score score) {
    double coverage = 0;
    double size = 0;
    for (Labelled data : REPEATS) {
      Labelled tuning = data.slice(0, 2000);
      SetCalibrator tuned = Conformal.classifier(score).tunedOn(tuning.outputs(), tuning.labels());
      SetMetrics metrics =
          data.slice(7000, 17_000).measure(data.slice(2000, 7000).calibrate(tuned).at(0.1));
      coverage += metrics.coverage().rate() / SEEDS;
      size += metrics.meanSize() / SEEDS;
    }
    return new Result(coverage, size);
  }
}

package dev.ambit.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KMeansTest {
  @Test
  void weightsDecideWhereAMiddlePointGoes() {
    double[][] points = {{0}, {4}, {10}};
    int[] equal = KMeans.assign(points, new double[] {1, 1, 1}, 2, 0);
    assertThat(equal[1]).isEqualTo(equal[0]).isNotEqualTo(equal[2]);

    // Joining the heavy pair would cost 800, and joining the last two 36.
    int[] weighted = KMeans.assign(points, new double[] {100, 100, 1}, 2, 0);
    assertThat(weighted[1]).isEqualTo(weighted[2]).isNotEqualTo(weighted[0]);
  }

  @Test
  void coincidingPointsShareACluster() {
    double[][] points = {{1, 1}, {1, 1}, {1, 1}, {1, 1}};
    assertThat(KMeans.assign(points, new double[] {1, 2, 3, 4}, 3, 0)).containsOnly(0);
  }
}

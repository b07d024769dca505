package dev.ambit.internal.calibration;

import java.util.Arrays;
import java.util.Random;

/** Weighted k-means: Lloyd's iteration from several k-means++ starts. */
final class KMeans {
  private static final int STARTS = 10;
  private static final int MAX_ITERATIONS = 300;

  private final double[][] points;
  private final double[] weights;
  private final double[][] centres;
  private final int[] assigned;
  private final double[] distances;

  private KMeans(double[][] points, double[] weights, int clusters, Random random) {
    this.points = points;
    this.weights = weights;
    centres = new double[clusters][];
    assigned = new int[points.length];
    distances = new double[points.length];
    Arrays.fill(distances, 1);
    for (int cluster = 0; cluster < clusters; cluster++) {
      centres[cluster] = points[pick(random)].clone();
      for (int i = 0; i < points.length; i++) {
        double distance = squaredDistance(points[i], centres[cluster]);
        distances[i] = cluster == 0 ? distance : Math.min(distances[i], distance);
      }
    }
    reassign();
  }

  /** Returns the cluster of each point. A cluster can stay empty if points coincide. */
  static int[] assign(double[][] points, double[] weights, int clusters, long seed) {
    Random random = new Random(seed); // The one generator whose sequence Java fixes for good.
    KMeans best = new KMeans(points, weights, clusters, random).converge();
    for (int start = 1; start < STARTS; start++) {
      KMeans next = new KMeans(points, weights, clusters, random).converge();
      best = next.cost() < best.cost() ? next : best;
    }
    return best.assigned;
  }

  /** Draws a point with probability proportional to its share of the cost. */
  private int pick(Random random) {
    double remaining = random.nextDouble() * cost();
    for (int i = 0; i < points.length - 1; i++) {
      remaining -= weights[i] * distances[i];
      if (remaining < 0) {
        return i;
      }
    }
    return points.length - 1;
  }

  private KMeans converge() {
    int iteration = 0;
    do {
      moveCentres();
    } while (reassign() && ++iteration < MAX_ITERATIONS);
    return this;
  }

  private boolean reassign() {
    boolean changed = false;
    for (int i = 0; i < points.length; i++) {
      int before = assigned[i];
      distances[i] = squaredDistance(points[i], centres[before]);
      for (int cluster = 0; cluster < centres.length; cluster++) {
        double distance = squaredDistance(points[i], centres[cluster]);
        if (distance < distances[i]) {
          distances[i] = distance;
          assigned[i] = cluster;
        }
      }
      changed |= assigned[i] != before;
    }
    return changed;
  }

  private void moveCentres() {
    double[] totals = new double[centres.length];
    for (int i = 0; i < points.length; i++) {
      double[] centre = centres[assigned[i]];
      totals[assigned[i]] += weights[i];
      double share = weights[i] / totals[assigned[i]];
      for (int j = 0; j < centre.length; j++) {
        centre[j] = (1 - share) * centre[j] + share * points[i][j];
      }
    }
  }

  private double cost() {
    double cost = 0;
    for (int i = 0; i < points.length; i++) {
      cost += weights[i] * distances[i];
    }
    return cost;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }
}

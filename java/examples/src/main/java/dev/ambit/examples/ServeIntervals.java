package dev.ambit.examples;

import dev.ambit.Conformal;
import dev.ambit.diagnostics.IntervalMetrics;
import dev.ambit.regression.Interval;
import dev.ambit.regression.IntervalPredictor;
import dev.ambit.regression.Intervals;
import dev.ambit.regression.Predictions;
import dev.ambit.regression.Residual;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Widens the quantiles of an overconfident regressor until they cover. */
public final class ServeIntervals {
  private ServeIntervals() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    double[] means = random.doubles(10_000, 0, 50).toArray();
    double[] lower = Arrays.stream(means).map(mean -> mean - 1).toArray();
    double[] upper = Arrays.stream(means).map(mean -> mean + 1).toArray();
    double[] targets = Arrays.stream(means).map(mean -> mean + random.nextGaussian()).toArray();

    IntervalPredictor predictor =
        Conformal.regressor(Residual.CQR)
            .calibrate(Predictions.ofQuantiles(lower, upper), targets)
            .at(0.1);
    Interval interval = predictor.predict(19.0, 21.0); // a new row's two quantiles

    double[] truth = Arrays.stream(means).map(mean -> mean + random.nextGaussian()).toArray();
    Intervals intervals = predictor.predict(Predictions.ofQuantiles(lower, upper));
    System.out.println("[19, 21] becomes " + interval);
    System.out.println("coverage " + IntervalMetrics.of(intervals, truth).coverage().rate());
  }
}

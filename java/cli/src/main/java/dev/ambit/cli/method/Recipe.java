package dev.ambit.cli.method;

import dev.ambit.Model;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.data.Need;
import java.util.List;

/**
 * A method with its settings applied.
 *
 * @param extraNeeds the inputs that these settings need, besides the method's own
 */
public record Recipe(List<Need> extraNeeds, Calibrator calibrator) {
  /** Makes a model from rows that have the method's inputs and the truth. */
  @FunctionalInterface
  public interface Calibrator {
    Model calibrate(Dataset data, double alpha, long seed, Engine engine);
  }
}

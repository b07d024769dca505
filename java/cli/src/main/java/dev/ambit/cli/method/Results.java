package dev.ambit.cli.method;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.DoubleFunction;

/** The predictions for a data set, one for each row. */
public interface Results {
  /** Writes a row's fields into an open JSON object. */
  void writeFields(int row, JsonGenerator json) throws IOException;

  /** Returns a row as text, in the order of {@link Task#columns}. */
  List<String> cells(int row, DoubleFunction<String> format);

  /** Returns whether a row's prediction is one that an infinite threshold would give. */
  boolean isUnbounded(int row);

  /** Returns whether a row's prediction holds the truth, which the data set must have. */
  boolean covers(int row);

  /**
   * Measures the predictions against the truth, which the data set must have. The first figure has
   * the key {@code size}. One that is undefined on these rows is NaN.
   */
  SequencedMap<Metric, Double> measure();
}

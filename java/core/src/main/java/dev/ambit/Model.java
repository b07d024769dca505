package dev.ambit;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.SequencedMap;

/**
 * A calibrated method. It keeps its calibration scores, so one model serves every alpha. Immutable
 * and safe to share. Only Ambit implements this interface, and later releases add to it.
 */
public interface Model {
  /** Returns the method's name, such as {@code raps} or {@code cqr}. */
  String method();

  /** Returns the rule by which scores become thresholds. */
  Calibration calibration();

  /** Returns what the model promises. */
  Guarantee guarantee();

  /**
   * Returns the miss rate for which the model was tuned. Any other keeps the guarantee, provided
   * that it is chosen without looking at the sets or intervals it gives.
   */
  double alpha();

  /** Returns the number of rows that set the thresholds, without those spent on tuning. */
  int calibrationRows();

  /** Returns the method's parameters by name, for people, tuned ones included. */
  SequencedMap<String, String> settings();

  /** Creates or atomically replaces a model file. On failure, any old file is left as it was. */
  void save(Path path) throws IOException;

  /** Writes the bytes of the model file to a stream, which is flushed and left open. */
  void save(OutputStream out) throws IOException;
}

package dev.ambit.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.ModelFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Map;

/**
 * The named values of a model file whose structure and checksum have been verified. It holds no
 * open file.
 *
 * <p>Arrays are handed over, not copied. Every getter throws {@link ModelFormatException} if the
 * entry is missing or has another type, and a scalar's getter also if its length is not 1. Whether
 * the values make sense is for the caller to check, and to report through {@link #corrupt}.
 */
public final class ModelReader {
  private final Origin origin;
  private final String method;
  private final Map<String, Entry> entries;

  ModelReader(Origin origin, String method, Map<String, Entry> entries) {
    this.origin = origin;
    this.method = method;
    this.entries = entries;
  }

  /** Reads a file that holds one model and nothing else. */
  public static ModelReader open(Path path) throws IOException {
    return Loader.fromFile(path);
  }

  /**
   * Reads one model, and leaves the stream open at the byte after it. A model of more than 16 MiB
   * passes through a file in {@code java.io.tmpdir}.
   */
  public static ModelReader read(InputStream in) throws IOException {
    return Loader.fromStream(in, new Origin("input stream"));
  }

  /** Returns the id of the method that wrote the model. */
  public String method() {
    return method;
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  public double[] doubles(String name) throws ModelFormatException {
    return (double[]) entry(name, ElementType.FLOAT64).array();
  }

  public float[] floats(String name) throws ModelFormatException {
    return (float[]) entry(name, ElementType.FLOAT32).array();
  }

  public int[] ints(String name) throws ModelFormatException {
    return (int[]) entry(name, ElementType.INT32).array();
  }

  public long[] longs(String name) throws ModelFormatException {
    return (long[]) entry(name, ElementType.INT64).array();
  }

  public double number(String name) throws ModelFormatException {
    return ((double[]) scalar(name, ElementType.FLOAT64))[0];
  }

  public long integer(String name) throws ModelFormatException {
    return ((long[]) scalar(name, ElementType.INT64))[0];
  }

  /** Returns an integer that must be from 0 to {@link Integer#MAX_VALUE}. */
  public int count(String name) throws ModelFormatException {
    long value = integer(name);
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw corrupt("entry '" + name + "' is " + value + "; expected a count");
    }
    return (int) value;
  }

  public boolean flag(String name) throws ModelFormatException {
    int value = Byte.toUnsignedInt(((byte[]) scalar(name, ElementType.BOOLEAN))[0]);
    if (value > 1) {
      throw corrupt("entry '" + name + "' is " + value + "; expected 0 or 1");
    }
    return value == 1;
  }

  public String text(String name) throws ModelFormatException {
    byte[] bytes = (byte[]) entry(name, ElementType.TEXT).array();
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw corrupt("entry '" + name + "' is not UTF-8");
    }
  }

  /** Returns an exception with the message "FILE: corrupt model: WHAT", for the caller to throw. */
  public ModelFormatException corrupt(String what) {
    return origin.corrupt(what);
  }

  /** As {@link #corrupt(String)}, for a value that a factory method refused. */
  public ModelFormatException corrupt(IllegalArgumentException refusal) {
    return corrupt(String.valueOf(refusal.getMessage()));
  }

  /** Returns the exception for a method id that this release does not know. */
  public ModelFormatException unknownMethod() {
    return origin.error("the method '" + method + "' is unknown to this release of Ambit");
  }

  /** Throws unless the model predicts what the caller wants: sets or intervals. */
  public void expectTask(String task) throws ModelFormatException {
    if (!text("task").equals(task)) {
      throw origin.error("the method '" + method + "' does not give " + task);
    }
  }

  private Object scalar(String name, ElementType type) throws ModelFormatException {
    Entry entry = entry(name, type);
    if (entry.count() != 1) {
      throw corrupt("entry '" + name + "' has " + entry.count() + " elements; expected 1");
    }
    return entry.array();
  }

  private Entry entry(String name, ElementType type) throws ModelFormatException {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw corrupt("entry '" + name + "' is missing");
    }
    if (entry.type() != type) {
      throw corrupt("entry '" + name + "' has type " + entry.type() + "; expected " + type);
    }
    return entry;
  }
}

package dev.ambit.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Collects the named values of a model and writes them as a model file.
 *
 * <p>Arrays are not copied, and must not change until they are written. The same content gives the
 * same bytes, whatever the order of the calls. Names and method ids are 1 to 255 printable ASCII
 * characters without spaces; each name is used once.
 */
public final class ModelWriter {
  private final String method;
  private final SortedMap<String, Entry> entries = new TreeMap<>();

  /** Starts a model of the given method. */
  public ModelWriter(String method) {
    checkName("method", method);
    this.method = method;
  }

  public ModelWriter put(String name, double[] values) {
    return add(name, new Entry(ElementType.FLOAT64, values.length, values));
  }

  public ModelWriter put(String name, float[] values) {
    return add(name, new Entry(ElementType.FLOAT32, values.length, values));
  }

  public ModelWriter put(String name, int[] values) {
    return add(name, new Entry(ElementType.INT32, values.length, values));
  }

  public ModelWriter put(String name, long[] values) {
    return add(name, new Entry(ElementType.INT64, values.length, values));
  }

  public ModelWriter put(String name, double value) {
    return put(name, new double[] {value});
  }

  public ModelWriter put(String name, long value) {
    return put(name, new long[] {value});
  }

  public ModelWriter put(String name, boolean value) {
    return add(name, new Entry(ElementType.BOOLEAN, 1, new byte[] {(byte) (value ? 1 : 0)}));
  }

  public ModelWriter put(String name, String value) {
    if (!UTF_8.newEncoder().canEncode(value)) {
      throw new IllegalArgumentException("entry '" + name + "' has an unpaired surrogate");
    }
    byte[] bytes = value.getBytes(UTF_8);
    return add(name, new Entry(ElementType.TEXT, bytes.length, bytes));
  }

  /** Creates or atomically replaces a file. On failure, any old file is left as it was. */
  public void save(Path path) throws IOException {
    AtomicFile.write(path, this::writeTo);
  }

  /** Writes the model to a stream, which is flushed and left open. */
  public void writeTo(OutputStream out) throws IOException {
    long length = length();
    if (length > Layout.MAX_FILE_BYTES) {
      throw new IOException(
          "the model takes " + length + " bytes; the limit is " + Layout.MAX_FILE_BYTES);
    }
    var sink = new Sink(out);
    sink.reserve(Layout.HEADER_BYTES)
        .putLong(Layout.MAGIC)
        .putInt(Layout.VERSION)
        .putInt(entries.size())
        .putLong(length);
    sink.name(method);
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      sink.name(named.getKey());
      sink.entry(named.getValue());
    }
    sink.finish();
  }

  private long length() {
    long offset = Layout.HEADER_BYTES + 1L + method.length();
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      Entry entry = named.getValue();
      offset += 1 + named.getKey().length() + 1 + Integer.BYTES;
      offset += Layout.padding(offset) + (long) entry.count() * entry.type().bytes;
    }
    return offset + Layout.CHECKSUM_BYTES;
  }

  private ModelWriter add(String name, Entry entry) {
    checkName("name", name);
    if (entries.containsKey(name)) {
      throw new IllegalArgumentException("entry '" + name + "' is already present");
    }
    if (entries.size() == Layout.MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "entry '" + name + "' is past the limit of " + Layout.MAX_ENTRIES + " entries");
    }
    if (entry.count() > entry.type().maxCount()) {
      throw new IllegalArgumentException(
          "entry '%s' has length %s; the limit is %s"
              .formatted(name, entry.count(), entry.type().maxCount()));
    }
    entries.put(name, entry);
    return this;
  }

  private static void checkName(String argument, String name) {
    if (!Layout.isName(name)) {
      throw new IllegalArgumentException(
          "%s is '%s'; expected 1 to %s printable ASCII characters without spaces"
              .formatted(argument, name, Layout.MAX_NAME_LENGTH));
    }
  }

  /** A small buffer in front of the stream, which sums what passes through it. */
  private static final class Sink {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(Layout.BUFFER_BYTES).order(LITTLE_ENDIAN);
    private final CRC32 checksum = new CRC32();
    private long drained;

    Sink(OutputStream out) {
      this.out = out;
    }

    ByteBuffer reserve(int bytes) throws IOException {
      if (buffer.remaining() < bytes) {
        drain();
      }
      return buffer;
    }

    void name(String name) throws IOException {
      reserve(1 + name.length()).put((byte) name.length()).put(name.getBytes(US_ASCII));
    }

    void entry(Entry entry) throws IOException {
      ElementType type = entry.type();
      reserve(1 + Integer.BYTES).put((byte) type.code).putInt(entry.count());
      int padding = Layout.padding(drained + buffer.position());
      reserve(padding).put(new byte[padding]);
      for (int done = 0; done < entry.count(); ) {
        int count = Math.min(entry.count() - done, reserve(type.bytes).remaining() / type.bytes);
        type.encode(entry.array(), done, count, buffer);
        done += count;
      }
    }

    void finish() throws IOException {
      drain();
      buffer.putInt((int) checksum.getValue());
      out.write(buffer.array(), 0, Layout.CHECKSUM_BYTES);
      out.flush();
    }

    private void drain() throws IOException {
      checksum.update(buffer.array(), 0, buffer.position());
      out.write(buffer.array(), 0, buffer.position());
      drained += buffer.position();
      buffer.clear();
    }
  }
}

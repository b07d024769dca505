package dev.ambit.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** One pass over a model file, from its first byte, that checks its structure and its checksum. */
final class Pass {
  private final InputStream in;
  private final Header header;
  private final Origin origin;
  private final ByteBuffer buffer = ByteBuffer.allocate(Layout.BUFFER_BYTES).order(LITTLE_ENDIAN);
  private final CRC32 checksum = new CRC32();
  private long offset;

  Pass(InputStream in, Header header, Origin origin) {
    this.in = in;
    this.header = header;
    this.origin = origin;
  }

  /** Checks the file in constant memory. */
  void verify() throws IOException {
    run(/* keep= */ false);
  }

  /** Reads a verified file. The checks run again, because the file may have changed since. */
  ModelReader load() throws IOException {
    return run(/* keep= */ true);
  }

  private ModelReader run(boolean keep) throws IOException {
    take(Layout.HEADER_BYTES);
    String method = name();
    Map<String, Entry> entries = new HashMap<>();
    String previous = "";
    for (int i = 0; i < header.entries(); i++) {
      String name = name();
      if (name.compareTo(previous) <= 0) {
        throw origin.corrupt("entry '" + name + "' is repeated or out of order");
      }
      previous = name;
      ElementType type = type(name);
      int count = count(name, type);
      if (keep) {
        entries.put(name, new Entry(type, count, elements(type, count)));
      } else {
        skip((long) count * type.bytes);
      }
    }
    if (remaining() > 0) {
      throw origin.corrupt(remaining() + " bytes follow the last entry");
    }
    int computed = (int) checksum.getValue();
    if (read(Layout.CHECKSUM_BYTES).getInt() != computed) {
      throw origin.corrupt("the checksum does not match");
    }
    return new ModelReader(origin, method, entries);
  }

  private String name() throws IOException {
    long start = offset;
    int length = Byte.toUnsignedInt(take(1).get());
    String name = new String(take(length).array(), 0, length, ISO_8859_1);
    if (!Layout.isName(name)) {
      throw origin.corrupt("invalid name at byte " + start);
    }
    return name;
  }

  private ElementType type(String name) throws IOException {
    int code = Byte.toUnsignedInt(take(1).get());
    ElementType type = ElementType.withCode(code);
    if (type == null) {
      throw origin.corrupt("entry '" + name + "' has unknown type " + code);
    }
    return type;
  }

  /** Reads an entry's count and the padding after it. */
  private int count(String name, ElementType type) throws IOException {
    long count = Integer.toUnsignedLong(take(Integer.BYTES).getInt());
    ByteBuffer padding = take(Layout.padding(offset));
    while (padding.hasRemaining()) {
      if (padding.get() != 0) {
        throw origin.corrupt("entry '" + name + "' has padding that is not zero");
      }
    }
    long most = Math.min(type.maxCount(), remaining() / type.bytes);
    if (count > most) {
      throw origin.corrupt(
          "entry '" + name + "' declares " + count + " elements, but at most " + most + " fit");
    }
    return (int) count;
  }

  private Object elements(ElementType type, int count) throws IOException {
    Object array = type.newArray(count);
    for (int done = 0; done < count; ) {
      int step = Math.min(count - done, Layout.BUFFER_BYTES / type.bytes);
      type.decode(take(step * type.bytes), array, done, step);
      done += step;
    }
    return array;
  }

  private void skip(long bytes) throws IOException {
    for (long left = bytes; left > 0; left -= Layout.BUFFER_BYTES) {
      take((int) Math.min(left, Layout.BUFFER_BYTES));
    }
  }

  /** Returns the number of bytes left before the checksum. */
  private long remaining() {
    return header.length() - Layout.CHECKSUM_BYTES - offset;
  }

  /** Reads and sums the next bytes, which must lie before the checksum. */
  private ByteBuffer take(int bytes) throws IOException {
    if (bytes > remaining()) {
      throw origin.corrupt("the field at byte " + offset + " runs past the end");
    }
    checksum.update(read(bytes).array(), 0, bytes);
    return buffer;
  }

  private ByteBuffer read(int bytes) throws IOException {
    int found = in.readNBytes(buffer.array(), 0, bytes);
    offset += found;
    if (found < bytes) {
      throw origin.truncated(offset, header.length());
    }
    return buffer.clear().limit(bytes);
  }
}

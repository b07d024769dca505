package dev.ambit.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.ambit.ModelFormatException;
import java.nio.ByteBuffer;

/** The fixed-size start of a model file, checked against the format's limits. */
record Header(int entries, long length) {
  /** A one-letter method id and no entries. */
  private static final int MIN_FILE_BYTES = Layout.HEADER_BYTES + 2 + Layout.CHECKSUM_BYTES;

  /** Parses a file's first bytes, of which a short file has fewer than a header takes. */
  static Header parse(byte[] start, Origin origin) throws ModelFormatException {
    if (start.length == 0) {
      throw origin.error("empty, not an Ambit model");
    }
    for (int i = 0; i < Math.min(start.length, Long.BYTES); i++) {
      if (start[i] != (byte) (Layout.MAGIC >>> (Byte.SIZE * i))) {
        throw origin.error("not an Ambit model");
      }
    }
    if (start.length < Layout.HEADER_BYTES) {
      throw origin.error("truncated model: the header ends after " + start.length + " bytes");
    }
    ByteBuffer fields = ByteBuffer.wrap(start).order(LITTLE_ENDIAN).position(Long.BYTES);
    long version = Integer.toUnsignedLong(fields.getInt());
    long entries = Integer.toUnsignedLong(fields.getInt());
    long length = fields.getLong();
    if (version > Layout.VERSION) {
      throw origin.error(
          "model format %s is newer than format %s, which this Ambit reads; upgrade Ambit"
              .formatted(version, Layout.VERSION));
    }
    if (version == 0) {
      throw origin.corrupt("the format version is 0");
    }
    if (entries > Layout.MAX_ENTRIES) {
      throw origin.error(
          "oversized model: declares " + entries + " entries; the limit is " + Layout.MAX_ENTRIES);
    }
    if (Long.compareUnsigned(length, Layout.MAX_FILE_BYTES) > 0) {
      throw origin.error(
          "oversized model: declares %s bytes; the limit is %s"
              .formatted(Long.toUnsignedString(length), Layout.MAX_FILE_BYTES));
    }
    if (length < MIN_FILE_BYTES) {
      throw origin.corrupt("declares a length of only " + length + " bytes");
    }
    return new Header((int) entries, length);
  }

  /** Refuses a file whose real size is not the declared one. */
  void checkSize(long size, Origin origin) throws ModelFormatException {
    if (size < length) {
      throw origin.truncated(size, length);
    }
    if (size > length) {
      throw origin.corrupt("found " + size + " bytes, but the header declares " + length);
    }
  }

  /** Refuses a model that could not be loaded even into an empty heap. */
  void checkFitsHeap(Origin origin) throws ModelFormatException {
    long heap = Runtime.getRuntime().maxMemory();
    if (length > heap) {
      throw origin.error(
          "oversized model: declares %s bytes, but the heap is limited to %s (see -Xmx)"
              .formatted(length, heap));
    }
  }
}

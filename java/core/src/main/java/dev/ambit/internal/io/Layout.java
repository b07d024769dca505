package dev.ambit.internal.io;

/**
 * The byte layout and the limits of a model file. All numbers are little-endian.
 *
 * <pre>
 * file   = header, name (the method id), entry..., u32 CRC-32 of all earlier bytes
 * header = u64 magic, u32 version, u32 entries, u64 length of the file
 * entry  = name, u8 type, u32 count, zeros up to a multiple of 8 in the file, elements
 * name   = u8 length, ASCII
 * </pre>
 */
final class Layout {
  /** The bytes {@code \x89AMBIT\r\n}, which no text-mode or 7-bit transfer leaves intact. */
  static final long MAGIC = 0x0A0D_5449_424D_4189L;

  static final int VERSION = 1;
  static final int HEADER_BYTES = 24;
  static final int CHECKSUM_BYTES = 4;
  static final int BUFFER_BYTES = 64 << 10;

  static final long MAX_FILE_BYTES = 64L << 30;
  static final int MAX_ENTRIES = 65_536;
  static final int MAX_NAME_LENGTH = 255;
  static final int MAX_ELEMENTS = Integer.MAX_VALUE - 8;
  static final int MAX_TEXT_BYTES = 16 << 20;

  private Layout() {}

  /** Returns the number of zeros that align elements which would otherwise start at an offset. */
  static int padding(long offset) {
    return (int) (-offset & 7);
  }

  /** Returns whether a string may be a method id or an entry's name. */
  static boolean isName(String name) {
    return !name.isEmpty()
        && name.length() <= MAX_NAME_LENGTH
        && name.chars().allMatch(c -> c > ' ' && c <= '~');
  }
}

package dev.ambit.cli.data;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * A NumPy element type.
 *
 * @param kind {@code f}, {@code i} or {@code u}
 * @param swapped whether the byte order differs from this machine's
 */
record NpyType(char kind, int bytes, boolean swapped) {
  static final NpyType NATIVE_FLOAT = new NpyType('f', Float.BYTES, false);

  /** Parses a descriptor such as {@code <f4}, if it is of a real or whole number or a boolean. */
  static Optional<NpyType> parse(String descriptor) {
    if (descriptor.equals("|b1")) {
      return parse("|u1");
    }
    if (!descriptor.matches("[<>=|](f[248]|[iu][1248])")) {
      return Optional.empty();
    }
    char foreign = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? '>' : '<';
    return Optional.of(
        new NpyType(
            descriptor.charAt(1), descriptor.charAt(2) - '0', descriptor.charAt(0) == foreign));
  }

  boolean isInteger() {
    return kind != 'f';
  }

  double value(MemorySegment data, long index) {
    long bits = bits(data, index);
    if (isInteger()) {
      return kind == 'u' && bits < 0 ? bits + 0x1p64 : (double) bits;
    }
    return switch (bytes) {
      case 2 -> Float.float16ToFloat((short) bits);
      case 4 -> Float.intBitsToFloat((int) bits);
      default -> Double.longBitsToDouble(bits);
    };
  }

  /** Returns an element's bits, widened with a sign unless the type is unsigned. */
  long bits(MemorySegment data, long index) {
    long raw =
        switch (bytes) {
          case 1 -> data.get(JAVA_BYTE, index);
          case 2 -> data.getAtIndex(JAVA_SHORT_UNALIGNED, index);
          case 4 -> data.getAtIndex(JAVA_INT_UNALIGNED, index);
          default -> data.getAtIndex(JAVA_LONG_UNALIGNED, index);
        };
    int spare = Long.SIZE - Byte.SIZE * bytes;
    long leading = swapped ? Long.reverseBytes(raw) & (-1L << spare) : raw << spare;
    return kind == 'u' ? leading >>> spare : leading >> spare;
  }
}

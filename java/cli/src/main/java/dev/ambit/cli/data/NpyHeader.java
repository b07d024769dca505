package dev.ambit.cli.data;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The start of a .npy file of format 1, 2 or 3, checked against the file's size. */
record NpyHeader(NpyType type, boolean fortranOrder, int rows, int columns, long dataOffset) {
  static final String MAGIC = "\u0093NUMPY";

  private static final int LENGTH_OFFSET = 8;
  private static final int MAX_TEXT_BYTES = 1 << 16;
  private static final Pattern DESCRIPTOR = entry("descr", "(\\[|['\"][^'\"]{0,20}['\"])");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "(\\([0-9L, ]{0,200}\\))");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  static NpyHeader parse(String name, MemorySegment file) {
    if (file.byteSize() < LENGTH_OFFSET || !text(file, 0, MAGIC.length()).equals(MAGIC)) {
      throw new BadInputException(name, "is not a .npy file");
    }
    int version = Byte.toUnsignedInt(file.get(JAVA_BYTE, MAGIC.length()));
    if (version < 1 || version > 3) {
      throw new BadInputException(name, "has .npy format " + version + "; expected 1, 2 or 3");
    }
    int textOffset = LENGTH_OFFSET + (version == 1 ? Short.BYTES : Integer.BYTES);
    long length = 0;
    for (long i = Math.min(textOffset, file.byteSize()) - 1; i >= LENGTH_OFFSET; i--) {
      length = (length << Byte.SIZE) | Byte.toUnsignedLong(file.get(JAVA_BYTE, i));
    }
    long dataOffset = textOffset + length;
    if (dataOffset > file.byteSize()) {
      throw new BadInputException(name, "is truncated inside its header");
    }
    if (length > MAX_TEXT_BYTES) {
      throw new BadInputException(
          name, "has a header of " + length + " bytes; expected at most " + MAX_TEXT_BYTES);
    }
    String text = text(file, textOffset, length);
    NpyType type = type(name, find(name, text, DESCRIPTOR));
    String shape = find(name, text, SHAPE);
    List<Integer> sizes = sizes(name, shape);
    int rows = sizes.getFirst();
    int columns = sizes.size() == 1 ? 1 : sizes.getLast();
    checkSize(name, shape, (long) rows * columns, type, file.byteSize() - dataOffset);
    return new NpyHeader(type, find(name, text, ORDER).equals("True"), rows, columns, dataOffset);
  }

  private static NpyType type(String name, String quoted) {
    String descriptor = quoted.replaceAll("['\"]", "");
    String held =
        switch (descriptor) {
          case "[" -> "records with named fields";
          case "|O" -> "Python objects";
          default -> "values of type " + quoted;
        };
    return NpyType.parse(descriptor)
        .orElseThrow(
            () ->
                new BadInputException(
                    name, "holds " + held + "; expected float16, float32, float64 or integers"));
  }

  private static List<Integer> sizes(String name, String shape) {
    List<BigInteger> sizes =
        DIGITS.matcher(shape).results().map(size -> new BigInteger(size.group())).toList();
    String complaint = "has shape " + shape + "; expected ";
    if (sizes.isEmpty() || sizes.size() > 2) {
      throw new BadInputException(name, complaint + "one or two dimensions");
    }
    if (sizes.stream().anyMatch(size -> size.doubleValue() > Table.MAX_LENGTH)) {
      throw new BadInputException(name, complaint + "sizes up to " + Table.MAX_LENGTH);
    }
    if (sizes.size() == 2 && sizes.getLast().signum() == 0) {
      throw new BadInputException(name, complaint + "at least one column");
    }
    return sizes.stream().map(BigInteger::intValueExact).toList();
  }

  private static void checkSize(String name, String shape, long values, NpyType type, long bytes) {
    BigInteger needed = BigInteger.valueOf(values).multiply(BigInteger.valueOf(type.bytes()));
    int excess = BigInteger.valueOf(bytes).compareTo(needed);
    if (excess != 0) {
      throw new BadInputException(
          name,
          "is %s: shape %s takes %s bytes, but %s follow the header"
              .formatted(excess < 0 ? "truncated" : "too long", shape, needed, bytes));
    }
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  private static String find(String name, String text, Pattern entry) {
    Matcher matcher = entry.matcher(text);
    if (!matcher.find()) {
      throw new BadInputException(
          name, "has a damaged header; expected descr, fortran_order and shape");
    }
    return matcher.group(1);
  }

  private static String text(MemorySegment file, long offset, long length) {
    return new String(file.asSlice(offset, length).toArray(JAVA_BYTE), StandardCharsets.ISO_8859_1);
  }
}

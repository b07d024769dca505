package dev.ambit.cli.data;

import dev.ambit.kernels.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The numbers in one file, as rows and columns. A vector has one column. */
public abstract sealed class Table permits NpyTable, CsvTable {
  static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private static final int PEEKED_BYTES = 1 << 13;
  private static final long MAPPED_FROM_BYTES = 1 << 20;

  /** From here on, a double can stand for more than one whole number. */
  private static final double INEXACT_FROM = 0x1p53;

  final String name;
  final int rows;
  final int columns;
  private @Nullable Matrix matrix;

  Table(String name, int rows, int columns) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
  }

  /** Reads a file or a pipe. Its first bytes tell its format. */
  static Table read(Path path) {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw new BadInputException(name, "is a directory; pass a file, or use --data");
    }
    try (var in = new PushbackInputStream(Files.newInputStream(path), PEEKED_BYTES)) {
      byte[] peeked = in.readNBytes(PEEKED_BYTES);
      in.unread(peeked);
      String start = new String(peeked, StandardCharsets.ISO_8859_1);
      String lowerCaseName = name.toLowerCase(Locale.ROOT);
      if (start.startsWith("PK\3\4")) {
        throw new BadInputException(name, "is a zip archive, such as .npz; expected .npy or CSV");
      }
      if (start.startsWith(NpyHeader.MAGIC) || lowerCaseName.endsWith(".npy")) {
        boolean large = Files.isRegularFile(path) && Files.size(path) >= MAPPED_FROM_BYTES;
        return large ? NpyTable.of(name, map(path)) : readNpy(name, in);
      }
      boolean tabs =
          start.contains("\t") && (lowerCaseName.endsWith(".tsv") || !start.contains(","));
      return CsvTable.read(name, decode(name, in, start), tabs ? '\t' : ',');
    } catch (IOException e) {
      throw new BadInputException(name, e);
    }
  }

  /** Reads a stream in the .npy format to its end. */
  public static Table readNpy(String name, InputStream in) throws IOException {
    return NpyTable.of(name, MemorySegment.ofArray(in.readAllBytes()));
  }

  /** Follows a byte order mark. FastCSV could, but then pads files of under four bytes. */
  private static Reader decode(String name, InputStream in, String start) throws IOException {
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      in.readNBytes(3);
    }
    boolean wide = start.startsWith("\u00fe\u00ff") || start.startsWith("\u00ff\u00fe");
    if (!wide && start.contains("\0")) {
      throw new BadInputException(name, "is neither .npy nor text");
    }
    return new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  private static MemorySegment map(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
    }
  }

  public abstract double value(int row, int column);

  /** Names a row as the file's own tools would. */
  abstract String place(int row);

  /** Names a cell as the file's own tools would. */
  abstract String place(int row, int column);

  /** Returns a reason to doubt that the file was read as its author meant. */
  Optional<String> doubt() {
    return Optional.empty();
  }

  /** Returns a value as a whole number, if it is one and the file holds it exactly. */
  OptionalLong wholeNumber(int row, int column) {
    double value = value(row, column);
    return value == Math.rint(value) && Math.abs(value) < INEXACT_FROM
        ? OptionalLong.of((long) value)
        : OptionalLong.empty();
  }

  /** Returns a value for a message. */
  String text(int row, int column) {
    OptionalLong whole = wholeNumber(row, column);
    if (whole.isPresent()) {
      return Long.toString(whole.getAsLong());
    }
    double value = value(row, column);
    return (float) value == value ? Float.toString((float) value) : Double.toString(value);
  }

  /** Returns the values, rounded to floats. */
  public final Matrix matrix() {
    if (matrix == null) {
      matrix = newMatrix();
    }
    return matrix;
  }

  Matrix newMatrix() {
    if ((long) rows * columns > MAX_LENGTH) {
      throw new BadInputException(
          name, "has too many values to copy; save it as little-endian float32 in C order");
    }
    float[] values = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values[row * columns + column] = (float) value(row, column);
      }
    }
    return Matrix.wrap(values, rows, columns);
  }

  final BadInputException refuse(int row, int column, String expected) {
    return new BadInputException(
        name, place(row, column) + " is " + text(row, column) + "; expected " + expected);
  }
}

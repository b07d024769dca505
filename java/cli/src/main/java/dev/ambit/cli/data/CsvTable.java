package dev.ambit.cli.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** A CSV or TSV file of numbers. Lines and columns count from 1, as in an editor. */
final class CsvTable extends Table {
  private static final int MAX_COLUMNS = 1 << 20;
  private static final int MAX_QUOTED_LENGTH = 40;
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "null", "none", "?");

  private final double[] values;
  private final long[] lines;
  private final boolean startsWithColumnNumbers;

  private CsvTable(Builder read) {
    super(read.name, read.rows, read.columns);
    this.values = read.values;
    this.lines = read.lines;
    this.startsWithColumnNumbers = read.startsWithColumnNumbers;
  }

  static CsvTable read(String name, Reader in, char separator) throws IOException {
    Builder table = new Builder(name);
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .build(CsvRecordHandler.of(handler -> handler.maxFields(MAX_COLUMNS)), in)) {
      records.forEach(table::add);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      String reason = Objects.<Throwable>requireNonNullElse(e.getCause(), e).getMessage();
      throw new BadInputException(name, "is not CSV after line " + table.line + ": " + reason);
    }
    if (table.columns == 0) {
      throw new BadInputException(name, "is empty");
    }
    return new CsvTable(table);
  }

  @Override
  public double value(int row, int column) {
    return values[row * columns + column];
  }

  @Override
  String place(int row) {
    return "line " + lines[row];
  }

  @Override
  String place(int row, int column) {
    return cell(lines[row], column);
  }

  @Override
  Optional<String> doubt() {
    // In one column of whole numbers, such as labels, a first 0 is nothing unusual.
    if (startsWithColumnNumbers
        && (columns > 1 || IntStream.range(0, rows).anyMatch(row -> values[row] % 1 != 0))) {
      return Optional.of(
          place(0)
              + " counts as data, though it looks like a header of column numbers;"
              + " in pandas, save with header=False");
    }
    return columns > 1
            && rows > 2
            && IntStream.range(0, rows).allMatch(row -> value(row, 0) == value(0, 0) + row)
        ? Optional.of("column 1 counts as data, though it looks like row numbers; save without it")
        : Optional.empty();
  }

  private static String cell(long line, int column) {
    return "line " + line + ", column " + (column + 1);
  }

  private static final class Builder {
    final String name;
    double[] values = {};
    long[] lines = {};
    int rows;
    int columns;
    long line;
    boolean startsWithColumnNumbers;

    Builder(String name) {
      this.name = name;
    }

    void add(CsvRecord record) {
      line = record.getStartingLineNumber();
      List<String> cells = record.getFields();
      // An empty cell alone on a line was quoted, which is how pandas writes a missing value.
      if (cells.size() == 1 && cells.getFirst().isBlank() && !cells.getFirst().isEmpty()) {
        return;
      }
      if (columns == 0) {
        columns = cells.size();
        if (isHeader(cells)) {
          return;
        }
      }
      if (cells.size() != columns) {
        throw new BadInputException(
            name,
            "line %s has %s column%s, but the first has %s"
                .formatted(line, cells.size(), cells.size() == 1 ? "" : "s", columns));
      }
      makeRoom();
      for (int column = 0; column < columns; column++) {
        values[rows * columns + column] = parse(cells.get(column).strip(), column);
      }
      lines[rows++] = line;
    }

    /** A line that mixes names and numbers is data, so that a typo cannot lose the first row. */
    private boolean isHeader(List<String> cells) {
      if (cells.size() > 1 && cells.getFirst().isEmpty()) {
        throw new BadInputException(
            name,
            cell(line, 0)
                + " is empty; expected a number or a name"
                + " (if the column is a row index, save without it)");
      }
      startsWithColumnNumbers =
          IntStream.range(0, columns).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
      return cells.stream().map(String::strip).allMatch(Builder::isName);
    }

    private static boolean isName(String cell) {
      return !MISSING.contains(cell.toLowerCase(Locale.ROOT))
          && !cell.matches("(?s)[-+.0-9].*")
          && Decimals.parse(cell).isEmpty();
    }

    private double parse(String cell, int column) {
      OptionalDouble number = Decimals.parse(cell);
      if (number.isPresent()) {
        return number.getAsDouble();
      }
      String shown =
          cell.length() > MAX_QUOTED_LENGTH ? cell.substring(0, MAX_QUOTED_LENGTH) + "..." : cell;
      boolean otherDialect = columns == 1 && (cell.contains(";") || cell.contains(" "));
      throw new BadInputException(
          name,
          "%s is %s; expected a number%s"
              .formatted(
                  cell(line, column),
                  cell.isEmpty() ? "empty" : "'" + shown + "'",
                  otherDialect ? ", with commas or tabs between columns" : ""));
    }

    private void makeRoom() {
      if (rows < lines.length) {
        return;
      }
      int capacity = (int) Math.min(rows + rows / 2L + 1, MAX_LENGTH / columns);
      if (capacity == rows) {
        throw new BadInputException(name, "has more than " + MAX_LENGTH + " values; use .npy");
      }
      values = Arrays.copyOf(values, capacity * columns);
      lines = Arrays.copyOf(lines, capacity);
    }
  }
}

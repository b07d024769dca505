package dev.ambit.cli.data;

import dev.ambit.kernels.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The checked inputs of one command, by role, or some of their rows. */
public final class Dataset {
  private final Map<Role, Table> tables;
  private final int rows;
  private final int @Nullable [] selection;

  private Dataset(Map<Role, Table> tables, int rows, int @Nullable [] selection) {
    this.tables = tables;
    this.rows = rows;
    this.selection = selection;
  }

  /** Checks one or more tables, each by itself and against the others. */
  static Dataset of(Map<Role, Table> tables, Consumer<String> warnings) {
    tables.forEach((role, table) -> ValueChecks.check(role, table, warnings));
    Table first = tables.values().iterator().next();
    for (Table table : tables.values()) {
      table.doubt().ifPresent(doubt -> warnings.accept(table.name + ": " + doubt));
      if (table.rows != first.rows) {
        boolean header =
            Math.abs(table.rows - first.rows) == 1
                && (table.rows > first.rows ? table : first) instanceof CsvTable;
        throw new BadInputException(
            "%s has %s rows, but %s has %s%s"
                .formatted(
                    table.name,
                    table.rows,
                    first.name,
                    first.rows,
                    header ? " (a header made of numbers counts as a row)" : ""));
      }
    }
    if (first.rows == 0) {
      warnings.accept(first.name + " has no rows");
    }
    Table labels = tables.get(Role.LABELS);
    for (Role role : List.of(Role.LOGITS, Role.PROBS)) {
      Table outputs = tables.get(role);
      if (labels != null && outputs != null) {
        ValueChecks.labelsFit(labels, outputs);
      }
    }
    return new Dataset(tables, first.rows, null);
  }

  public int rows() {
    return rows;
  }

  /** Returns the number of columns in all files together. */
  public long width() {
    return tables.values().stream().mapToLong(table -> table.columns).sum();
  }

  public boolean has(Role role) {
    return tables.containsKey(role);
  }

  /** Returns the name of a role's file. */
  public String file(Role role) {
    return table(role).name;
  }

  public Matrix matrix(Role role) {
    Matrix all = table(role).matrix();
    return selection == null ? all : all.select(selection);
  }

  public double[] doubles(Role role) {
    Table table = table(role);
    return fileRows().mapToDouble(row -> table.value(row, 0)).toArray();
  }

  public int[] ints(Role role) {
    Table table = table(role);
    return fileRows().map(row -> (int) table.value(row, 0)).toArray();
  }

  public long[] longs(Role role) {
    Table table = table(role);
    return fileRows().mapToLong(row -> table.wholeNumber(row, 0).orElseThrow()).toArray();
  }

  /** Returns a view of the given rows. */
  public Dataset select(int[] indices) {
    int[] outer = selection;
    return new Dataset(
        tables,
        indices.length,
        outer == null ? indices : Arrays.stream(indices).map(i -> outer[i]).toArray());
  }

  /** Throws unless there are enough rows for some purpose, such as "calibration". */
  public void requireRows(int least, String purpose) {
    if (rows < least) {
      throw new BadInputException(
          tables.values().iterator().next().name,
          "has %s rows; %s needs at least %s".formatted(rows, purpose, least));
    }
  }

  private IntStream fileRows() {
    return selection == null ? IntStream.range(0, rows) : Arrays.stream(selection);
  }

  private Table table(Role role) {
    return Objects.requireNonNull(tables.get(role), () -> role + " were not read");
  }
}

package dev.ambit.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ambit.cli.data.Dataset;
import dev.ambit.cli.method.Json;
import dev.ambit.cli.method.Results;
import dev.ambit.cli.method.Task;
import dev.ambit.cli.method.UsageException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints predictions, one line for each row. */
interface RowWriter {
  enum Format {
    TABLE,
    CSV,
    JSONL;

    /** Returns the format that a file's extension names, or else a table. */
    static Format suiting(@Nullable Path file) {
      String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
      if (name.matches(".*\\.(tsv|npy|npz|parquet|xlsx)")) {
        throw new UsageException(
            "no format suits " + file + "; use .csv or .jsonl, or give --format");
      }
      return name.endsWith(".csv") ? CSV : name.matches(".*\\.(nd)?jsonl?") ? JSONL : TABLE;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Writes row {@code index} of some results, which is row {@code row} of the input. */
  void write(Results results, int index, int row) throws IOException;

  /** Passes on whatever is still held. */
  default void finish() throws IOException {}

  /** Writes the header, if the format has one. */
  static RowWriter start(Format format, Task task, Dataset data, Writer out) throws IOException {
    boolean hasTruth = data.has(task.truth());
    return switch (format) {
      case TABLE -> table(task, hasTruth, out);
      case CSV -> csv(task, hasTruth, out);
      case JSONL -> jsonLines(hasTruth, out);
    };
  }

  private static RowWriter table(Task task, boolean hasTruth, Writer out) throws IOException {
    List<String> header = new ArrayList<>(hasTruth ? List.of("row", "covered") : List.of("row"));
    header.addAll(task.columns());
    // Fixed, since rows are printed before the widest is known.
    int[] widths = header.stream().mapToInt(_ -> 12).toArray();
    out.append(TextTable.align(header, widths)).append('\n');
    return (results, index, row) -> {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(row)));
      if (hasTruth) {
        cells.add(results.covers(index) ? "yes" : "no");
      }
      cells.addAll(results.cells(index, Text::number));
      out.append(TextTable.align(cells, widths)).append('\n');
    };
  }

  /** Cells hold only numbers, spaces and booleans, so none needs quotes. */
  private static RowWriter csv(Task task, boolean hasTruth, Writer out) throws IOException {
    out.write("row," + String.join(",", task.columns()) + (hasTruth ? ",covered\n" : "\n"));
    return (results, index, row) -> {
      out.write(row + "," + String.join(",", results.cells(index, Text::exact)));
      out.write(hasTruth ? "," + results.covers(index) + "\n" : "\n");
    };
  }

  private static RowWriter jsonLines(boolean hasTruth, Writer out) throws IOException {
    JsonGenerator json = Json.to(out);
    return new RowWriter() {
      @Override
      public void write(Results results, int index, int row) throws IOException {
        json.writeStartObject();
        results.writeFields(index, json);
        if (hasTruth) {
          json.writeBooleanField("covered", results.covers(index));
        }
        json.writeEndObject();
        json.writeRaw('\n');
      }

      @Override
      public void finish() throws IOException {
        json.close();
      }
    };
  }
}

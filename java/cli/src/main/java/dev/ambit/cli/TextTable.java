package dev.ambit.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few lines of left-aligned columns. A line's last cell does not widen its column. */
final class TextTable {
  private static final int GAP = 2;

  private final List<List<String>> lines = new ArrayList<>();

  TextTable add(Object... cells) {
    lines.add(Arrays.stream(cells).map(cell -> Text.printable(cell.toString())).toList());
    return this;
  }

  void print(Console console) throws IOException {
    int[] widths = new int[lines.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> cells : lines) {
      for (int i = 0; i < cells.size() - 1; i++) {
        widths[i] = Math.max(widths[i], cells.get(i).length() + GAP);
      }
    }
    for (List<String> cells : lines) {
      console.println(align(cells, widths));
    }
  }

  /** Pads cells to the given widths. One that is too wide still leaves a gap. */
  static String align(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      line.append(cells.get(i)).repeat(' ', Math.max(GAP, widths[i] - cells.get(i).length()));
    }
    return line.toString().stripTrailing();
  }
}

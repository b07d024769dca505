package dev.ambit.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Picks rows out of per-row arrays. An absent column stays absent. */
public final class Gather {
  private Gather() {}

  public static int[] labels(int[] column, int[] rows) {
    return Arrays.stream(rows).map(row -> column[row]).toArray();
  }

  public static int @Nullable [] from(int @Nullable [] column, int[] rows) {
    return column == null ? null : labels(column, rows);
  }

  public static long @Nullable [] from(long @Nullable [] column, int[] rows) {
    return column == null ? null : Arrays.stream(rows).mapToLong(row -> column[row]).toArray();
  }

  public static double @Nullable [] from(double @Nullable [] column, int[] rows) {
    return column == null ? null : Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
  }
}

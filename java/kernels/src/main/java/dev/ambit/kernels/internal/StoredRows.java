package dev.ambit.kernels.internal;

import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a matrix lie. Kernels copy rows into their scratch, so no hot loop ever sees
 * more than one kind of memory. Row numbers are trusted.
 *
 * @param array the storage, if it is an array, for kernels that work on a row as they copy it
 * @param selection the stored row behind each position, unless rows lie in order
 */
@SuppressWarnings("ArrayRecordComponent") // Borrowed and never compared.
public record StoredRows(
    Storage storage,
    float @Nullable [] array,
    int columns,
    int firstRow,
    int @Nullable [] selection) {

  /** Floats in any kind of memory. */
  public interface Storage {
    void copy(long from, float[] into, int offset, int length);
  }

  /** Returns a row's number in the storage. */
  public int storedRow(int row) {
    return selection == null ? firstRow + row : selection[firstRow + row];
  }

  /** Copies rows {@code [from, to)} to the start of an array. */
  public void copyRows(int from, int to, float[] into) {
    if (selection == null) {
      storage.copy((long) (firstRow + from) * columns, into, 0, (to - from) * columns);
      return;
    }
    for (int row = from; row < to; row++) {
      storage.copy((long) storedRow(row) * columns, into, (row - from) * columns, columns);
    }
  }

  public StoredRows skip(int rows) {
    return new StoredRows(storage, array, columns, firstRow + rows, selection);
  }

  public StoredRows select(int[] storedRows) {
    return new StoredRows(storage, array, columns, 0, storedRows);
  }
}

package dev.ambit.kernels;

import dev.ambit.kernels.internal.StoredRows;
import dev.ambit.kernels.internal.StoredRows.Storage;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Objects;

/**
 * A read-only view of floats as rows and columns, in row-major order.
 *
 * <p>{@code wrap} borrows the caller's memory, so later writes to it show through; that is how one
 * buffer serves many calls. {@code copyOf} copies. A wrapped segment may hold more than 2^31
 * elements, and must be accessible to every thread that works on it.
 */
public final class Matrix {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;
  private static final ValueLayout.OfFloat NATIVE = ValueLayout.JAVA_FLOAT_UNALIGNED;
  private static final ValueLayout.OfFloat SWAPPED =
      NATIVE.withOrder(
          NATIVE.order() == ByteOrder.BIG_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);

  final StoredRows stored;
  private final int rows;
  private final int columns;

  private Matrix(StoredRows stored, int rows) {
    this.stored = stored;
    this.rows = rows;
    this.columns = stored.columns();
  }

  /** Wraps the first {@code rows * columns} elements of an array. */
  public static Matrix wrap(float[] data, int rows, int columns) {
    checkShape(rows, columns, data.length);
    Storage storage =
        (from, into, offset, length) -> System.arraycopy(data, (int) from, into, offset, length);
    return new Matrix(new StoredRows(storage, data, columns, 0, null), rows);
  }

  /** Wraps a buffer from its current position, in its byte order. The position does not move. */
  public static Matrix wrap(FloatBuffer data, int rows, int columns) {
    return wrap(MemorySegment.ofBuffer(data), data.order(), rows, columns);
  }

  /** Wraps the start of a segment of floats in the machine's byte order. */
  public static Matrix wrap(MemorySegment data, int rows, int columns) {
    return wrap(data, ByteOrder.nativeOrder(), rows, columns);
  }

  private static Matrix wrap(MemorySegment data, ByteOrder order, int rows, int columns) {
    checkShape(rows, columns, data.byteSize() / Float.BYTES);
    Storage storage =
        order == ByteOrder.nativeOrder()
            ? (from, into, offset, length) ->
                MemorySegment.copy(data, NATIVE, from * Float.BYTES, into, offset, length)
            : (from, into, offset, length) ->
                MemorySegment.copy(data, SWAPPED, from * Float.BYTES, into, offset, length);
    return new Matrix(new StoredRows(storage, null, columns, 0, null), rows);
  }

  /** Copies one or more rows of equal length. */
  public static Matrix copyOf(float[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    float[] data = allocate(rows.length, columns);
    for (int row = 0; row < rows.length; row++) {
      checkRowLength(row, rows[row].length, columns);
      System.arraycopy(rows[row], 0, data, row * columns, columns);
    }
    return wrap(data, rows.length, columns);
  }

  /** Copies one or more rows of equal length, rounding each value to the nearest float. */
  public static Matrix copyOf(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    float[] data = allocate(rows.length, columns);
    for (int row = 0; row < rows.length; row++) {
      checkRowLength(row, rows[row].length, columns);
      for (int column = 0; column < columns; column++) {
        data[row * columns + column] = (float) rows[row][column];
      }
    }
    return wrap(data, rows.length, columns);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns a copy of one row. */
  public float[] row(int row) {
    float[] copy = new float[columns];
    copyRows(row, row + 1, copy);
    return copy;
  }

  /** Copies rows {@code [from, to)} to the start of an array, without allocating. */
  public void copyRows(int from, int to, float[] into) {
    Objects.checkFromToIndex(from, to, rows);
    Objects.checkFromIndexSize(0, (long) (to - from) * columns, into.length);
    stored.copyRows(from, to, into);
  }

  /** Returns a view of rows {@code [from, to)}. */
  public Matrix slice(int from, int to) {
    Objects.checkFromToIndex(from, to, rows);
    return new Matrix(stored.skip(from), to - from);
  }

  /** Returns a view of the given rows, in the given order. */
  public Matrix select(int... indices) {
    int[] selection = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selection[i] = stored.storedRow(Objects.checkIndex(indices[i], rows));
    }
    return new Matrix(stored.select(selection), selection.length);
  }

  @Override
  public String toString() {
    return "Matrix[" + rows + " x " + columns + "]";
  }

  private static float[] allocate(int rows, int columns) {
    if ((long) rows * columns > MAX_ARRAY_LENGTH) {
      throw new IllegalArgumentException(
          "%d x %d values do not fit in an array; wrap a MemorySegment".formatted(rows, columns));
    }
    return new float[rows * columns];
  }

  private static void checkShape(int rows, int columns, long available) {
    if (rows < 0 || columns < 1) {
      throw new IllegalArgumentException(
          "the shape is %d x %d; expected rows >= 0 and columns >= 1".formatted(rows, columns));
    }
    if ((long) rows * columns > available) {
      throw new IllegalArgumentException(
          "data holds %d floats, too few for %d x %d".formatted(available, rows, columns));
    }
  }

  private static void checkRowLength(int row, int length, int columns) {
    if (length != columns) {
      throw new IllegalArgumentException(
          "row %d has %d values, but row 0 has %d".formatted(row, length, columns));
    }
  }
}

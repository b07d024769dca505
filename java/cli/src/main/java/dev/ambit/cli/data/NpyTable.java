package dev.ambit.cli.data;

import dev.ambit.kernels.Matrix;
import java.lang.foreign.MemorySegment;
import java.util.OptionalLong;

/** A .npy file, decoded in place. Rows and columns count from 0, as in NumPy. */
final class NpyTable extends Table {
  private final NpyType type;
  private final boolean fortranOrder;
  private final MemorySegment data;

  private NpyTable(String name, NpyHeader header, MemorySegment file) {
    super(name, header.rows(), header.columns());
    this.type = header.type();
    this.fortranOrder = header.fortranOrder();
    this.data = file.asSlice(header.dataOffset());
  }

  static NpyTable of(String name, MemorySegment file) {
    return new NpyTable(name, NpyHeader.parse(name, file), file);
  }

  @Override
  public double value(int row, int column) {
    return type.value(data, index(row, column));
  }

  /** A uint64 past the range of long wraps, which keeps keys distinct. */
  @Override
  OptionalLong wholeNumber(int row, int column) {
    return type.isInteger()
        ? OptionalLong.of(type.bits(data, index(row, column)))
        : super.wholeNumber(row, column);
  }

  @Override
  String text(int row, int column) {
    return type.kind() == 'u'
        ? Long.toUnsignedString(type.bits(data, index(row, column)))
        : super.text(row, column);
  }

  @Override
  Matrix newMatrix() {
    return type.equals(NpyType.NATIVE_FLOAT) && !fortranOrder
        ? Matrix.wrap(data, rows, columns)
        : super.newMatrix();
  }

  @Override
  String place(int row) {
    return "row " + row;
  }

  @Override
  String place(int row, int column) {
    return columns == 1 ? place(row) : place(row) + ", column " + column;
  }

  private long index(int row, int column) {
    return fortranOrder ? (long) column * rows + row : (long) row * columns + column;
  }
}

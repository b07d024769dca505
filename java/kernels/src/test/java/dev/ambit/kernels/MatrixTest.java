package dev.ambit.kernels;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class MatrixTest {
  private final float[] data = {0, 1, 2, 3, 4, 5, 6, 7};

  @Test
  void wrapBorrowsAndCopyOfCopies() {
    Matrix borrowed = Matrix.wrap(data, 1, 8);
    Matrix copied = Matrix.copyOf(data);
    data[0] = 9;
    assertThat(borrowed.row(0)).startsWith(9);
    assertThat(copied.row(0)).startsWith(0);
    assertThat(Matrix.copyOf(new double[] {0.1, 1e300}).row(0))
        .containsExactly(0.1f, Float.POSITIVE_INFINITY);
  }

  @Test
  void readsABufferFromItsPositionInItsByteOrder() {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (ByteBuffer bytes : List.of(ByteBuffer.allocate(33), ByteBuffer.allocateDirect(33))) {
        FloatBuffer buffer = bytes.position(1).order(order).asFloatBuffer().put(data).position(2);
        assertThat(Matrix.wrap(buffer.asReadOnlyBuffer(), 2, 3).row(1)).containsExactly(5, 6, 7);
        assertThat(Matrix.wrap(buffer, 2, 3).row(0)).containsExactly(2, 3, 4);
        assertThat(buffer.position()).isEqualTo(2);
      }
    }
  }

  @Test
  void viewsCompose() {
    Matrix view = Matrix.wrap(data, 4, 2).slice(1, 4).select(2, 0, 0, 1).slice(1, 4).select(2, 0);
    float[] values = new float[4];
    view.copyRows(0, 2, values);
    assertThat(values).containsExactly(4, 5, 2, 3);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> view.row(2));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> view.select(-1));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> view.slice(1, 3));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> view.copyRows(0, 2, new float[3]));
  }

  @Test
  void reachesPastTwoToThe31Elements(@TempDir Path directory) throws IOException {
    int rows = 2_200_000;
    long elements = rows * 1000L;
    Path path = directory.resolve("sparse");
    try (FileChannel file = FileChannel.open(path, CREATE_NEW, SPARSE, READ, WRITE);
        Arena arena = Arena.ofConfined()) {
      MemorySegment segment = file.map(FileChannel.MapMode.READ_WRITE, 0, 4 * elements, arena);
      segment.setAtIndex(ValueLayout.JAVA_FLOAT, elements - 3, 20);
      Matrix matrix = Matrix.wrap(segment, rows, 1000);
      Scorer scorer = Scorer.forLogits(ScoreFormula.of(ScoreFormula.Kind.LAC), 1000, Backend.AUTO);
      for (Matrix end : List.of(matrix.slice(rows - 2, rows), matrix.select(0, rows - 1))) {
        assertThat(scorer.sets(end, Draws.none(), Thresholds.of(1), Execution.sequential()))
            .isEqualTo(LabelSets.copyOf(1000, new int[0], new int[] {997}));
      }
    }
  }

  @Test
  void refusesClosedMemory() {
    Matrix matrix;
    try (Arena arena = Arena.ofConfined()) {
      matrix = Matrix.wrap(arena.allocate(8), 1, 2);
    }
    assertThatIllegalStateException().isThrownBy(() -> matrix.row(0));
  }

  @Test
  void refusesBadShapes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Matrix.wrap(data, 65_536, 65_536))
        .withMessage("data holds 8 floats, too few for 65536 x 65536");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Matrix.wrap(data, 2, 0))
        .withMessageStartingWith("the shape is 2 x 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Matrix.copyOf(data, new float[3]))
        .withMessage("row 1 has 3 values, but row 0 has 8");
  }
}

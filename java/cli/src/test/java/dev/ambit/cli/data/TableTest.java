package dev.ambit.cli.data;

import static dev.ambit.cli.Fixtures.encode;
import static dev.ambit.cli.Fixtures.npy;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.cli.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"})
  void readsEveryTypeInBothByteOrders(String type) {
    double topBit = Math.scalb(1.0, 8 * Math.min(7, type.charAt(1) - '0') - 1);
    double edge = type.startsWith("f") ? -0.375 : type.startsWith("i") ? -topBit : topBit;
    for (String order : new String[] {"<", ">"}) {
      Table table =
          read("a.npy", npy(order + type, "(2, 3)", encode(order + type, 0, 1, 2, 100, edge, 5)));
      assertThat(table.value(1, 1)).isEqualTo(edge);
      assertThat(table.matrix().row(0)).containsExactly(0, 1, 2);
      assertThat(table.matrix().row(1)).containsExactly(100, (float) edge, 5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void readsFortranOrderInEveryFormat(int version) {
    String header = "{\"shape\":(2L,3L),'fortran_order':True,'descr':'<f4'}";
    Table table = read("a.bin", npy(version, header, encode("<f4", 1, 4, 2, 5, 3, 6)));
    assertThat(table.matrix().row(1)).containsExactly(4, 5, 6);
  }

  @Test
  void keepsAllBitsOfWholeNumbers() {
    byte[] data = ByteBuffer.allocate(16).putLong(Long.MAX_VALUE - 1).putLong(-1).array();
    Table table = read("a.npy", npy(">u8", "(2,)", data));
    assertThat(table.wholeNumber(0, 0)).hasValue(Long.MAX_VALUE - 1);
    assertThat(table.value(1, 0)).isEqualTo(0x1p64);
    assertThat(table.text(1, 0)).isEqualTo("18446744073709551615");
  }

  @Test
  void mapsALargeFileInPlaceOfCopyingIt() throws IOException {
    Table table = read("a.npy", npy("<f4", "(1024, 512)", new byte[1 << 21]));
    assertThat(table.matrix().row(1023)).endsWith(0);
    try (FileChannel file =
        FileChannel.open(directory.resolve("a.npy"), StandardOpenOption.WRITE)) {
      file.write(ByteBuffer.wrap(encode("<f4", 7)), file.size() - Float.BYTES);
    }
    assertThat(table.matrix().row(1023)).endsWith(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          |O  ; (1,)                     ; holds Python objects
          <c8 ; (1,)                     ; holds values of type '<c8'
          <U2 ; (1,)                     ; holds values of type '<U2'
          <f4 ; ()                       ; one or two dimensions
          <f4 ; (1, 1, 2)                ; one or two dimensions
          <f4 ; (2, 0)                   ; at least one column
          <f4 ; (-2,)                    ; damaged header
          <f4 ; (3,)                     ; is truncated: shape (3,) takes 12 bytes, but 8 follow
          <f4 ; (1,)                     ; is too long
          <f8 ; (2000000000, 2000000000) ; takes 32000000000000000000 bytes
          <f4 ; (99999999999999999999,)  ; expected sizes up to
          """)
  void refusesABadHeader(String type, String shape, String expected) {
    refuses("a.npy", npy(type, shape, new byte[8]), expected);
  }

  @Test
  void refusesEveryTruncationAndForeignFormat() {
    byte[] whole = npy(2, "{'descr':'<f4','fortran_order':False,'shape':(2,)}", new byte[8]);
    for (int length = 0; length < whole.length; length++) {
      refuses("a.npy", Arrays.copyOf(whole, length), length < 8 ? "not a .npy file" : "truncated");
    }
    refuses("a.npy", npy(4, "{}", new byte[0]), "format 4");
    refuses("a.npy", npy(2, " ".repeat(70_000), new byte[0]), "header of 70001 bytes");
    refuses("a.npy", npy(1, "{'descr': [('a', '<f4')]}", new byte[0]), "named fields");
    refuses("a.npz", "PK\3\4".getBytes(UTF_8), "zip archive");
    refuses("a.pkl", new byte[] {-128, 4, 0, 0}, "neither .npy nor text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,-2.5\n3.0,4e2",
        "a,b\r\n1,-2.5\r\n3.0,4e2\r\n",
        "1,-2.5\r3.0,4e2\r",
        "\ufeff1,-2.5\n3.0,4e2\n",
        "\n\n\"p, one\",\"p2\"\n\n 1 , -2.5\n  \n\"3\",+400.\n\n",
        "# first\tsecond\n1\t-2.5\n3\t400\n"
      })
  void readsPlainDialects(String text) {
    Table table = read("a.csv", text.getBytes(UTF_8));
    assertThat(table.rows).isEqualTo(2);
    assertThat(table.matrix().row(0)).containsExactly(1, -2.5f);
    assertThat(table.matrix().row(1)).containsExactly(3, 400);
  }

  @Test
  void readsUtf16InfinitiesAndWideRows() {
    assertThat(read("a.tsv", "-inf\t1\n".getBytes(UTF_16)).matrix().row(0))
        .containsExactly(Float.NEGATIVE_INFINITY, 1);
    assertThat(read("a.csv", ("1,".repeat(100_000) + "2").getBytes(UTF_8)).value(0, 100_000))
        .isEqualTo(2);
  }

  /** In the file's text, a slash ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          //              | is empty
          1,x/3,4         | line 1, column 2 is 'x'; expected a number
          1.5x/2          | line 1, column 1 is '1.5x'
          NA/2            | line 1, column 1 is 'NA'
          1,2//3,         | line 3, column 2 is empty
          1/""/2          | line 2, column 1 is empty
          1,2/3,4f        | line 2, column 2 is '4f'
          1,2/3,1-2       | line 2, column 2 is '1-2'
          a,b/1,2,3       | line 2 has 3 columns, but the first has 2
          1,2/3           | line 2 has 1 column, but the first has 2
          ,a,b/0,1,2      | row index
          1;2/3;4         | with commas or tabs between columns
          1 2/3 4         | with commas or tabs between columns
          """)
  void refusesBadText(String text, String expected) {
    refuses("a.csv", text.replace('/', '\n').getBytes(UTF_8), expected);
  }

  private Table read(String name, byte[] bytes) {
    return Table.read(Fixtures.write(directory.resolve(name), bytes));
  }

  private void refuses(String name, byte[] bytes, String expected) {
    assertThatThrownBy(() -> read(name, bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(directory.resolve(name) + ": ")
        .hasMessageContaining(expected);
  }
}

package dev.ambit.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.ModelFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedModelTest {
  // Offsets in the golden file, whose first entry is "count".
  private static final int VERSION = 8;
  private static final int ENTRIES = 12;
  private static final int LENGTH = 16;
  private static final int FIRST_NAME = 30;
  private static final int FIRST_TYPE = 35;
  private static final int FIRST_COUNT = 36;
  private static final int SECOND_PADDING = 61;

  @TempDir Path directory;

  @Test
  void everyTruncation() throws IOException {
    byte[] golden = Samples.golden();
    for (int length = 0; length < golden.length; length++) {
      assertRefused(Arrays.copyOf(golden, length), length == 0 ? "empty" : "truncated");
    }
  }

  @Test
  void everyByteWithEachBitOrAllBitsFlipped() throws IOException {
    for (int at = 0; at < Samples.golden().length; at++) {
      for (int mask : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 255}) {
        byte[] bytes = Samples.golden();
        bytes[at] ^= (byte) mask;
        assertRefused(bytes, "model");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 200_000_000, Integer.MAX_VALUE, Integer.MIN_VALUE, -1})
  void lyingElementCount(int count) throws IOException {
    assertRefused(
        edited(bytes -> bytes.putInt(FIRST_COUNT, count)),
        "entry 'count' declares " + Integer.toUnsignedString(count) + " elements");
  }

  @Test
  void lyingFileLength() throws IOException {
    assertRefused(edited(bytes -> bytes.putLong(LENGTH, 0)), "only 0 bytes");
    assertRefused(edited(bytes -> bytes.putLong(LENGTH, 100)), "corrupt");
    assertRefused(edited(bytes -> bytes.putLong(LENGTH, 1000)), "of 1000 bytes");
    assertRefused(edited(bytes -> bytes.putLong(LENGTH, (64L << 30) + 1)), "oversized");
    assertRefused(edited(bytes -> bytes.putLong(LENGTH, -1)), "oversized");
  }

  @Test
  void fileLengthAndElementCountThatLieTogether() throws IOException {
    assertRefused(
        edited(bytes -> bytes.putLong(LENGTH, 41_000_000).putInt(FIRST_COUNT, 5_000_000)),
        "truncated");
  }

  @Test
  void lyingEntryCount() throws IOException {
    assertRefused(edited(bytes -> bytes.putInt(ENTRIES, 7)), "follow the last entry");
    assertRefused(edited(bytes -> bytes.putInt(ENTRIES, 9)), "runs past the end");
    assertRefused(edited(bytes -> bytes.putInt(ENTRIES, -1)), "4294967295 entries");
  }

  @Test
  void brokenStructure() throws IOException {
    assertRefused(edited(bytes -> bytes.put(FIRST_TYPE, (byte) 7)), "unknown type 7");
    assertRefused(edited(bytes -> bytes.put(FIRST_NAME, (byte) '\n')), "invalid name at byte 29");
    assertRefused(edited(bytes -> bytes.put(FIRST_NAME, (byte) 'z')), "out of order");
    assertRefused(edited(bytes -> bytes.put(SECOND_PADDING, (byte) 1)), "padding");
    byte[] twoEntries = Samples.bytes(new ModelWriter("m").put("a", 1).put("b", 2));
    assertRefused(edited(twoEntries, bytes -> bytes.put(49, (byte) 'a')), "'a' is repeated");
  }

  @Test
  void invalidBooleanAndText() throws IOException {
    Consumer<ByteBuffer> spoilLastElement = bytes -> bytes.put(bytes.limit() - 5, (byte) 0xFF);
    byte[] flag = edited(Samples.bytes(new ModelWriter("m").put("f", true)), spoilLastElement);
    assertRefused(() -> Samples.read(flag).flag("f"), "input stream", "expected 0 or 1");
    byte[] text = edited(spoilLastElement);
    assertRefused(() -> Samples.read(text).text("text"), "input stream", "not UTF-8");
  }

  @Test
  void otherVersions() throws IOException {
    assertRefused(edited(bytes -> bytes.putInt(VERSION, 2)), "model format 2 is newer");
    assertRefused(edited(bytes -> bytes.putInt(VERSION, 0)), "version is 0");
  }

  @Test
  void trailingBytesInAFile() throws IOException {
    byte[] golden = Samples.golden();
    Path file = Files.write(directory.resolve("model"), Arrays.copyOf(golden, golden.length + 1));
    assertRefused(() -> ModelReader.open(file), file, "the header declares " + golden.length);
  }

  @Test
  void thingsThatAreNoModel() throws IOException {
    assertRefused("1,2".getBytes(UTF_8), "not an Ambit model");
    assertRefused(new byte[1000], "not an Ambit model");
    assertRefused(() -> ModelReader.open(directory), directory, "a directory");
    assertThatThrownBy(() -> ModelReader.open(directory.resolve("absent")))
        .isInstanceOf(NoSuchFileException.class);
  }

  private static byte[] edited(Consumer<ByteBuffer> edit) {
    return edited(Samples.golden(), edit);
  }

  /** Edits a model and repairs its checksum, so that only the other checks can object. */
  private static byte[] edited(byte[] model, Consumer<ByteBuffer> edit) {
    ByteBuffer bytes = ByteBuffer.wrap(model).order(LITTLE_ENDIAN);
    edit.accept(bytes);
    var checksum = new CRC32();
    checksum.update(model, 0, model.length - 4);
    bytes.putInt(model.length - 4, (int) checksum.getValue());
    return model;
  }

  private void assertRefused(byte[] bytes, String reason) throws IOException {
    Path file = Files.write(directory.resolve("damaged"), bytes);
    assertRefused(() -> ModelReader.open(file), file, reason);
    assertRefused(() -> Samples.read(bytes), "input stream", reason);
    Files.delete(file);
  }

  private static void assertRefused(ThrowingCallable load, Object origin, String reason) {
    assertThatThrownBy(load)
        .isInstanceOf(ModelFormatException.class)
        .message()
        .startsWith(origin + ": ")
        .contains(reason)
        .hasLineCount(1);
  }
}

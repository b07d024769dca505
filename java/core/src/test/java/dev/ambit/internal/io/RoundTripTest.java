package dev.ambit.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.ModelFormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  @TempDir Path directory;

  @Test
  void writesTheGoldenBytesWhateverTheOrderOfEntries() throws IOException {
    assertThat(Samples.bytes(Samples.writer())).isEqualTo(Samples.golden());
    assertThat(Samples.bytes(new ModelWriter("m").put("a", 1).put("b", 2)))
        .isEqualTo(Samples.bytes(new ModelWriter("m").put("b", 2).put("a", 1)));
  }

  @Test
  void readsTheGoldenBytes() throws IOException {
    ModelReader model = Samples.read(Samples.golden());
    assertThat(model.method()).isEqualTo("demo");
    assertThat(model.doubles("doubles")).containsExactly(1.5, Double.POSITIVE_INFINITY);
    assertThat(model.floats("floats")).containsExactly(0.25f, -0f, 3);
    assertThat(model.ints("ints")).containsExactly(1, -2, 3);
    assertThat(model.longs("longs")).containsExactly(1L << 40, -1);
    assertThat(model.number("number")).isEqualTo(0.1);
    assertThat(model.integer("count")).isEqualTo(-7);
    assertThat(model.flag("flag")).isTrue();
    assertThat(model.text("text")).isEqualTo("α=0.1");
    assertThat(model.has("text")).isTrue();
    assertThat(model.has("other")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8187, 8188, 8191, 8192, 8193, 16_384, 70_001})
  void arraysSurviveAcrossBufferBoundaries(int length) throws IOException {
    var random = new Random(length);
    double[] doubles = random.doubles(length).toArray();
    int[] ints = random.ints(length).toArray();
    long[] longs = random.longs(length).toArray();
    float[] floats = new float[length];
    for (int i = 0; i < length; i++) {
      floats[i] = random.nextFloat();
    }
    String text = "é".repeat(length);
    Path file = directory.resolve("model");
    new ModelWriter("m")
        .put("d", doubles)
        .put("f", floats)
        .put("i", ints)
        .put("l", longs)
        .put("t", text)
        .put("z".repeat(255), false)
        .save(file);

    for (var model : List.of(ModelReader.open(file), Samples.read(Files.readAllBytes(file)))) {
      assertThat(model.doubles("d")).isEqualTo(doubles);
      assertThat(model.floats("f")).isEqualTo(floats);
      assertThat(model.ints("i")).isEqualTo(ints);
      assertThat(model.longs("l")).isEqualTo(longs);
      assertThat(model.text("t")).isEqualTo(text);
      assertThat(model.flag("z".repeat(255))).isFalse();
    }
  }

  @Test
  void aSlowStreamIsLeftAtTheEndOfEachModel() throws IOException {
    var out = new ByteArrayOutputStream();
    Samples.writer().writeTo(out);
    new ModelWriter("m").writeTo(out);
    var trickle =
        new ByteArrayInputStream(out.toByteArray()) {
          @Override
          public synchronized int read(byte[] bytes, int from, int length) {
            return super.read(bytes, from, Math.min(length, 3));
          }
        };
    assertThat(ModelReader.read(trickle).method()).isEqualTo("demo");
    assertThat(ModelReader.read(trickle).method()).isEqualTo("m");
    assertThat(trickle.available()).isZero();
  }

  @Test
  void opensAModelInsideAJar() throws IOException {
    Path jar = directory.resolve("models.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Files.write(zip.getPath("model"), Samples.golden());
    }
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      assertThat(ModelReader.open(zip.getPath("model")).integer("count")).isEqualTo(-7);
    }
  }

  @Test
  void gettersNameTheFileAndTheEntry() throws IOException {
    Path file = Files.write(directory.resolve("model"), Samples.golden());
    ModelReader model = ModelReader.open(file);
    assertThatThrownBy(() -> model.ints("other"))
        .isInstanceOf(ModelFormatException.class)
        .hasMessage(file + ": corrupt model: entry 'other' is missing");
    assertThatThrownBy(() -> model.floats("doubles"))
        .hasMessage(file + ": corrupt model: entry 'doubles' has type float64; expected float32");
    assertThatThrownBy(() -> model.number("doubles"))
        .hasMessage(file + ": corrupt model: entry 'doubles' has 2 elements; expected 1");
    assertThat(model.corrupt("two\nlines")).hasMessage(file + ": corrupt model: two?lines");
  }

  @Test
  void theWriterRefusesWhatCouldNotBeReadBack() throws IOException {
    ModelWriter writer = Samples.writer();
    for (String name : List.of("", "a b", "é", "n".repeat(256))) {
      assertThatIllegalArgumentException().isThrownBy(() -> writer.put(name, 1));
      assertThatIllegalArgumentException().isThrownBy(() -> new ModelWriter(name));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.put("flag", 1))
        .withMessage("entry 'flag' is already present");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.put("t", String.valueOf(Character.MIN_HIGH_SURROGATE)))
        .withMessageContaining("surrogate");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.put("t", "x".repeat(Layout.MAX_TEXT_BYTES + 1)))
        .withMessageContaining("the limit is 16777216");
    assertThat(Samples.bytes(writer)).isEqualTo(Samples.golden());
  }

  @Test
  void theMostEntriesRoundTripAndOneMoreIsRefused() throws IOException {
    var writer = new ModelWriter("m");
    for (int i = 0; i < Layout.MAX_ENTRIES; i++) {
      writer.put("e" + i, i);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> writer.put("more", 1));
    assertThat(Samples.read(Samples.bytes(writer)).integer("e65535")).isEqualTo(65_535);
  }

  @Test
  void aModelPastTheSizeLimitIsRefusedBeforeAnyByteIsWritten() {
    long[] eightMebibytes = new long[1 << 20];
    var writer = new ModelWriter("m");
    for (int i = 0; i < 8192; i++) {
      writer.put("e" + i, eightMebibytes);
    }
    var out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> writer.writeTo(out)).hasMessageEndingWith("the limit is 68719476736");
    assertThat(out.size()).isZero();
  }
}

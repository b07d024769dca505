package dev.ambit.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.ModelFormatException;
import dev.ambit.testing.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Handles an 80 MB array in a JVM whose heap has no room for a second one. */
class SmallHeapTest {
  @Test
  void aLargeArrayIsNeverCopiedNorAllocatedForADamagedFile(@TempDir Path directory)
      throws Exception {
    Path file = directory.resolve("model");
    Path scratch = Files.createDirectory(directory.resolve("scratch"));
    String output =
        ChildJvm.run(
            List.of("-Xmx128m", "-XX:+UseG1GC", "-Djava.io.tmpdir=" + scratch),
            Child.class,
            file.toString());

    assertThat(output)
        .containsSubsequence(
            "file intact: true",
            "stream intact: true",
            file + ": corrupt model: the checksum does not match",
            "input stream: corrupt model: the checksum does not match",
            "input stream: truncated model",
            "input stream: oversized model: declares 1000000000 bytes, but the heap");
    assertThat(scratch).isEmptyDirectory();
  }

  static final class Child {
    private static final int ELEMENTS = 10_000_000;

    private Child() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[0]);
      int hash = save(file);
      System.out.println("file intact: " + (hash(ModelReader.open(file)) == hash));
      System.out.println("stream intact: " + (hash(stream(file)) == hash));

      try (var damaged = new RandomAccessFile(file.toFile(), "rw")) {
        damaged.seek(damaged.length() - 100);
        damaged.writeLong(-1);
      }
      double[] ballast = new double[ELEMENTS];
      try {
        printRefusal(() -> ModelReader.open(file));
        printRefusal(() -> stream(file));
        printRefusal(() -> ModelReader.read(startOf(file, Files.size(file))));
        printRefusal(() -> ModelReader.read(startOf(file, 1_000_000_000)));
      } finally {
        Reference.reachabilityFence(ballast);
      }
    }

    private static int save(Path file) throws IOException {
      double[] values = new double[ELEMENTS];
      Arrays.setAll(values, i -> i * 0.5);
      new ModelWriter("m").put("values", values).save(file);
      return Arrays.hashCode(values);
    }

    private static int hash(ModelReader model) throws IOException {
      return Arrays.hashCode(model.doubles("values"));
    }

    private static ModelReader stream(Path file) throws IOException {
      try (InputStream in = Files.newInputStream(file)) {
        return ModelReader.read(in);
      }
    }

    private static InputStream startOf(Path file, long declaredLength) throws IOException {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] start = in.readNBytes(100);
        ByteBuffer.wrap(start).order(LITTLE_ENDIAN).putLong(16, declaredLength);
        return new ByteArrayInputStream(start);
      }
    }

    private static void printRefusal(Load load) throws IOException {
      try {
        System.out.println("loaded " + load.run().method());
      } catch (ModelFormatException e) {
        System.out.println(e.getMessage());
      }
    }

    private interface Load {
      ModelReader run() throws IOException;
    }
  }
}

package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes input files for tests. */
public final class Fixtures {
  private Fixtures() {}

  public static Path write(Path path, String text) {
    return write(path, text.getBytes(UTF_8));
  }

  public static Path write(Path path, byte[] bytes) {
    try {
      Files.createDirectories(path.getParent());
      return Files.write(path, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path lines(Path path, int count, IntFunction<Object> line) {
    return write(
        path, IntStream.range(0, count).mapToObj(i -> line.apply(i) + "\n").collect(joining()));
  }

  public static byte[] npy(String type, String shape, byte[] data) {
    return npy(
        1, "{'descr': '%s', 'fortran_order': False, 'shape': %s, }".formatted(type, shape), data);
  }

  public static byte[] npy(int version, String header, byte[] data) {
    byte[] text = (header + "\n").getBytes(ISO_8859_1);
    ByteBuffer file =
        ByteBuffer.allocate((version == 1 ? 10 : 12) + text.length + data.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY".getBytes(ISO_8859_1)).put((byte) version).put((byte) 0);
    if (version == 1) {
      file.putShort((short) text.length);
    } else {
      file.putInt(text.length);
    }
    return file.put(text).put(data).array();
  }

  /** Encodes values as a NumPy type such as {@code <f4}. */
  public static byte[] encode(String type, double... values) {
    ByteBuffer data =
        ByteBuffer.allocate(values.length * (type.charAt(2) - '0'))
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "f2" -> data.putShort(Float.floatToFloat16((float) value));
        case "f4" -> data.putFloat((float) value);
        case "f8" -> data.putDouble(value);
        case "i1", "u1" -> data.put((byte) (long) value);
        case "i2", "u2" -> data.putShort((short) (long) value);
        case "i4", "u4" -> data.putInt((int) (long) value);
        default -> data.putLong((long) value);
      }
    }
    return data.array();
  }

  /** Fills a directory with every role that a method reads, for exchangeable rows. */
  static Path synthetic(Path directory, int rows, int classes) {
    SplittableRandom random = new SplittableRandom(rows);
    int[] labels = random.ints(rows, 0, classes).toArray();
    double[] logits = new double[rows * classes];
    Arrays.setAll(
        logits, i -> 2 * (random.nextGaussian() + (i % classes == labels[i / classes] ? 2 : 0)));
    write(
        directory.resolve("logits.npy"),
        npy("<f4", "(" + rows + ", " + classes + ")", encode("<f4", logits)));
    lines(directory.resolve("labels.csv"), rows, row -> labels[row]);
    lines(directory.resolve("groups.csv"), rows, row -> row % 2);
    lines(directory.resolve("weights.csv"), rows, _ -> 1 + random.nextDouble());

    double[] scales = random.doubles(rows, 0.5, 2).toArray();
    lines(directory.resolve("predictions.csv"), rows, row -> row);
    lines(directory.resolve("scales.csv"), rows, row -> scales[row]);
    lines(directory.resolve("lower.csv"), rows, row -> row - scales[row]);
    lines(directory.resolve("upper.csv"), rows, row -> row + scales[row]);
    lines(directory.resolve("targets.csv"), rows, row -> row + scales[row] * random.nextGaussian());
    return directory;
  }
}

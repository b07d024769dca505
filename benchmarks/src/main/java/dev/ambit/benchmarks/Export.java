package dev.ambit.benchmarks;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Hands a benchmark's input and Ambit's answer to the peers, as raw arrays in the folder named by
 * the system property {@code ambit.export}.
 */
final class Export {
  private static final int BUFFER_BYTES = 1 << 20;

  private final Path folder;

  private Export(Path folder) {
    this.folder = folder;
  }

  static Optional<Export> ifRequested() {
    return Optional.ofNullable(System.getProperty("ambit.export")).map(Path::of).map(Export::new);
  }

  void write(String name, float... values) {
    write(name + ".float32", MemorySegment.ofArray(values));
  }

  void write(String name, double... values) {
    write(name + ".float64", MemorySegment.ofArray(values));
  }

  void write(String name, int... values) {
    write(name + ".int32", MemorySegment.ofArray(values));
  }

  private void write(String file, MemorySegment bytes) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    try (var out = FileChannel.open(folder.resolve(file), CREATE, WRITE, TRUNCATE_EXISTING)) {
      for (long done = 0; done < bytes.byteSize(); done += BUFFER_BYTES) {
        int count = (int) Math.min(BUFFER_BYTES, bytes.byteSize() - done);
        MemorySegment.copy(bytes, done, MemorySegment.ofBuffer(buffer.clear()), 0, count);
        for (buffer.limit(count); buffer.hasRemaining(); ) {
          out.write(buffer);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

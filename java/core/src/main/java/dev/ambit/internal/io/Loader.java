package dev.ambit.internal.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads a model in two passes: the first verifies every byte, and only the second allocates. A
 * stream cannot be read twice, so it is copied first, to memory if it is small and to disk if not.
 */
final class Loader {
  private static final int MAX_BYTES_IN_MEMORY = 16 << 20;

  private Loader() {}

  static ModelReader fromFile(Path path) throws IOException {
    var origin = new Origin(path.toString());
    if (Files.isDirectory(path)) {
      throw origin.error("a directory, not an Ambit model");
    }
    // Pipes and the entries of a jar cannot seek.
    if (!Files.isRegularFile(path) || !path.getFileSystem().equals(FileSystems.getDefault())) {
      try (InputStream in = Files.newInputStream(path)) {
        return fromStream(in, origin);
      }
    }
    // One channel serves both passes, so a save that replaces the file meanwhile does no harm.
    try (SeekableByteChannel file = Files.newByteChannel(path)) {
      Header header = Header.parse(rewind(file).readNBytes(Layout.HEADER_BYTES), origin);
      header.checkSize(file.size(), origin);
      header.checkFitsHeap(origin);
      return fromChannel(file, header, origin);
    }
  }

  static ModelReader fromStream(InputStream in, Origin origin) throws IOException {
    byte[] start = in.readNBytes(Layout.HEADER_BYTES);
    Header header = Header.parse(start, origin);
    header.checkFitsHeap(origin);
    if (header.length() <= MAX_BYTES_IN_MEMORY) {
      // Grows with the bytes that arrive, not with those that the header promises.
      var memory = new ByteArrayOutputStream();
      header.checkSize(copy(start, in, header.length(), memory), origin);
      byte[] bytes = memory.toByteArray();
      new Pass(new ByteArrayInputStream(bytes), header, origin).verify();
      return new Pass(new ByteArrayInputStream(bytes), header, origin).load();
    }
    Path temporary = Files.createTempFile("ambit-", ".tmp");
    try (SeekableByteChannel file = Files.newByteChannel(temporary, READ, WRITE, DELETE_ON_CLOSE)) {
      header.checkSize(copy(start, in, header.length(), Channels.newOutputStream(file)), origin);
      return fromChannel(file, header, origin);
    }
  }

  private static ModelReader fromChannel(SeekableByteChannel file, Header header, Origin origin)
      throws IOException {
    new Pass(rewind(file), header, origin).verify();
    return new Pass(rewind(file), header, origin).load();
  }

  private static InputStream rewind(SeekableByteChannel file) throws IOException {
    return new BufferedInputStream(Channels.newInputStream(file.position(0)));
  }

  /** Copies a header and what follows it, {@code length} bytes at most, and returns how many. */
  private static long copy(byte[] start, InputStream in, long length, OutputStream out)
      throws IOException {
    out.write(start);
    long copied = start.length;
    byte[] buffer = new byte[Layout.BUFFER_BYTES];
    while (copied < length) {
      int found = in.read(buffer, 0, (int) Math.min(buffer.length, length - copied));
      if (found < 0) {
        break;
      }
      out.write(buffer, 0, found);
      copied += found;
    }
    return copied;
  }
}

package dev.ambit.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path directory;

  @Test
  void replacesTheOldFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(directory.resolve("model"), "old");
    Samples.writer().save(file);
    assertThat(file).hasBinaryContent(Samples.golden());
    assertThat(files()).containsExactly(file);
  }

  @Test
  void aFailureHalfwayKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(directory.resolve("model"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100]);
          assertThat(files()).hasSize(2);
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(files()).containsExactly(file);
  }

  @Test
  void impossibleTargetsAreNamed() throws IOException {
    Path orphan = directory.resolve("absent/model");
    assertThatThrownBy(() -> Samples.writer().save(orphan))
        .hasMessage(orphan + ": no such directory");
    assertThatThrownBy(() -> Samples.writer().save(directory))
        .hasMessage(directory + ": is a directory");
    assertThat(files()).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void permissionsAreThoseOfAnyNewFileOrOfTheOldOne() throws IOException {
    Path file = directory.resolve("model");
    Samples.writer().save(file);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(directory.resolve("plain"))));

    var ownerOnly = PosixFilePermissions.fromString("rw-------");
    Files.setPosixFilePermissions(file, ownerOnly);
    Samples.writer().save(file);
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(ownerOnly);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughASymbolicLink() throws IOException {
    Path file = Files.writeString(directory.resolve("model"), "old");
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    Samples.writer().save(link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasBinaryContent(Samples.golden());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }
}

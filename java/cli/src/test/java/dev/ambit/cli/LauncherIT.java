package dev.ambit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A copy of the launcher, in a path with spaces, whose Maven only copies the packaged jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT extends WithFiles {
  private String finder;
  private Path launcher;
  private Path source;
  private Path builds;

  @BeforeEach
  void copyLauncher() throws IOException {
    Path original = Path.of(System.getProperty("ambit.test.launcher"));
    launcher = executable("my repo/ambit", Files.readString(original));
    finder = Files.readString(original.resolveSibling("scripts/find-jdk"));
    executable("my repo/scripts/find-jdk", finder);
    source = file("my repo/java/core/src/main/A.java", "");
    builds = file("builds.txt", "");
    executable(
        "bin/mvn",
        """
        #!/bin/sh
        echo "$JAVA_HOME" >> "$BUILDS"
        echo "chatter of the build"
        sleep "${BUILD_SECONDS:-0}"
        cp "$PACKAGED" java/cli/target/ambit-cli.jar.new
        """);
  }

  @Test
  void runsThroughLinksWithTheVectorModuleAndExtraFlags() throws IOException {
    Files.createSymbolicLink(directory.resolve("bin/first"), Path.of("../my repo/ambit"));
    Path link =
        Files.createSymbolicLink(directory.resolve("second"), directory.resolve("bin/first"));
    Run run = launch(Map.of("AMBIT_OPTS", "-Xmx200m  -Dpattern=*"), link, "doctor");
    assertThat(run.out()).contains("-Xmx200m -Dpattern=*").containsPattern("scoring +vector");
    assertThat(run.err()).startsWith("ambit: building").hasLineCount(1);
    assertThat(builds).hasContent(System.getProperty("java.home"));

    launch(Map.of(), link, "inspect", Path.of("no model")).fails(1, "no model: no such file");
    launch(Map.of(), link, "predikt").fails(2, "unknown command");
  }

  @Test
  void buildsOnceForTwoStartsAndAgainAfterAnEdit() throws IOException {
    Map<String, String> slow = Map.of("BUILD_SECONDS", "1");
    var other = CompletableFuture.supplyAsync(() -> launch(slow, launcher, "--version"));
    assertThat(launch(slow, launcher, "--version").out())
        .startsWith("ambit 0")
        .isEqualTo(other.join().out());
    assertThat(builds).content().hasLineCount(1);

    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofHours(5))));
    launch(Map.of(), launcher, "--version").clean();

    Files.writeString(source, "edited");
    assertThat(launch(Map.of(), launcher, "--version").status()).isZero();
    assertThat(builds).content().hasLineCount(2);
  }

  @Test
  void aFailedBuildNamesItsLogAndADeadBuildsLockIsTaken() throws IOException {
    Path lock =
        Files.createDirectories(launcher.resolveSibling("java/cli/target"))
            .resolve("launcher-build.lock");
    Files.createSymbolicLink(lock, Path.of("99999999"));
    Run run = launch(Map.of("PACKAGED", "absent"), launcher, "--version");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("the build failed; see", "launcher-build.log");
    assertThat(Files.isSymbolicLink(lock)).isFalse();
  }

  @Test
  void saysWhatToInstallIfNoJdkSuits() {
    executable("my repo/scripts/find-jdk", finder.replace("VERSION=25", "VERSION=2"));
    launch(Map.of(), launcher, "demo").fails(1, "found no JDK 2:", "Temurin", "JAVA_HOME");
  }

  private Path executable(String name, String text) {
    Path path = file(name, text);
    assertThat(path.toFile().setExecutable(true)).isTrue();
    return path;
  }

  private Run launch(Map<String, String> variables, Object... args) {
    ProcessBuilder command = Run.process(args).directory(directory.toFile());
    Map<String, String> environment = command.environment();
    environment.put("PATH", directory.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("BUILDS", builds.toString());
    environment.put("PACKAGED", System.getProperty("ambit.test.jar"));
    environment.putAll(variables);
    return Run.of(command, directory);
  }
}

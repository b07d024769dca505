package dev.ambit.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A test with a directory of its own, and a model file in it. */
abstract class WithFiles {
  @TempDir Path directory;

  Path model() {
    return directory.resolve("model.ambit");
  }

  Path file(String name, String text) {
    return Fixtures.write(directory.resolve(name), text);
  }

  /** Runs {@code calibrate} into {@link #model}, with the method as the first argument. */
  Run calibrate(Object... args) {
    return Run.ambit(join(new Object[] {"calibrate --out", model(), "--method"}, args));
  }

  Run predict(Object... args) {
    return Run.ambit(join(new Object[] {"predict", model()}, args));
  }

  private static Object[] join(Object[] first, Object[] second) {
    return Stream.of(first, second).flatMap(Arrays::stream).toArray();
  }
}

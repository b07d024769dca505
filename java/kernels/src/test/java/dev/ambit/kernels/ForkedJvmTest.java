package dev.ambit.kernels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.ambit.kernels.internal.Platform;
import java.io.File;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on the flags that a JVM starts with. */
final class ForkedJvmTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  @Test
  void withoutTheModuleNamesTheFlagOnceAndLoadsNoVectorClass() throws Exception {
    assertThat(run(Choice.class, "-verbose:class"))
        .contains("reference gave [1], then [1]", "ReferenceRowKernel")
        .containsOnlyOnce("--add-modules jdk.incubator.vector")
        .doesNotContain("jdk.incubator.vector.", "kernels.internal.vector.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-Xint"})
  void withoutC2ChoosesPlainJava(String flag) throws Exception {
    assertThat(run(Choice.class, MODULE, flag))
        .contains("reference gave [1], then [1]")
        .containsOnlyOnce("the C2 compiler is off");
  }

  @Test
  void aDemandedBackendIsUsedWithoutComment() throws Exception {
    assertThat(run(Choice.class, MODULE, "-Xint", "-Dambit.backend=vector"))
        .contains("vector gave [1], then [1]");
    assertThat(run(Choice.class, "-Dambit.backend=reference"))
        .isEqualToIgnoringNewLines("reference gave [1], then [1]");
  }

  @Test
  void aDemandThatCannotBeMetThrows() throws Exception {
    assertThat(run(Choice.class, "-Dambit.backend=vector"))
        .contains("IllegalStateException: the vector backend cannot load", "--add-modules");
    assertThat(run(Choice.class, MODULE, "-Dambit.backend=vector", "-Dambit.vector.bits=100"))
        .contains("IllegalStateException", "ambit.vector.bits is '100'");
    assertThat(run(Choice.class, "-Dambit.backend=fast"))
        .contains("IllegalStateException: -Dambit.backend: unknown backend 'fast'");
  }

  @Test
  void findsTheVectorModuleFromTheModulePath() throws Exception {
    assertThat(
            run(
                Choice.class,
                MODULE + ",dev.ambit.kernels",
                "--module-path=" + location(Scorer.class),
                "--patch-module=dev.ambit.kernels=" + location(Choice.class),
                "-Dambit.backend=vector"))
        .contains("vector gave [1], then [1]");
  }

  @Test
  void noClassCallsAFusedMultiplyAdd() throws Exception {
    try (Stream<Path> files = Files.walk(location(Scorer.class))) {
      List<Path> classes = files.filter(file -> file.toString().endsWith(".class")).toList();
      assertThat(classes).anyMatch(file -> file.endsWith("VectorRowOps.class"));
      for (Path file : classes) {
        // A name in the constant pool is preceded by its length.
        assertThat(Files.readString(file, ISO_8859_1))
            .as("%s", file)
            .doesNotContain("\0\3fma", "\0\3FMA");
      }
    }
  }

  /** A vector operation that the CPU lacks is emulated on the heap, so this finds those too. */
  @ParameterizedTest
  @ValueSource(
      strings = {"-Dambit.backend=reference", "-XX:+UseFMA", "-XX:UseAVX=2", "-XX:UseAVX=1"})
  void aRowScorerAllocatesNothingOnceCompiled(String flag) throws Exception {
    assumeTrue(Platform.current().whyVectorsAreSlow().isEmpty());
    assertThat(run(Allocation.class, MODULE, "-XX:+IgnoreUnrecognizedVMOptions", "-Xbatch", flag))
        .contains("allocated 0 bytes");
  }

  private static String run(Class<?> program, String... flags) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.add("--class-path=" + location(Scorer.class) + File.pathSeparator + location(program));
    command.add(program.getName());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Uses the automatic backend twice. */
  static final class Choice {
    private Choice() {}

    static void main() {
      Scorer scorer = Scorer.forLogits(ScoreFormula.saps(1), 2, Backend.AUTO);
      System.out.println(scorer.backend() + " gave " + set() + ", then " + set());
    }

    private static List<Integer> set() {
      RowScorer scorer = Scorer.forLogits(ScoreFormula.saps(1), 2, Backend.AUTO).newRowScorer();
      scorer.load(new float[] {0, 1});
      scorer.select(1, 1);
      return List.of(scorer.label(scorer.size() - 1));
    }
  }

  /** Serves every score from heap and native memory in turn, until a round allocates nothing. */
  static final class Allocation {
    private static final int ROWS = 56;
    private static final int CLASSES = 300;
    private static final double[] SCORES = new double[CLASSES];
    private static final Thresholds PER_CLASS =
        Thresholds.perClass(new SplittableRandom(2).doubles(CLASSES, 0.5, 3).toArray());

    private Allocation() {}

    static void main() {
      SplittableRandom random = new SplittableRandom(1);
      List<Runnable> jobs = new ArrayList<>();
      for (ScoringCase scoring : ScoringCase.all()) {
        RowScorer scorer = scoring.scorer(CLASSES, Backend.AUTO).newRowScorer();
        float[][] rows = scoring.rows(ROWS, CLASSES, random);
        Matrix offHeap =
            Matrix.wrap(Arena.global().allocateFrom(ValueLayout.JAVA_FLOAT, rows[0]), 1, CLASSES);
        jobs.add(() -> serve(scorer, rows, offHeap));
      }
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long bytes = -1;
      for (int round = 0; round < 2000 && bytes != 0; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int job = 0; job < jobs.size(); job++) {
          jobs.get(job).run();
        }
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      System.out.println("allocated " + bytes + " bytes");
    }

    private static void serve(RowScorer scorer, float[][] rows, Matrix offHeap) {
      for (int row = 0; row < ROWS; row++) {
        scorer.load(offHeap, 0);
        scorer.load(rows[row]);
        double u = Draws.uniform(1, scorer.key());
        scorer.select(u, scorer.score(row, u));
        scorer.select(u, PER_CLASS);
        scorer.scores(u, SCORES);
      }
    }
  }
}

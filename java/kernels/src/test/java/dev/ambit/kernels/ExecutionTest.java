package dev.ambit.kernels;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, unit = SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class ExecutionTest {
  private final AtomicInteger rowsRun = new AtomicInteger();
  private final Execution.RangeTask count = (from, to) -> rowsRun.addAndGet(to - from);

  @Test
  void coversEveryRowOnceAndReportsRisingProgress() {
    int[] visits = new int[1003];
    List<Long> reports = new ArrayList<>();
    Execution.RangeTask visit =
        (from, to) -> {
          for (int row = from; row < to; row++) {
            visits[row]++;
          }
        };
    Execution.parallel(3).withProgress(reports::add).forEachRange(1003, 10, () -> visit);
    assertThat(visits).containsOnly(1);
    assertThat(reports).hasSize(101).isSorted().endsWith(1003L);
  }

  @Test
  void coversTheLargestBatch() {
    Execution.sequential().forEachRange(Integer.MAX_VALUE, 1 << 30, () -> count);
    assertThat(rowsRun).hasValue(Integer.MAX_VALUE);
  }

  @Test
  void stopsAtTheFirstRangeAfterCancellation() {
    Execution execution = Execution.sequential().withCancellation(() -> rowsRun.get() >= 30);
    assertThatThrownBy(() -> execution.forEachRange(100, 10, () -> count))
        .isInstanceOf(CancellationException.class)
        .hasMessage("cancelled at row 30 of 100");
    assertThat(rowsRun).hasValue(30);
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Execution.parallel(2).forEachRange(100, 10, () -> count))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(rowsRun).hasValue(0);
  }

  @Test
  void throwsTheErrorOfTheEarliestRangeEvenIfItComesLast() {
    CompletableFuture<Void> laterFailed = new CompletableFuture<>();
    Execution.RangeTask fail =
        (from, _) -> {
          if (from == 0) {
            laterFailed.join();
          }
          laterFailed.complete(null);
          throw new StackOverflowError("range " + from);
        };
    assertThatThrownBy(() -> Execution.parallel(2).forEachRange(9, 1, () -> fail))
        .isInstanceOf(StackOverflowError.class)
        .hasMessage("range 0");
  }

  @Test
  void theCallerWorksAloneWhenTheExecutorIsBusy() {
    List<Runnable> queued = new ArrayList<>();
    Executor rejecting =
        _ -> {
          throw new RejectedExecutionException();
        };
    Execution.parallel(4).withExecutor(rejecting).forEachRange(50, 1, () -> count);
    Execution.parallel(4).withExecutor(queued::add).forEachRange(50, 1, () -> count);
    assertThat(rowsRun).hasValue(100);
    assertThat(queued).hasSize(3).allSatisfy(Runnable::run);
    assertThat(rowsRun).hasValue(100);
  }

  @Test
  void nothingRunsAfterABrokenExecutorEndsTheCall() {
    List<Runnable> queued = new ArrayList<>();
    Executor breaking =
        helper -> {
          if (queued.add(helper) && queued.size() == 2) {
            throw new OutOfMemoryError("no more threads");
          }
        };
    Execution execution = Execution.parallel(3).withExecutor(breaking);
    assertThatThrownBy(() -> execution.forEachRange(50, 1, () -> count))
        .hasMessage("no more threads");
    queued.forEach(Runnable::run);
    assertThat(rowsRun).hasValue(0);
  }

  @Test
  void runsOnVirtualThreads() throws Exception {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Phaser together = new Phaser(3);
    Execution.RangeTask meet =
        (_, _) -> {
          threads.add(Thread.currentThread());
          together.arriveAndAwaitAdvance();
        };
    try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
      Execution execution = Execution.parallel(3).withExecutor(executor);
      executor.submit(() -> execution.forEachRange(3, 1, () -> meet)).get();
    }
    assertThat(threads).hasSize(3).allMatch(Thread::isVirtual);
  }

  @Test
  void refusesBadCounts() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Execution.parallel(0))
        .withMessage("threads is 0; expected 1 to 4096");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Execution.sequential().forEachRange(1, 0, () -> count))
        .withMessageStartingWith("rows is 1 and grain is 0");
  }
}

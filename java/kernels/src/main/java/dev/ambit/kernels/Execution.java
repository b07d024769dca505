package dev.ambit.kernels;

import dev.ambit.kernels.internal.RangeQueue;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * How a batch call runs: on how many threads, when it gives up, and whom it tells of its progress.
 * None of this changes a result. Immutable.
 *
 * <p>The calling thread always takes part. Extra threads are started for the call and end with it,
 * unless you supply an executor; Ambit keeps no pool.
 */
public final class Execution {
  private static final int MAX_THREADS = 4096;
  private static final Execution SEQUENTIAL =
      new Execution(
          1,
          task -> Thread.ofPlatform().name("ambit-worker").daemon().start(task),
          () -> false,
          _ -> {});

  private final int threads;
  private final Executor executor;
  private final BooleanSupplier cancelled;
  private final LongConsumer progress;

  /** One thread's share of a batch. It may keep scratch memory between ranges. */
  @FunctionalInterface
  public interface RangeTask {
    /** Handles rows {@code [from, to)}. */
    void run(int from, int to);
  }

  private Execution(
      int threads, Executor executor, BooleanSupplier cancelled, LongConsumer progress) {
    this.threads = threads;
    this.executor = Objects.requireNonNull(executor, "executor");
    this.cancelled = Objects.requireNonNull(cancelled, "cancelled");
    this.progress = Objects.requireNonNull(progress, "progress");
  }

  /** Runs on the calling thread alone. */
  public static Execution sequential() {
    return SEQUENTIAL;
  }

  /** Runs on up to this many threads, from 1 to 4,096, the caller's included. */
  public static Execution parallel(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "threads is " + threads + "; expected 1 to " + MAX_THREADS);
    }
    return new Execution(threads, SEQUENTIAL.executor, SEQUENTIAL.cancelled, SEQUENTIAL.progress);
  }

  /** Takes the extra threads from an executor. If it is busy, the caller does the work instead. */
  public Execution withExecutor(Executor executor) {
    return new Execution(threads, executor, cancelled, progress);
  }

  /**
   * Polls a flag between ranges of rows, and ends the call with {@link CancellationException} once
   * it is true. Interrupting the calling thread does the same.
   */
  public Execution withCancellation(BooleanSupplier cancelled) {
    return new Execution(threads, executor, cancelled, progress);
  }

  /** Reports the number of rows finished so far, after each range. Reports never overlap. */
  public Execution withProgress(LongConsumer rowsDone) {
    return new Execution(threads, executor, cancelled, rowsDone);
  }

  /**
   * Covers rows {@code [0, rows)} with ranges that start at multiples of {@code grain}. If tasks
   * throw, the exception of the earliest range is rethrown, so that errors do not depend on timing.
   *
   * @param tasks called at most once by each thread that takes part
   */
  public void forEachRange(int rows, int grain, Supplier<? extends RangeTask> tasks) {
    if (rows < 0 || grain < 1) {
      throw new IllegalArgumentException(
          "rows is %d and grain is %d; expected rows >= 0 and grain >= 1".formatted(rows, grain));
    }
    new RangeQueue(rows, grain, cancelled, progress, tasks).run(threads, executor);
  }
}

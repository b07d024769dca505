package dev.ambit.kernels.internal;

import dev.ambit.kernels.Execution.RangeTask;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands out the ranges of one batch, in order, to whichever threads turn up. */
public final class RangeQueue {
  private static final int NONE = -1;

  private final int rows;
  private final int grain;
  private final BooleanSupplier cancelled;
  private final LongConsumer progress;
  private final Supplier<? extends RangeTask> tasks;
  private final Thread caller = Thread.currentThread();

  private int nextRow;
  private int running;
  private long rowsDone;
  private @Nullable Throwable failure;
  private int failedRow = Integer.MAX_VALUE;

  public RangeQueue(
      int rows,
      int grain,
      BooleanSupplier cancelled,
      LongConsumer progress,
      Supplier<? extends RangeTask> tasks) {
    this.rows = rows;
    this.grain = grain;
    this.cancelled = cancelled;
    this.progress = progress;
    this.tasks = tasks;
  }

  /** Works until the batch is done. No task is running any more when this returns or throws. */
  public void run(int threads, Executor executor) {
    try {
      for (int i = 1; i < Math.min(threads, Math.ceilDiv(rows, grain)); i++) {
        executor.execute(this::work);
      }
    } catch (RejectedExecutionException busy) {
      // Helpers are optional: the caller takes every range that nobody else does.
    } catch (RuntimeException | Error e) {
      fail(0, e); // Helpers that did start must stop before the call ends.
    }
    work();
    switch (awaitFailure()) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case Throwable e -> throw new IllegalStateException(e);
    }
  }

  private void work() {
    RangeTask task = null;
    for (int from = claim(); from != NONE; from = claim()) {
      try {
        if (caller.isInterrupted() || cancelled.getAsBoolean()) {
          throw new CancellationException("cancelled at row " + from + " of " + rows);
        }
        if (task == null) {
          task = tasks.get();
        }
        task.run(from, end(from));
        report(end(from) - from);
      } catch (Throwable e) {
        fail(from, e);
      } finally {
        release();
      }
    }
  }

  private int end(int from) {
    return from + Math.min(grain, rows - from);
  }

  private synchronized int claim() {
    if (nextRow == rows || failure != null) {
      return NONE;
    }
    int from = nextRow;
    nextRow = end(from);
    running++;
    return from;
  }

  private synchronized void report(int finished) {
    rowsDone += finished;
    progress.accept(rowsDone);
  }

  private synchronized void fail(int from, Throwable cause) {
    if (from < failedRow) {
      failedRow = from;
      failure = cause;
    }
  }

  private synchronized void release() {
    if (--running == 0) {
      notifyAll();
    }
  }

  private synchronized @Nullable Throwable awaitFailure() {
    boolean interrupted = false;
    while (running > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true; // Helpers still read the caller's memory, so keep waiting.
      }
    }
    if (interrupted) {
      caller.interrupt();
    }
    return failure;
  }
}

package dev.heddle.history.internal.judge;

import dev.heddle.history.Progress;
import dev.heddle.history.internal.model.CallException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Runs a trial on a thread of its own, so that not even a model that hangs can pass the deadline.
 */
public final class Supervisor {
  private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(1);
  // Long enough for a cancelled search to free its memory before the next begins.
  private static final long GRACE_MILLIS = 100;

  private static final String OUT_OF_MEMORY = "Memory ran out";

  private Supervisor() {}

  /** Returns what {@code trial} found within {@code limit}. What it throws passes on. */
  public static Trial.Findings run(Trial trial, Duration limit, Consumer<Progress> listener) {
    FutureTask<Boolean> task = new FutureTask<>(trial, true);
    Thread worker = new Thread(task, "heddle-history");
    worker.setDaemon(true);
    worker.start();
    try {
      if (await(task, limit, () -> listener.accept(trial.progress()))) {
        return trial.findings(null);
      }
      return stop(trial, worker, "Time ran out");
    } catch (OutOfMemoryError e) {
      // The worker has filled the heap, and this thread was the first to ask for more.
      return stop(trial, worker, OUT_OF_MEMORY);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return stop(trial, worker, "The check was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        return trial.findings(OUT_OF_MEMORY);
      } else if (e.getCause() instanceof CallException failure && trial.progress().explaining()) {
        // An explanation leaves calls out, and so comes to states that the history never has.
        return trial.findings("The model failed (" + failure.getMessage() + ")");
      } else if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      trial.cancel();
    }
  }

  private static boolean await(FutureTask<Boolean> task, Duration limit, Runnable showProgress)
      throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    long total = TimeUnit.NANOSECONDS.convert(limit);
    for (long left = total; left > 0; left = total - (System.nanoTime() - began)) {
      try {
        return task.get(Math.min(left, PROGRESS_NANOS), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (left > PROGRESS_NANOS) {
          showProgress.run();
        }
      }
    }
    return false;
  }

  private static Trial.Findings stop(Trial trial, Thread worker, String cause) {
    trial.cancel();
    worker.interrupt();
    try {
      worker.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return trial.findings(cause);
  }
}

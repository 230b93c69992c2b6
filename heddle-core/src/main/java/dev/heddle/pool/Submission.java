package dev.heddle.pool;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The future of a submitted task. A thread of its pool runs it rather than wait for its start. */
final class Submission<V extends @Nullable Object> extends FutureTask<V> {
  private final Crew crew;
  private volatile boolean begun;
  private volatile boolean isAwaited;

  Submission(Crew crew, Callable<V> task) {
    super(task);
    this.crew = crew;
  }

  @Override
  public void run() {
    begun = true;
    super.run();
  }

  @Override
  public V get() throws InterruptedException, ExecutionException {
    cancelIfStranded();
    if (!begun
        && crew.hasCaller()
        && !Thread.currentThread().isInterrupted()
        && crew.withdraw(this)) {
      run();
    }
    return super.get();
  }

  @Override
  public V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    cancelIfStranded();
    return super.get(timeout, unit);
  }

  boolean isAwaited() {
    return isAwaited;
  }

  // A stop sets the phase and then reads isAwaited, so one of the two sees the other.
  private void cancelIfStranded() {
    isAwaited = true;
    if (crew.isStopped() && !begun) {
      cancel(false);
    }
  }
}

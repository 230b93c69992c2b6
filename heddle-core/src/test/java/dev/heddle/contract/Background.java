package dev.heddle.contract;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.internal.Waiting;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/** A task on a thread of its own, whose failure fails the test that waits for it. */
public final class Background<T> {
  private final FutureTask<T> result;
  private final Thread thread;

  /** What one thread does. */
  public interface Task {
    void run() throws Exception;
  }

  /** What each of several threads does, which count from zero. */
  public interface NumberedTask {
    void run(int thread) throws Exception;
  }

  private Background(Callable<T> task) {
    result = new FutureTask<>(task);
    thread = new Thread(result);
    thread.setDaemon(true);
    thread.start();
  }

  public static <T> Background<T> call(Callable<T> task) {
    return new Background<>(task);
  }

  public static Background<Void> run(Task task) {
    return call(
        () -> {
          task.run();
          return null;
        });
  }

  /** Runs each part on a new thread, and waits for them all. */
  public static void together(int threads, NumberedTask task) {
    IntStream.range(0, threads)
        .mapToObj(thread -> run(() -> task.run(thread)))
        .toList()
        .forEach(Background::get);
  }

  /** Returns 16 times the cores, but no more than a small machine can start quickly. */
  public static int crowd() {
    return 16 * Math.min(Runtime.getRuntime().availableProcessors(), 16);
  }

  public Thread thread() {
    return thread;
  }

  /** Returns once the task has parked, or fails if it ends instead. */
  public Background<T> awaitParked() {
    for (int round = 0;
        thread.getState() != Thread.State.WAITING
            && thread.getState() != Thread.State.TIMED_WAITING;
        round = Waiting.pause(round)) {
      assertThat(result).as("the task that should wait").isNotDone();
    }
    return this;
  }

  public Background<T> interrupt() {
    thread.interrupt();
    return this;
  }

  /** Returns the result, once the thread has ended. */
  public T get() {
    try {
      T value = result.get(2, MINUTES);
      thread.join();
      return value;
    } catch (ExecutionException e) {
      throw new AssertionError("the task failed", e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("the task hangs", e);
    }
  }

  public void assertThrows(Class<? extends Throwable> type) {
    assertThatThrownBy(this::get).hasCauseInstanceOf(type);
  }
}

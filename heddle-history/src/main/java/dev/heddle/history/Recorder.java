package dev.heddle.history;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.format.HistoryBuilder;
import dev.heddle.history.internal.format.JsonLines;
import dev.heddle.history.internal.value.Values;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records the calls that any number of threads make on a real object or client.
 *
 * <pre>{@code
 * Recorder recorder = new Recorder();
 * // In each thread:
 * recorder.call("enqueue", value, () -> queue.offer(value));
 * recorder.call("dequeue", null, queue::poll);
 * // Afterwards:
 * HistoryChecker.of("queue").check(recorder.history()).assertHolds();
 * }</pre>
 *
 * <p>Recording takes no lock, but it orders memory between calls, so it can hide a fault that needs
 * a missing fence there. Collections and arrays are copied as they are recorded.
 */
public final class Recorder {
  // The log's order is real time: a call is logged before it begins, and its return after it ends.
  // So a recorded interval contains the true one, and a correct object is never accused.
  private final Queue<Entry> log;
  private final @Nullable Object key;

  /** Creates a recorder with an empty history. */
  public Recorder() {
    this(new ConcurrentLinkedQueue<>(), null);
  }

  private Recorder(Queue<Entry> log, @Nullable Object key) {
    this.log = log;
    this.key = key;
  }

  /** Returns a recorder that adds to the same history the calls on one object or key. */
  public Recorder on(Object key) {
    return new Recorder(log, Values.copyOf(requireNonNull(key, "key")));
  }

  /**
   * Runs {@code action} as a call of the current thread, and returns its result. If it throws, the
   * call's outcome is recorded as unknown and the exception passes on.
   */
  public <T extends @Nullable Object> T call(
      String function, @Nullable Object argument, Supplier<T> action) {
    OpenCall call = begin(function, argument);
    T result;
    try {
      result = action.get();
    } catch (RuntimeException | Error e) {
      call.unknown();
      throw e;
    }
    call.ok(result);
    return result;
  }

  /** As {@link #call}, for an action without a result. */
  public void run(String function, @Nullable Object argument, Runnable action) {
    this.<@Nullable Object>call(
        function,
        argument,
        () -> {
          action.run();
          return null;
        });
  }

  /** Records that the current thread begins a call. */
  public OpenCall begin(String function, @Nullable Object argument) {
    return begin(Thread.currentThread().getId(), function, argument);
  }

  /** Records that {@code process}, which has no call open, begins one. Any thread may end it. */
  public OpenCall begin(Object process, String function, @Nullable Object argument) {
    Object caller = requireNonNull(Values.copyOf(process), "process");
    requireNonNull(function, "function");
    Object copy = Values.copyOf(argument);
    log.add((history, line) -> history.call(line, caller, key, function, copy));
    return new OpenCall(caller);
  }

  /** Records something to show on the timeline, such as an injected fault. */
  public void event(String text) {
    requireNonNull(text, "text");
    log.add((history, line) -> history.event(line, text));
  }

  /**
   * Returns the history so far. Its line numbers are those of the file that {@link History#write}
   * writes.
   *
   * @throws BadInputException if there are no calls, or a process had two open at once
   */
  public History history() {
    HistoryBuilder history = new HistoryBuilder("recording");
    int line = JsonLines.HEADER_LINES;
    for (Entry entry : log) {
      entry.addTo(history, ++line);
    }
    return new History(history);
  }

  /** A call that has begun. One that is never ended counts as unknown. */
  public final class OpenCall {
    private final Object process;
    private final AtomicBoolean ended = new AtomicBoolean();

    private OpenCall(Object process) {
      this.process = process;
    }

    /** Records that the call took effect and returned {@code result}. */
    public void ok(@Nullable Object result) {
      end(Call.Outcome.OK, Values.copyOf(result));
    }

    /** Records that the call certainly had no effect. */
    public void failed() {
      end(Call.Outcome.FAILED, null);
    }

    /** Records that the call may have had its effect, may have it later, or never. */
    public void unknown() {
      end(Call.Outcome.UNKNOWN, null);
    }

    private void end(Call.Outcome outcome, @Nullable Object result) {
      if (ended.getAndSet(true)) {
        throw new IllegalStateException("this call has already been ended");
      }
      log.add((history, line) -> history.end(line, process, null, null, outcome, result));
    }
  }

  private interface Entry {
    void addTo(HistoryBuilder history, int line);
  }
}

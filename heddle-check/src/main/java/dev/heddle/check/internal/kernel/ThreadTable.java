package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Tracking;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The threads of one execution: which is running, and which could run. */
public final class ThreadTable {
  public static final int MAX_THREADS = 100_000;

  /** The one thread that runs. */
  @SuppressWarnings("NullAway.Init") // Set when an execution begins.
  public ControlledThread current;

  /** False while one thread is alone and all that came before is ordered before it. */
  public boolean concurrent;

  /** How many objects the first thread had made when its first stage ended. */
  public long birthsInSetUp;

  /** The threads that must run up to their next step before anything is decided. */
  final ThreadSet unsettled = new ThreadSet();

  private final ExecutionStatus status;
  private final ThreadSet enabled = new ThreadSet();
  private final ThreadSet ready = new ThreadSet();

  /** The threads that spin, or whose waits were interrupted. Only they can be ready unenabled. */
  private final ThreadSet restless = new ThreadSet();

  private ControlledThread[] threads = new ControlledThread[Long.SIZE];
  private int count;

  /** Exists once there are more threads than fit in a word. */
  private @Nullable WaitQueues queues;

  /** Whether a thread counts as enabled when its wait has been interrupted. */
  private boolean interruptsEnable;

  public ThreadTable(ExecutionStatus status) {
    this.status = status;
  }

  public int count() {
    return count;
  }

  public ControlledThread get(int index) {
    return threads[index];
  }

  /** Returns the name that the thread had when it started. */
  public String nameOf(ControlledThread thread) {
    return thread.name != null ? thread.name : thread.inProgram ? "main" : "T" + (thread.index + 1);
  }

  public boolean hasStartedThreads() {
    return count > status.workload().threads();
  }

  /** Tells whether the execution cannot be complete until this thread has moved on. */
  boolean isAwaited(ControlledThread thread) {
    return thread.state != ControlledThread.State.IDLE
        && (thread.index < status.workload().threads() || (thread.inProgram && !thread.daemon));
  }

  /** Returns the tag of an object that the current thread is making. */
  public long newTag() {
    ControlledThread self = current;
    if (self.births >= Tags.SERIAL) {
      throw status.exceed(Cause.TOO_MANY_OBJECTS);
    }
    return self.origin | ++self.births;
  }

  /** Notes a number that the current thread has learnt, if states are tracked. */
  public void observe(long number) {
    if (status.tracksStates()) {
      current.observations.add(number);
    }
  }

  /** Notes an object that the current thread has got hold of, if states are tracked. */
  public void observe(@Nullable Object object) {
    if (status.tracksStates()) {
      current.observations.add(Observations.NO_VARIABLE, 0, object);
    }
  }

  public boolean isEnabled(int index) {
    if (index >= count || threads[index].state != ControlledThread.State.PENDING) {
      return false;
    }
    return threads[index].pending().isEnabled()
        || (interruptsEnable && threads[index].isInterruptedInWait());
  }

  boolean isReady(int index) {
    return isEnabled(index) || (restless.contains(index) && threads[index].mustLookAgain());
  }

  ThreadSet enabled() {
    if (queues != null) {
      return queues.enabled();
    }
    long mask = 0;
    for (int index = 0; index < count; index++) {
      mask |= isEnabled(index) ? 1L << index : 0;
    }
    return enabled.assign(mask);
  }

  ThreadSet ready() {
    if (restless.isEmpty()) {
      return enabled();
    }
    ready.clear();
    ready.addAll(enabled());
    for (int index = restless.next(0); index != ThreadSet.NONE; index = restless.next(index + 1)) {
      if (threads[index].mustLookAgain()) {
        ready.add(index);
      }
    }
    return ready;
  }

  /** Tells whether the program is over, though its daemon threads may go on. */
  boolean isOver() {
    boolean anyAwaited = false;
    for (int index = 0; index < count; index++) {
      if (threads[index].state == ControlledThread.State.EXITED) {
        return true;
      }
      anyAwaited |= isAwaited(threads[index]);
    }
    return !anyAwaited;
  }

  /** Begins an execution with the workload's own threads, none of which has a task yet. */
  void reset() {
    count = 0;
    concurrent = false;
    birthsInSetUp = 0;
    queues = null;
    unsettled.clear();
    restless.clear();
    interruptsEnable = status.tracksStates() || status.tracking() == Tracking.LITERAL;
    for (int index = 0; index < status.workload().threads(); index++) {
      ControlledThread thread = newThread();
      thread.lifecycle.value = Signals.ALIVE;
      register(thread);
    }
  }

  /** Returns a thread that has not been started. */
  public ControlledThread newThread() {
    return new ControlledThread(status.newKernelTag(), status.newKernelTag());
  }

  void register(ControlledThread thread) {
    int most = interruptsEnable ? Long.SIZE : MAX_THREADS;
    if (count == most) {
      throw status.exceed(Cause.TOO_MANY_THREADS, most);
    }
    if (count == Long.SIZE) {
      queues = queuesOfPendingThreads();
    }
    if (count == threads.length) {
      threads = Arrays.copyOf(threads, count * 2);
    }
    thread.index = count++;
    thread.origin = Tags.origin(thread.index);
    thread.inProgram = status.workload().awaitsStartedThreads();
    threads[thread.index] = thread;
  }

  /** Notes that a running thread has stopped. */
  void stop(ControlledThread thread, ControlledThread.State state) {
    thread.state = state;
    if (state == ControlledThread.State.SPINNING) {
      restless.add(thread.index);
    } else if (queues != null && state == ControlledThread.State.PENDING) {
      queues.add(thread.pending());
    }
  }

  /** Notes that a thread is running, or is about to. */
  void resume(ControlledThread thread) {
    if (queues != null && thread.state == ControlledThread.State.PENDING) {
      queues.remove(thread.pending());
    }
    if (!restless.isEmpty()) {
      restless.remove(thread.index);
    }
    thread.state = ControlledThread.State.RUNNING;
  }

  /** Lets a thread run up to its next step before the strategy is asked again. */
  void unsettle(ControlledThread thread) {
    resume(thread);
    unsettled.add(thread.index);
  }

  void beforeEffectOf(Step step) {
    if (queues != null && step.changes && step.base instanceof Cell cell) {
      queues.beforeChange(cell);
    }
  }

  void noteInterrupt(ControlledThread thread) {
    if (thread.interruptible) {
      restless.add(thread.index);
    }
  }

  /** Precedes each point where the current thread may wait for another. */
  void beforeWaiting() {
    if (current.readHolds > 0 && status.takes(Shortcut.SILENT_WRITERS)) {
      throw status.giveUp(Shortcut.SILENT_WRITERS);
    }
    // A real reader may be queued behind a writer that waits for this one.
    if (current.readStamps > 0) {
      status.doWithout(Shortcut.MODELLED_LOCKS);
    }
  }

  private WaitQueues queuesOfPendingThreads() {
    WaitQueues made = new WaitQueues();
    for (int index = 0; index < count; index++) {
      if (threads[index].state == ControlledThread.State.PENDING) {
        made.add(threads[index].pending());
      }
    }
    return made;
  }
}

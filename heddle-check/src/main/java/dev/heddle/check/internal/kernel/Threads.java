package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Workload;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Starts, runs, joins and parks threads. */
public final class Threads implements Scheduler.Tasks {
  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Scheduler scheduler;
  private final SharedMemory memory;
  private final FaultScreen faults;
  private final Cells cells;
  private final Waits waits;
  private final Monitors monitors;
  private final Locks locks;

  // Indices and ids depend on the order of starts and creations, so those must conflict.
  private final Cell starts = Cell.forBookkeeping(this);
  private final Cell ids = Cell.forBookkeeping(this);

  Threads(
      ExecutionStatus status,
      ThreadTable threads,
      Scheduler scheduler,
      SharedMemory memory,
      FaultScreen faults,
      Cells cells,
      Waits waits,
      Monitors monitors,
      Locks locks) {
    this.monitors = monitors;
    this.locks = locks;
    this.status = status;
    this.threads = threads;
    this.scheduler = scheduler;
    this.memory = memory;
    this.faults = faults;
    this.cells = cells;
    this.waits = waits;
  }

  void reset() {
    starts.tag = status.newKernelTag();
    starts.value = 0;
    ids.tag = status.newKernelTag();
    ids.value = 0;
  }

  public long stateOfCounts() {
    return Tags.mix(starts.value) ^ ids.value;
  }

  /**
   * Returns how many threads were created before this one and, in the high half, how many unnamed.
   */
  public long nextSerial(boolean isUnnamed) {
    return cells.attempt(
        ids,
        Signals.LOOK,
        isUnnamed || status.takes(Shortcut.FIRST_STEPS) ? 1 + (1L << Integer.SIZE) : 1);
  }

  public void start(ControlledThread thread) {
    Cell monitor = enterMonitorOf(thread);
    try {
      launch(thread);
    } finally {
      leave(monitor);
    }
  }

  private void launch(ControlledThread thread) {
    Object body = requireNonNull(thread.body);
    thread.wasKnownBeforeStart |= thread.index < 0 && Tags.isShared(memory.tagOf(body));
    if (!cells.succeeds(thread.lifecycle, Signals.START, Signals.ALIVE)) {
      throw new IllegalThreadStateException();
    }
    memory.publish(thread.body);
    cells.attempt(starts, Signals.LOOK, 1);
    scheduler.stages().launch(thread);
  }

  /** Returns the threads that the subject has started so far. */
  public List<ControlledThread> started() {
    cells.attempt(starts, Signals.LOOK, 0);
    return IntStream.range(status.workload().threads(), threads.count())
        .mapToObj(threads::get)
        .toList();
  }

  /** Returns NEW, RUNNABLE or TERMINATED. */
  public Thread.State stateOf(ControlledThread thread) {
    long lifecycle = cells.attempt(thread.lifecycle, Signals.LOOK, 0);
    return lifecycle == Signals.ALIVE
        ? Thread.State.RUNNABLE
        : lifecycle == Signals.ENDED ? Thread.State.TERMINATED : Thread.State.NEW;
  }

  public boolean join(ControlledThread thread, long nanos) throws InterruptedException {
    Cell monitor = enterMonitorOf(thread);
    if (monitor == null) {
      return waits.awaitUnlessPassable(thread.lifecycle, Signals.JOIN, nanos);
    }
    try {
      while (stateOf(thread) == Thread.State.RUNNABLE
          && locks.await(monitor, monitor, nanos, true)) {}
      return stateOf(thread) != Thread.State.RUNNABLE;
    } finally {
      leave(monitor);
    }
  }

  /**
   * Returns the monitor that a platform thread starts, is joined and ends under, if that matters.
   */
  private @Nullable Cell enterMonitorOf(ControlledThread thread) {
    if (status.takes(Shortcut.UNUSED_THREAD_MONITORS) || thread.isVirtual || status.isLiteral()) {
      return null;
    }
    Cell monitor = monitors.of(requireNonNull(thread.body));
    locks.lock(monitor, Waits.FOR_EVER);
    return monitor;
  }

  private void leave(@Nullable Cell monitor) {
    if (monitor != null && !status.hasEnded()) {
      locks.unlock(monitor);
    }
  }

  public void park(long nanos) {
    // The JDK's own code looks at its condition just before it parks, and so needs no old permit.
    if (threads.current.maySpuriouslyFail && nanos > Waits.LONGEST_EARLY_TIMEOUT) {
      waits.permits.beforePark();
    }
    if (status.tracksStates() && threads.current.pausing > 0) {
      return; // Whether a pause goes as far as parking is no part of the state.
    }
    if (nanos > 0 && !waits.actsSpuriously(Remark.Kind.SPURIOUS_WAKE_UP)) {
      waits.await(threads.current.signals, Signals.PARK, 0, nanos);
    }
  }

  public void unpark(ControlledThread thread) {
    // A platform thread that has yet to start gets no permit.
    boolean mayBeNew =
        (thread.index < 0 || thread.wasKnownBeforeStart)
            && !thread.isVirtual
            && !status.takes(Shortcut.FIRST_STEPS)
            && !status.isLiteral();
    if (!mayBeNew || stateOf(thread) != Thread.State.NEW) {
      cells.attempt(thread.signals, Signals.UNPARK, Signals.PERMIT);
    }
  }

  /** Carries out {@code System.exit}. The caller throws the result. */
  public Unwind exit(int code) {
    ControlledThread self = threads.current;
    status.requireOrdinaryCode();
    if (!self.inProgram) {
      return status.loseControl("calls System.exit(" + code + ")");
    }
    if (code != 0 && status.workload().stopsOnException()) {
      String call = "System.exit(" + code + ")" + CallStacks.where(CallStacks.current());
      return status.fail(new Failure(self.index, null, call, false));
    }
    // Other threads go on: a real JVM takes a while to halt.
    scheduler.suspend(ControlledThread.State.EXITED);
    return status.reject(new IllegalStateException("an exited thread was resumed"));
  }

  @Override
  public void run(ControlledThread self) {
    Workload workload = status.workload();
    boolean wasStarted = self.index >= workload.threads();
    try {
      if (wasStarted) {
        self.call = self.inProgram && !self.daemon ? 0 : CallNumbers.UNNUMBERED;
        requireNonNull(self.body).run();
      } else {
        workload.run(scheduler.stage(), self.index);
      }
    } catch (Throwable thrown) {
      uncaught(self, thrown);
    }
    if (wasStarted) {
      Cell monitor = enterMonitorOf(self);
      cells.attempt(self.lifecycle, Signals.END, Signals.ENDED - Signals.ALIVE);
      if (monitor != null) {
        locks.signalAll(monitor, monitor);
      }
      leave(monitor);
      self.endCall();
    }
  }

  @Override
  public void crashed(Throwable thrown) {
    faults.crashed(thrown);
  }

  private void uncaught(ControlledThread self, Throwable thrown) {
    faults.screen(thrown);
    if (status.workload().stopsOnException()) {
      throw status.fail(new Failure(self.index, thrown, describe(thrown), false));
    }
    try {
      if (self.body != null) {
        self.body.handleUncaught(thrown);
      }
    } catch (Throwable fromHandler) {
      faults.screen(fromHandler); // Otherwise ignored, as by the JVM.
    }
  }

  private String describe(Throwable thrown) {
    try {
      return Origins.originalNames(thrown.toString());
    } catch (RuntimeException fromToString) {
      faults.screen(fromToString);
      return thrown.getClass().getName();
    }
  }
}

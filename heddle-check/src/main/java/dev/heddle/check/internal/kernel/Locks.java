package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Transition;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Reentrant locks, monitors among them, and their wait sets. A lock's cell has its owner and hold
 * count in the low bits; a read-write lock keeps its readers above them.
 */
public final class Locks {
  public static final long OWNER = (1L << 17) - 1;
  static final long ONE_HOLD = 1L << 17;
  public static final long EXCLUSIVE = (1L << 33) - 1;
  public static final long ONE_READER = 1L << 33;
  public static final long READERS = 0xffffL << 33;

  static final Transition ACQUIRE =
      Transition.of("lock").whenClear(EXCLUSIVE | READERS).otherwise("fail to lock", "to lock");
  private static final Transition REENTER = Transition.of("lock");
  private static final Transition RELEASE = Transition.of("unlock");

  private static final Transition WAKE =
      Transition.of("wake up")
          .whenSet(Signals.NOTIFIED | Signals.INTERRUPTED)
          .otherwise("", "for a signal on");
  private static final Transition STOP_WAITING = Transition.of("");
  private static final Transition NOTIFY = Transition.of("notify").whenClear(Signals.LEFT_WAIT);
  private static final Transition STILL_WAITS = Transition.of("").whenClear(Signals.LEFT_WAIT);
  private static final Transition FORGET_WAIT =
      Transition.of("").clearing(Signals.NOTIFIED | Signals.LEFT_WAIT);

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Choices choices;
  private final Cells cells;
  private final Interrupts interrupts;
  private final Waits waits;

  /** The threads that are in any wait set, in the order in which they came. */
  private final Set<ControlledThread> waiting = new LinkedHashSet<>();

  Locks(
      ExecutionStatus status,
      ThreadTable threads,
      Choices choices,
      Cells cells,
      Interrupts interrupts,
      Waits waits) {
    this.status = status;
    this.threads = threads;
    this.choices = choices;
    this.cells = cells;
    this.interrupts = interrupts;
    this.waits = waits;
  }

  /** Returns the index of the thread that holds {@code lock} exclusively, or -1. */
  public static int ownerOf(Cell lock) {
    return (int) (lock.value & OWNER) - 1;
  }

  void reset() {
    if (!waiting.isEmpty()) {
      waiting.clear();
    }
  }

  /** Returns how many threads are before this one in its wait set. */
  public int placeInWaitSet(ControlledThread thread) {
    return thread.waitSet == null ? 0 : waitersIn(thread.waitSet).indexOf(thread);
  }

  /** Needs no step, since only the current thread can make the answer change. */
  public boolean holds(Cell lock) {
    boolean holds = ownerOf(lock) == threads.current.index;
    threads.observe(holds ? lock.value & EXCLUSIVE : 0);
    return holds;
  }

  public int holdCount(Cell lock) {
    return holds(lock) ? (int) ((lock.value & EXCLUSIVE) / ONE_HOLD) : 0;
  }

  public boolean lock(Cell lock, long nanos) {
    return count(reenter(lock) || waits.await(lock, ACQUIRE, firstHold(), nanos));
  }

  public boolean lockInterruptibly(Cell lock, long nanos) throws InterruptedException {
    if (holds(lock)) {
      interrupts.throwIfSet();
      return count(reenter(lock));
    }
    return count(waits.awaitInterruptibly(lock, ACQUIRE, firstHold(), nanos));
  }

  public void unlock(Cell lock) {
    requireHeld(lock);
    threads.current.holds--;
    long held = lock.value & EXCLUSIVE;
    cells.attempt(lock, RELEASE, held < 2 * ONE_HOLD ? -held : -ONE_HOLD);
  }

  /**
   * Releases {@code lock}, waits in {@code waitSet}, and takes the lock back.
   *
   * @return false if it timed out
   */
  public boolean await(Cell lock, Object waitSet, long nanos, boolean interruptible)
      throws InterruptedException {
    requireHeld(lock);
    if (interruptible) {
      interrupts.throwIfSet();
    }
    ControlledThread self = threads.current;

    long held = lock.value & EXCLUSIVE;
    if (waits.actsSpuriously(Remark.Kind.SPURIOUS_WAKE_UP)) {
      cells.attempt(lock, RELEASE, -held);
      waits.await(lock, ACQUIRE, held, Waits.FOR_EVER);
      return true;
    }
    threads.observe(held);
    self.waitSet = waitSet;
    waiting.add(self);
    cells.attempt(lock, RELEASE, -held);
    Transition wake = interruptible ? WAKE : WAKE.whenSet(Signals.NOTIFIED);
    boolean woken = waits.await(self.signals, wake, Signals.LEFT_WAIT, nanos);
    if (!woken) {
      cells.attempt(self.signals, STOP_WAITING, Signals.LEFT_WAIT);
    }
    waits.await(lock, ACQUIRE, held, Waits.FOR_EVER);
    leaveWaitSet(self);
    boolean notified = (cells.attempt(self.signals, FORGET_WAIT, 0) & Signals.NOTIFIED) != 0;
    if (woken && !notified) {
      interrupts.throwIfSet();
    }
    return notified;
  }

  /** Wakes one waiter: the oldest if {@code inOrder}, else whichever the search picks. */
  public void signal(Cell lock, Object waitSet, boolean inOrder) {
    requireHeld(lock);
    List<ControlledThread> waiters = waitersIn(waitSet);
    while (!waiters.isEmpty()) {
      int pick = inOrder || waiters.size() == 1 ? 0 : choices.choose(Fork.FREE, waiters.size());
      if (wake(waiters.remove(pick))) {
        return;
      }
    }
  }

  public void signalAll(Cell lock, Object waitSet) {
    requireHeld(lock);
    waitersIn(waitSet).forEach(this::wake);
  }

  public boolean hasWaiters(Cell lock, Object waitSet) {
    requireHeld(lock);
    return waitersIn(waitSet).stream()
        .anyMatch(waiter -> cells.succeeds(waiter.signals, STILL_WAITS, 0));
  }

  private boolean wake(ControlledThread waiter) {
    threads.observe(waiter.index);
    leaveWaitSet(waiter);
    return cells.succeeds(waiter.signals, NOTIFY, Signals.NOTIFIED);
  }

  // A wait set changes only under its lock, so reading it needs no step.
  private List<ControlledThread> waitersIn(Object waitSet) {
    List<ControlledThread> waiters = new ArrayList<>(0);
    for (ControlledThread thread : waiting) {
      if (thread.waitSet == waitSet) {
        waiters.add(thread);
      }
    }
    return waiters;
  }

  private void leaveWaitSet(ControlledThread thread) {
    thread.waitSet = null;
    waiting.remove(thread);
  }

  private boolean count(boolean acquired) {
    threads.current.holds += acquired ? 1 : 0;
    return acquired;
  }

  private boolean reenter(Cell lock) {
    if (!holds(lock)) {
      return false;
    } else if ((lock.value & EXCLUSIVE) + ONE_HOLD > EXCLUSIVE) {
      throw status.loseControl("holds one lock more than 65,535 times");
    }
    return cells.succeeds(lock, REENTER, ONE_HOLD);
  }

  private long firstHold() {
    return ONE_HOLD + threads.current.index + 1;
  }

  private void requireHeld(Cell lock) {
    if (!holds(lock)) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
  }
}

package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Tracking;

/** Lets time pass when no thread can run, or when threads have been busy for long. */
public final class Timeouts {
  // Time is virtual, so something must say how fast threads run compared with the clock.
  //
  // With no limit on stalls they may be arbitrarily slow: a short timeout can fire at any moment
  // (see Waits), and the rest fire here, one at a time, when no thread can run.
  //
  // With a limit, this is a discrete-event simulation with some slack. Whenever no thread can run,
  // the clock leaps to the earliest deadline. Until the next such moment it may move on by no more
  // than the limit, up to the horizon. Take a limit of 1 s, and three waits of 0.5 s, 5 s and 5.5 s
  // that begin at 0. The first may end at any moment. The second ends only once all threads wait.
  // The horizon is then 6 s, so the third may end at any moment after that.
  //
  // A thread that works until it is told to stop never lets such a moment come. So in a long
  // execution time also passes with the steps, provided that every thread is getting its turns.

  /** How often a long execution lets time pass, in steps. */
  private static final int BUSY_PERIOD = 20_000;

  // A step lasts as long as on a slow machine. Where the subject is known to be waiting for time to
  // pass, it lasts longer still, so that a test which runs for two seconds ends soon.
  private static final long NANOS_PER_STEP = 100;
  private static final long NANOS_PER_STEP_WHILE_WATCHED = 1000;

  /** The nanoseconds since the execution began. */
  final Cell elapsed = Cell.forBookkeeping(this);

  /** Whether the subject has read the clock since time last passed with the steps. */
  boolean wasClockRead;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final MemoryOrder order;

  private long lastLeap;
  private long timeInLeaps;
  private int positionOfLeap;
  private int fired;
  private int busySince;
  private int nextBusyCheck;

  public Timeouts(
      ExecutionStatus status, ThreadTable threads, Recorder recorder, MemoryOrder order) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.order = order;
  }

  /** Returns how many timeouts have fired because no thread could run. */
  public int fired() {
    return fired;
  }

  void reset() {
    elapsed.tag = status.newKernelTag();
    elapsed.value = 0;
    wasClockRead = false;
    lastLeap = 0;
    timeInLeaps = 0;
    positionOfLeap = 0;
    fired = 0;
    busySince = 0;
    nextBusyCheck = status.tracking() == Tracking.RECENT ? BUSY_PERIOD : Integer.MAX_VALUE;
  }

  /** Tells whether a deadline had come by the last moment at which no thread could run. */
  boolean isDue(long deadline) {
    return deadline <= lastLeap;
  }

  long lastLeap() {
    return lastLeap;
  }

  /**
   * Tells whether a real run might stall until {@code time}. Each leap allows another stall, but a
   * machine that stalls at every chance makes any test time out. So stalls are likely only while
   * they add up to the limit, plus a quarter of the time that has passed without them.
   */
  boolean isLikelyToReach(long time) {
    return time - timeInLeaps - timeInLeaps / 4 <= status.conditions().maxStall();
  }

  /** Returns the latest time that the clock may show before the next such moment. */
  long horizon() {
    return lastLeap + Math.min(status.conditions().maxStall(), Long.MAX_VALUE - lastLeap);
  }

  /**
   * Tells whether all other threads have only waited since the clock last leapt, so that ending a
   * wait early could show nothing new. The answer is the same in every equivalent schedule.
   */
  boolean isAloneSinceLeap() {
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread other = threads.get(index);
      if (other != threads.current && !hasOnlyWaited(other)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasOnlyWaited(ControlledThread thread) {
    ControlledThread.Wait wait = thread.blockedIn;
    if (wait != null) {
      return wait.position() <= positionOfLeap
          && positionOfLeap > 0
          && wait.deadline() > horizon()
          && !wait.guard().allows(wait.cell().value)
          && !thread.isInterrupted();
    }
    return thread.lastStep < positionOfLeap
        && thread.state != ControlledThread.State.RUNNING
        && !threads.isReady(thread.index);
  }

  /** Ends the execution, or a wait, now that no thread can take a step. */
  void whenIdle() {
    if (threads.isOver()) {
      status.conclude(Ending.COMPLETE, null);
      return;
    }
    // A thread that missed a write or an interrupt is covered by the execution where it came later.
    if (!threads.ready().isEmpty()) {
      status.conclude(Ending.REDUNDANT, null);
      return;
    }
    Ending stuck = Ending.BLOCKED;
    ControlledThread soonest = null;
    int timed = 0;
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      if (thread.state == ControlledThread.State.SPINNING && threads.isAwaited(thread)) {
        stuck = Ending.SPINNING;
      }
      if (thread.awaitsTimeout()) {
        timed++;
        soonest = soonest == null || thread.deadline < soonest.deadline ? thread : soonest;
      }
    }
    if (soonest == null) {
      status.conclude(stuck, null);
    } else if (timed > 1 && status.tracksStates()) {
      status.conclude(
          Ending.UNCONTROLLED,
          Inconclusive.of(
              Cause.UNCONTROLLED,
              "has several timeouts that fire only when no thread can run, and a state does not say which is due first"));
    } else {
      fire(soonest);
    }
  }

  boolean isBusyCheckDue() {
    return recorder.position() >= nextBusyCheck;
  }

  /** Lets the time pass that the steps since the last call have taken. */
  void whenBusy() {
    nextBusyCheck = recorder.position() + BUSY_PERIOD;
    if (threads.isOver()) {
      status.conclude(Ending.COMPLETE, null);
      return;
    }
    boolean isWatched = wasClockRead;
    for (int index = 0; index < threads.count(); index++) {
      if (threads.isReady(index) && threads.get(index).lastStep < busySince) {
        return;
      }
      isWatched |= threads.get(index).isAsleep;
    }
    long nanosPerStep = isWatched ? NANOS_PER_STEP_WHILE_WATCHED : NANOS_PER_STEP;
    long longest = Math.max(status.conditions().maxStall(), BUSY_PERIOD * nanosPerStep);
    long nanos = Math.min((recorder.position() - busySince) * nanosPerStep, longest);
    busySince = recorder.position();
    wasClockRead = false;
    if (status.conditions().limitsStalls()) {
      leapTo(elapsed.value + nanos);
    } else {
      elapsed.value += nanos;
    }
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      if (thread.awaitsTimeout() && !threads.isReady(index)) {
        thread.timeout = Math.max(0, thread.timeout - nanos);
        if (status.conditions().limitsStalls() ? isDue(thread.deadline) : thread.timeout == 0) {
          wake(thread, true);
        }
      }
    }
  }

  private void fire(ControlledThread soonest) {
    fired++;
    order.beforeTimeout();
    if (status.hasEnded()) {
      return;
    }
    boolean hasDeadlines = status.conditions().limitsStalls();
    if (hasDeadlines) {
      leapTo(soonest.deadline);
    }
    busySince = recorder.position();
    // Nothing after a timeout can be moved before it. So threads that gave up on a write or an
    // interrupt ever coming must look again, or what they then miss would be covered nowhere.
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      boolean isNear = hasDeadlines && thread.awaitsTimeout() && thread.deadline <= horizon();
      boolean isInterruptible =
          thread.interruptible && thread.state == ControlledThread.State.PENDING;
      // Only partial-order reduction needs to have them look, and it keeps a whole trace.
      boolean mayHaveMissed = isInterruptible && status.tracking() != Tracking.RECENT;
      if (thread == soonest
          || isNear
          || mayHaveMissed
          || thread.state == ControlledThread.State.SPINNING) {
        wake(thread, thread == soonest);
      }
    }
    ThreadSet woken = threads.unsettled;
    for (int index = woken.next(0);
        index != ThreadSet.NONE && threads.concurrent && recorder.keepsTrace();
        index = woken.next(index + 1)) {
      recorder.addOrder(0, threads.count(), threads.get(index));
    }
  }

  private void leapTo(long time) {
    timeInLeaps += Math.max(0, time - elapsed.value);
    elapsed.value = Math.max(elapsed.value, time);
    lastLeap = elapsed.value;
    positionOfLeap = recorder.position();
  }

  private void wake(ControlledThread thread, boolean expires) {
    boolean isSpinning = thread.state == ControlledThread.State.SPINNING;
    if (!isSpinning) {
      recorder.addBlocked(thread);
    }
    // Under a limit, a thread that is woken compares its deadline with the clock for itself.
    thread.timedOut = expires && !status.conditions().limitsStalls();
    thread.roused = !thread.timedOut && !isSpinning;
    threads.unsettle(thread);
  }
}

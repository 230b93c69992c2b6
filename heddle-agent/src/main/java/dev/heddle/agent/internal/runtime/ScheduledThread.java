package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the subject: its next step, and how it waits for its turn to take that. What each
 * hook means in steps is in {@link MemorySteps}, {@link MonitorSteps}, {@link WaitSteps} and {@link
 * LifeSteps}.
 */
final class ScheduledThread extends Controlled {
  /** A thread that goes on after so many errors, or steps, will never end. */
  private static final int MOST_ERRORS_TO_UNWIND = 200;

  private static final int STEPS_BETWEEN_ERRORS = 5_000;

  final Scheduler scheduler;
  final Thread thread;
  final Turn turn;
  final Step step = new Step();

  // Its next step.
  Operation operation = Operation.BEGIN;
  @Nullable Object target;
  long offset = Variables.NONE;
  int site;
  char valueType;
  Monitors.@Nullable Monitor monitor;
  long deadline = VirtualClock.NEVER;
  boolean mayEndEarly;
  boolean isTimed;
  boolean isDue;
  boolean wasNotified;
  int trafficSeen;
  LoggedStep.Remark remark = LoggedStep.Remark.NONE;

  volatile boolean hasPermit;
  int[] clock;
  int earlyTimeouts;
  int spuriousEnds;

  /** How much it has done since it last wrote anything, and whether it lets others go first. */
  int idleness;

  boolean standsAside;

  /** Whether it has slept or waited on a monitor, and whether it has ever been interrupted. */
  boolean hasWaited;

  boolean wasInterrupted;

  /** Whether the test class, or no code of the user's, started it. */
  boolean isTests;

  /** Whether a trusted library or the JDK started it, inside an atomic call. */
  boolean isLibrarys;

  boolean isShutdownHook;

  /** Whether it has ended for other threads, and whether it has taken its last step too. */
  volatile boolean hasEnded;

  boolean isGone;

  /** Whether it was blocked where the scheduler cannot see, and so lost the turn. */
  boolean isOutside;

  /** Whether the supervisor may be about to take the turn from it. */
  volatile boolean isSuspected;

  private final int number;
  private long hashGenerator;
  private int seeds;
  private int stepsWhileUnwinding;
  private int errors;
  private @Nullable LoggedStep logged;

  ScheduledThread(Scheduler scheduler, Thread thread, int number) {
    this.scheduler = scheduler;
    this.thread = thread;
    this.number = number;
    turn = new Turn(thread);
    step.thread = number;
    clock = RaceDetector.firstClock(number, scheduler.run);
  }

  boolean keepsJvmAlive() {
    return isShutdownHook || !thread.isDaemon();
  }

  /** Turns the hooks off for the scheduler's own code, and returns the region to go back to. */
  private int enter() {
    int outer = region;
    region = outer | Region.UNCONTROLLED;
    if (isSuspected) {
      comeBack();
    }
    return outer;
  }

  private void comeBack() {
    synchronized (turn) {
      isSuspected = false;
      if (!isOutside) {
        return;
      }
    }
    scheduler.tell(this);
    Natives.unpark(scheduler.supervisor);
    turn.await();
  }

  /** Takes a step that cannot block. */
  void take(Operation next, @Nullable Object object, long place) {
    if (!scheduler.isOver) {
      takeTurn(next, object, place);
    } else if (++stepsWhileUnwinding % STEPS_BETWEEN_ERRORS == 0 && next != Operation.UNLOCK) {
      throw abandon();
    }
  }

  /** Waits until a step can be taken, and takes it. */
  void block(Operation next, @Nullable Object object, long place) {
    if (!scheduler.isOver) {
      takeTurn(next, object, place);
    }
    deadline = VirtualClock.NEVER;
    mayEndEarly = false;
    isDue = false;
    if (scheduler.isOver && Natives.controlOf(thread) == this) {
      throw abandon();
    }
  }

  private void takeTurn(Operation next, @Nullable Object object, long place) {
    finishLoggedStep();
    operation = next;
    target = object;
    offset = place;
    scheduler.announce(this);
    ScheduledThread picked = scheduler.next();
    if (picked != this) {
      scheduler.pass(picked);
      turn.await();
    }
    beginTurn();
  }

  private void beginTurn() {
    int logFrom = scheduler.request.logFrom();
    Run run = scheduler.run;
    if (logFrom != Request.NO_LOG && run.steps > logFrom && !run.isDecided()) {
      logged = new LoggedStep(this, remark);
      run.log.add(logged);
    }
    remark = LoggedStep.Remark.NONE;
    valueType = 0;
    site = 0;
    plainAccesses = 0;
    hiddenReads = 0;
    // At every step, so that an object which kept its hash from an earlier execution shifts few.
    seedIdentityHashes();
  }

  @Override
  public void seedIdentityHashes() {
    IdentityHashes.seed(
        hashGenerator, scheduler.run.rules.seed() + ((long) number << 32) + seeds++);
  }

  void finishLoggedStep() {
    if (logged != null) {
      logged.finish();
      logged = null;
    }
  }

  /** Takes it out of a monitor's wait set, so that its next step is to lock that again. */
  void stopWaiting() {
    requireNonNull(monitor).waiters.remove(this);
    operation = Operation.LOCK;
    deadline = VirtualClock.NEVER;
    mayEndEarly = false;
    isDue = false;
    scheduler.announce(this);
  }

  /** Returns the error that unwinds it. One that catches too many of them sleeps for ever. */
  Abandoned abandon() {
    if (++errors > MOST_ERRORS_TO_UNWIND) {
      scheduler.run.leaksThread = true;
      scheduler.remove(this);
      scheduler.pass(null);
      while (true) {
        turn.await();
      }
    }
    return new Abandoned();
  }

  @Override
  public void begin() {
    hasBegun = true;
    region = Region.UNCONTROLLED;
    hashGenerator = IdentityHashes.generator();
    turn.await();
    try {
      beginTurn();
      if (scheduler.isOver && Natives.controlOf(thread) == this) {
        throw abandon();
      }
    } finally {
      region = 0;
    }
  }

  @Override
  public void end() {
    if (!hasBegun) {
      begin(); // Its run method was not rewritten.
    }
    enter();
    LifeSteps.end(this);
  }

  @Override
  public boolean fail(Throwable uncaught) {
    int outer = enter();
    try {
      return LifeSteps.fail(this, uncaught);
    } finally {
      region = outer;
    }
  }

  /** Ends the execution, as the subject would have ended the JVM. */
  Error exit(int status) {
    int outer = enter();
    try {
      return LifeSteps.exit(this, status, outer);
    } finally {
      region = outer;
    }
  }

  /** Ends the execution, as it cannot go on under control. */
  Error refuse(String action) {
    int outer = enter();
    scheduler.stop(Ending.UNCONTROLLED, Inconclusive.of(Cause.UNCONTROLLED, action));
    region = outer;
    return new Abandoned();
  }

  @Override
  public void accessField(Object owner, String field, int access) {
    int outer = enter();
    try {
      MemorySteps.field(this, outer != 0, owner, field, access);
    } finally {
      region = outer;
    }
  }

  @Override
  public void accessElements(Object array, int from, int count, int site, int access) {
    int outer = enter();
    try {
      MemorySteps.elements(this, outer != 0, array, from, count, site, access);
    } finally {
      region = outer;
    }
  }

  @Override
  public void accessMemory(@Nullable Object base, long place, int access) {
    int outer = enter();
    try {
      MemorySteps.memory(this, outer != 0, base, place, access);
    } finally {
      region = outer;
    }
  }

  @Override
  public void takeBreath() {
    int outer = enter();
    try {
      plainAccesses = 0;
      take(Operation.READ, null, Variables.NONE);
    } finally {
      region = outer;
    }
  }

  @Override
  public void call(String owner, boolean isTrusted) {
    int outer = enter();
    try {
      MemorySteps.call(this, owner, isTrusted);
    } finally {
      region = outer;
    }
  }

  @Override
  public void escapeSearch(String action) {
    int outer = enter();
    scheduler.run.noteEscape(action);
    region = outer;
  }

  @Override
  public void lock(Object object) {
    int outer = enter();
    try {
      MonitorSteps.lock(this, outer, object);
    } finally {
      region = outer;
    }
  }

  @Override
  public void unlock(Object object) {
    int outer = enter();
    try {
      MonitorSteps.unlock(this, outer, object);
    } finally {
      region = outer;
    }
  }

  @Override
  public boolean await(Object object, long nanos) {
    int outer = enter();
    try {
      return MonitorSteps.await(this, outer, object, nanos);
    } finally {
      region = outer;
    }
  }

  @Override
  public boolean signal(Object object, boolean all) {
    int outer = enter();
    try {
      return MonitorSteps.signal(this, outer, object, all);
    } finally {
      region = outer;
    }
  }

  @Override
  public void park(boolean isAbsolute, long time) {
    int outer = enter();
    try {
      WaitSteps.park(this, outer, isAbsolute, time);
    } finally {
      region = outer;
    }
  }

  @Override
  public void unpark(Thread other) {
    int outer = enter();
    try {
      WaitSteps.unpark(this, outer, other);
    } finally {
      region = outer;
    }
  }

  @Override
  public void unparkFromOutside() {
    hasPermit = true;
    Natives.unpark(scheduler.supervisor);
  }

  @Override
  public boolean sleep(long nanos) {
    int outer = enter();
    try {
      return WaitSteps.sleep(this, outer, nanos);
    } finally {
      region = outer;
    }
  }

  @Override
  public void pause() {
    int outer = enter();
    try {
      if (Control.isWatching) {
        take(Operation.YIELD, null, Variables.NONE);
      }
    } finally {
      region = outer;
    }
  }

  @Override
  public void start(Thread other) {
    int outer = enter();
    try {
      LifeSteps.start(this, outer, other);
    } finally {
      region = outer;
    }
  }

  @Override
  public void interrupt(Thread other) {
    int outer = enter();
    try {
      WaitSteps.interrupt(this, outer, other);
    } finally {
      region = outer;
    }
  }

  @Override
  public void checkInterrupt(Thread other, boolean clears) {
    int outer = enter();
    try {
      WaitSteps.checkInterrupt(this, outer, other, clears);
    } finally {
      region = outer;
    }
  }

  @Override
  public void observe(Thread other, boolean inDetail) {
    int outer = enter();
    try {
      LifeSteps.observe(this, outer, other, inDetail);
    } finally {
      region = outer;
    }
  }

  @Override
  public boolean hasKeptInterrupt() {
    return turn.keepsInterrupt();
  }

  @Override
  public Thread.State state() {
    if (hasEnded) {
      return Thread.State.TERMINATED;
    } else if (scheduler.running == this || isOutside || operation == Operation.POLL) {
      return Thread.State.RUNNABLE;
    }
    Monitors.Monitor wanted = monitor;
    return switch (operation) {
      case LOCK ->
          wanted == null || wanted.owner == null ? Thread.State.RUNNABLE : Thread.State.BLOCKED;
      case PARK, SLEEP, STOP_WAITING ->
          scheduler.threads.isUnblocked(this) || isDue
              ? Thread.State.RUNNABLE
              : isTimed ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
      default -> Thread.State.RUNNABLE;
    };
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public long readClock(boolean isForDeadline) {
    int outer = enter();
    try {
      return WaitSteps.readClock(this, outer, isForDeadline);
    } finally {
      region = outer;
    }
  }

  @Override
  public long awaitTraffic(long nanos) {
    int outer = enter();
    try {
      return WaitSteps.awaitTraffic(this, nanos);
    } finally {
      region = outer;
    }
  }

  @Override
  public void causeTraffic() {
    scheduler.causeTraffic();
  }

  @Override
  public boolean changeShutdownHook(Thread hook, boolean adds) {
    int outer = enter();
    try {
      List<Thread> hooks = scheduler.shutdownHooks;
      return adds
          ? !hooks.contains(hook) && !hook.isAlive() && hooks.add(hook)
          : hooks.remove(hook);
    } finally {
      region = outer;
    }
  }

  @Override
  public void collectGarbage() {
    int outer = enter();
    scheduler.races.forget("asks for a garbage collection");
    // The JVM's own threads then clear references and run cleaners, which takes real time.
    scheduler.expectsNews = true;
    region = outer;
  }
}

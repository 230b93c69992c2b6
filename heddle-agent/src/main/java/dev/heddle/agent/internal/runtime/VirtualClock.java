package dev.heddle.agent.internal.runtime;

import java.util.concurrent.TimeUnit;

/** The time of one execution, which passes only when the scheduler lets it. */
final class VirtualClock {
  // Time leaps to the next deadline when no thread can run. It also leaps when the strategy lets a
  // timeout fire early, within the stall that is allowed. Threads that never all wait, such as one
  // that works until another wakes and stops it, would keep it still for ever. So each step counts
  // for a little time, and a deadline passes once the steps add up to it. An execution in which
  // that happened is "hurried", and if it fails, the search runs it again at a slower pace.

  static final long NEVER = Long.MAX_VALUE;

  private static final long TICK = 1_000;
  private static final long LONGEST_WAIT = TimeUnit.DAYS.toNanos(50 * 365);

  /** After so many readings with no leap, a thread is taken to be watching the clock. */
  private static final int READINGS_AT_ONE_TICK = 1_000;

  private final Run run;
  private long now;
  private long stall;
  private int stepAtLeap;
  private long readings;
  private long realTimeAtLeap = System.nanoTime();

  VirtualClock(Run run) {
    this.run = run;
    now = TimeUnit.MILLISECONDS.toNanos(run.rules.origin());
  }

  long now() {
    return now;
  }

  long deadlineAfter(long nanos) {
    return nanos > LONGEST_WAIT || now + nanos < now ? NEVER : now + nanos;
  }

  /** Returns the time for the subject, which differs from any earlier reading. */
  long tick() {
    long haste = ++readings / READINGS_AT_ONE_TICK;
    run.wasHurried |= haste > 0 && !run.isDecided();
    now += TICK + haste * run.rules.pace();
    return now;
  }

  /** Tells whether the steps since the last leap have taken as long as is left to a deadline. */
  boolean hasWorkedUntil(long deadline) {
    return (run.steps - stepAtLeap) * run.rules.pace() >= deadline - now;
  }

  /** Tells whether as much real time has passed since the last leap as is left to a deadline. */
  boolean hasReallyReached(long deadline) {
    return System.nanoTime() - realTimeAtLeap >= deadline - now;
  }

  boolean allowsStallUntil(long deadline) {
    return deadline - now <= run.rules.maxStall() - stall;
  }

  void leapTo(long deadline) {
    now = Math.max(now, deadline);
    stall = 0;
    readings = 0;
    stepAtLeap = run.steps;
    realTimeAtLeap = System.nanoTime();
  }

  /** Lets time pass while other threads could run. */
  void stallUntil(long deadline) {
    long length = Math.max(0, deadline - now);
    now += length;
    stall += length;
    if (!run.isDecided()) {
      run.longestStall = Math.max(run.longestStall, length);
      run.allStalls += length;
    }
  }
}

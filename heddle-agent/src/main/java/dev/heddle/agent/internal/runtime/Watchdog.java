package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Region;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;

/** Notices that the thread which has the turn is blocked where no hook can see it. */
final class Watchdog {
  // A thread may block in native code, on a class that a paused thread is initialising, or on a
  // monitor of a thread that is not controlled. It then uses no processor time. The watchdog marks
  // it as suspected, and takes its stack trace, which stops it for a moment. If it was not inside
  // the scheduler then, its next hook must see the mark, and the turn can safely be taken from it.

  private static final long NANOS_TO_SUSPECT = TimeUnit.MILLISECONDS.toNanos(300);

  /** The same where the subject has started a process, and so is likely to wait for that. */
  private static final long NANOS_TO_SUSPECT_SOON = TimeUnit.MILLISECONDS.toNanos(30);

  private final Scheduler scheduler;
  private int steps = -1;
  private long processorTime;
  private long stillSince;

  /** Loading this takes long, and most subjects never need it. */
  private static final class Management {
    static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  }

  Watchdog(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Takes the turn from a thread that is blocked, and tells whether it did. */
  boolean takesTurn() {
    ScheduledThread suspect = scheduler.running;
    long now = System.nanoTime();
    if (suspect == null || !Control.isWatching || scheduler.run.steps != steps) {
      steps = scheduler.run.steps;
      processorTime = -1;
      stillSince = now;
      return false;
    } else if (now - stillSince
        < (scheduler.expectsNews ? NANOS_TO_SUSPECT_SOON : NANOS_TO_SUSPECT) / 2) {
      return false;
    }
    @SuppressWarnings("deprecation") // Its successor came after 17.
    long used = Management.THREADS.getThreadCpuTime(suspect.thread.getId());
    boolean isStill = used == processorTime;
    processorTime = used;
    stillSince = System.nanoTime();
    return isStill && takeTurnFrom(suspect);
  }

  private boolean takeTurnFrom(ScheduledThread suspect) {
    suspect.isSuspected = true;
    boolean hasStack = suspect.thread.getStackTrace().length > 0;
    synchronized (suspect.turn) {
      if (!hasStack
          || !suspect.isSuspected
          || (suspect.region & Region.UNCONTROLLED) != 0
          || scheduler.running != suspect) {
        return false;
      }
      suspect.isOutside = true;
    }
    suspect.operation = Operation.YIELD;
    suspect.offset = Variables.NONE;
    scheduler.running = null;
    scheduler.run.noteEscape("blocks where the checker cannot see");
    return true;
  }
}

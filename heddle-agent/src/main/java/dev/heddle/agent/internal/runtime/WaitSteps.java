package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.check.internal.model.Conditions;
import java.util.concurrent.TimeUnit;

/** The steps of parks, sleeps, interrupts, clocks and waits for sockets. */
final class WaitSteps {
  /** One in so many waits of a sampled execution ends for no reason. */
  private static final int ODDS_OF_A_SPURIOUS_END = 8;

  /** A thread that reads the clock so often inside one atomic call is waiting for it. */
  private static final int MOST_HIDDEN_READINGS = 100_000;

  private WaitSteps() {}

  /** Sets the deadline of a wait, unless its time is zero. Tells whether it ends spuriously. */
  static boolean prepare(ScheduledThread self, long nanos) {
    Scheduler scheduler = self.scheduler;
    Rules rules = scheduler.run.rules;
    boolean isUsers = self.mayEndSpuriously;
    self.mayEndSpuriously = false;
    self.isTimed = nanos != 0;
    self.deadline = nanos == 0 ? VirtualClock.NEVER : scheduler.clock.deadlineAfter(nanos);
    boolean asksEarly = self.deadline != VirtualClock.NEVER && rules.earlyTimeouts();
    boolean asksSpurious =
        isUsers && rules.spurious() && self.spuriousEnds < Conditions.SPURIOUS_PER_THREAD;
    if ((!asksEarly && !asksSpurious) || scheduler.isOver) {
      return false;
    }
    WaitSite site = WaitSite.here(scheduler.request, self.isTests);
    self.mayEndEarly = asksEarly && site.mayEndEarly(nanos);
    int options = scheduler.request.isExhaustive() ? 2 : ODDS_OF_A_SPURIOUS_END;
    if (!asksSpurious || site.isTests() || scheduler.choose(self, options) != 1) {
      return false;
    }
    self.spuriousEnds++;
    self.remark = LoggedStep.Remark.SPURIOUS;
    scheduler.run.hasSpuriousEnd |= !scheduler.run.isDecided();
    return true;
  }

  static void noteHiddenWait(ScheduledThread self, int region) {
    if (region != 0 && Control.isWatching) {
      self.scheduler.run.noteEscape("waits inside a call that runs as one step");
    }
  }

  /** A step has one variable, so a search misses the race of an interrupt with a notify. */
  static void noteInterruptibleWait(ScheduledThread self) {
    self.hasWaited = true;
    noteInterruptedWaiter(self);
  }

  private static void noteInterruptedWaiter(ScheduledThread thread) {
    if (thread.hasWaited && thread.wasInterrupted) {
      thread.scheduler.run.noteEscape(
          "interrupts a thread that sleeps, joins or waits on a monitor");
    }
  }

  static void park(ScheduledThread self, int region, boolean isAbsolute, long time) {
    long nanos =
        isAbsolute ? TimeUnit.MILLISECONDS.toNanos(time) - self.scheduler.clock.now() : time;
    noteHiddenWait(self, region);
    boolean isPast = nanos < 0 || (isAbsolute && nanos == 0);
    self.isDue = prepare(self, isPast ? 0 : nanos) || isPast;
    self.block(Operation.PARK, self.thread, Variables.PERMIT);
    self.hasPermit = false;
    MemorySteps.haveSynchronised(self, region, self.thread, Variables.PERMIT, Access.READS);
  }

  static void unpark(ScheduledThread self, int region, Thread thread) {
    MemorySteps.synchronise(
        self, region, Operation.UNPARK, thread, Variables.PERMIT, Access.WRITES);
    if (Natives.controlOf(thread) instanceof ScheduledThread other) {
      other.hasPermit = true;
    } else {
      self.scheduler.run.noteEscape("unparks a thread that has not started, or is not controlled");
      self.scheduler.expectsNews |= thread.isAlive();
    }
  }

  static boolean sleep(ScheduledThread self, int region, long nanos) {
    noteHiddenWait(self, region);
    noteInterruptibleWait(self);
    if (nanos > 0) {
      prepare(self, nanos);
      self.block(Operation.SLEEP, null, Variables.NONE);
    } else if (Control.isWatching) {
      self.take(Operation.YIELD, null, Variables.NONE);
    }
    return !self.turn.takeInterrupt();
  }

  /** Comes before the real interrupt, which follows with no step in between. */
  static void interrupt(ScheduledThread self, int region, Thread thread) {
    MemorySteps.synchronise(
        self, region, Operation.INTERRUPT, thread, Variables.PERMIT, Access.WRITES);
    if (Natives.controlOf(thread) instanceof ScheduledThread other) {
      other.wasInterrupted = true;
      noteInterruptedWaiter(other);
      if (other != self && !other.isOutside && !other.isGone) {
        other.turn.keepInterrupt();
      }
    } else {
      self.scheduler.run.noteEscape(
          "interrupts a thread that has not started, or is not controlled");
    }
  }

  static void checkInterrupt(ScheduledThread self, int region, Thread thread, boolean clears) {
    Operation operation = clears ? Operation.CLEAR_INTERRUPT : Operation.CHECK_INTERRUPT;
    MemorySteps.synchronise(self, region, operation, thread, Variables.PERMIT, Access.READS);
  }

  static long readClock(ScheduledThread self, int region, boolean isForDeadline) {
    Scheduler scheduler = self.scheduler;
    if (region != 0 && ++self.hiddenReads < MOST_HIDDEN_READINGS) {
      // What a library reads only the first time must not move the clock.
      return scheduler.clock.now();
    } else if (!isForDeadline || region != 0) {
      scheduler.run.noteEscape("reads the clock");
      if (Control.isWatching && (region & Region.INITIALISING) == 0) {
        self.take(Operation.READ_CLOCK, null, Variables.NONE);
      }
      self.hiddenReads = region == 0 ? 0 : MOST_HIDDEN_READINGS;
    }
    return scheduler.clock.tick();
  }

  static long awaitTraffic(ScheduledThread self, long nanos) {
    Scheduler scheduler = self.scheduler;
    scheduler.run.noteEscape("waits for a socket or a pipe");
    self.trafficSeen = scheduler.threads.traffic;
    prepare(self, nanos);
    long deadline = self.deadline;
    self.block(Operation.POLL, null, Variables.NONE);
    return deadline == VirtualClock.NEVER ? nanos : Math.max(0, deadline - scheduler.clock.now());
  }
}

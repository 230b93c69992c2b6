package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Natives;

/** The steps of {@code synchronized}, {@code wait} and {@code notify}. */
final class MonitorSteps {
  private static final int BOTH = Access.READS | Access.WRITES;

  private MonitorSteps() {}

  /** Comes before the real lock, which then finds the monitor free. */
  static void lock(ScheduledThread self, int region, Object object) {
    Monitors monitors = self.scheduler.monitors;
    Monitors.Monitor monitor = monitors.use(object);
    if (monitor.owner == self) {
      monitor.entries++;
      return;
    }
    boolean isStep = region == 0 && Control.isWatching && !self.scheduler.isOver;
    if (isStep || monitor.owner != null) {
      WaitSteps.noteHiddenWait(self, region);
      self.monitor = monitor;
      self.block(Operation.LOCK, object, Variables.MONITOR);
    }
    monitor.owner = Natives.controlOf(self.thread) == self ? self : null;
    monitor.entries = 1;
    MemorySteps.haveSynchronised(self, region, object, Variables.MONITOR, BOTH);
  }

  /** Comes after the real unlock. */
  static void unlock(ScheduledThread self, int region, Object object) {
    Monitors monitors = self.scheduler.monitors;
    Monitors.Monitor monitor = monitors.find(object);
    if (monitor == null || monitor.owner != self) {
      return;
    }
    if (monitor.entries == 1) {
      MemorySteps.synchronise(self, region, Operation.UNLOCK, object, Variables.MONITOR, BOTH);
      monitor.owner = null;
    }
    monitor.entries--;
    monitors.leave(monitor);
  }

  static boolean await(ScheduledThread self, int region, Object object, long nanos) {
    Monitors.Monitor monitor = self.scheduler.monitors.find(object);
    if (monitor == null || monitor.owner != self) {
      throw self.refuse("waits on a monitor that code out of the checker's sight has locked");
    }
    WaitSteps.noteHiddenWait(self, region);
    WaitSteps.noteInterruptibleWait(self);
    MemorySteps.synchronise(self, region, Operation.WAIT, object, Variables.MONITOR, BOTH);
    if (self.turn.takeInterrupt()) {
      return false;
    }
    int entries = monitor.entries;
    monitor.owner = null;
    monitor.waiters.add(self);
    self.monitor = monitor;
    self.wasNotified = false;
    self.turn.monitor = object;
    try {
      boolean isSpurious = WaitSteps.prepare(self, nanos);
      if (isSpurious) {
        monitor.waiters.remove(self);
        self.deadline = VirtualClock.NEVER;
        self.mayEndEarly = false;
      }
      self.block(isSpurious ? Operation.LOCK : Operation.STOP_WAITING, object, Variables.MONITOR);
    } finally {
      self.turn.monitor = null;
      monitor.owner = Natives.controlOf(self.thread) == self ? self : null;
      monitor.entries = entries;
    }
    MemorySteps.haveSynchronised(self, region, object, Variables.MONITOR, BOTH);
    return self.wasNotified || !self.turn.takeInterrupt();
  }

  /** Returns whether the real monitor should be notified too. */
  static boolean signal(ScheduledThread self, int region, Object object, boolean all) {
    MemorySteps.synchronise(self, region, Operation.NOTIFY, object, Variables.MONITOR, BOTH);
    Monitors.Monitor monitor = self.scheduler.monitors.find(object);
    if (monitor == null || monitor.waiters.isEmpty() || self.scheduler.isOver) {
      return true;
    }
    int count = monitor.waiters.size();
    if (all) {
      wakeAll(self, monitor);
    } else {
      wake(self, monitor.waiters.get(count == 1 ? 0 : self.scheduler.choose(self, count)));
    }
    return self.scheduler.expectsNews;
  }

  static void wakeAll(ScheduledThread self, Monitors.Monitor monitor) {
    while (!monitor.waiters.isEmpty()) {
      wake(self, monitor.waiters.get(0));
    }
  }

  private static void wake(ScheduledThread self, ScheduledThread waiter) {
    waiter.wasNotified = true;
    waiter.remark = LoggedStep.Remark.NONE;
    waiter.stopWaiting();
    self.scheduler.order(waiter, self.number(), self.number() + 1);
  }
}

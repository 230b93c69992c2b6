package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Origins;
import java.util.List;

/** The steps by which threads start, end and are seen to have ended. */
final class LifeSteps {
  private LifeSteps() {}

  static void start(ScheduledThread self, int region, Thread thread) {
    Scheduler scheduler = self.scheduler;
    if ((region & Region.LASTING) != 0
        || thread.getClass().getName().equals("jdk.internal.misc.InnocuousThread")) {
      return; // It serves the JDK or a trusted library for as long as the JVM runs.
    }
    MemorySteps.synchronise(self, region, Operation.START, thread, Variables.LIFE, Access.WRITES);
    if (scheduler.isOver) {
      throw self.abandon();
    }
    ScheduledThread child = scheduler.add(thread);
    child.isLibrarys = (region & Region.ATOMIC) != 0;
    child.isShutdownHook = scheduler.shutdownHooks.remove(thread);
    child.isTests =
        scheduler.request.subject().isTest()
            && WaitSite.here(scheduler.request, self.isTests).isTests();
    RaceDetector.order(self, child);
    scheduler.order(child, self.number(), self.number() + 1);
    scheduler.run.hasThreads |= !child.isLibrarys;
    if (region != 0) {
      scheduler.run.noteEscape(
          "starts a thread inside an initialiser or a call that runs as one step");
    }
    Control.isWatching = true;
  }

  /** Does what the JVM does: it notifies those that wait on the thread, under its monitor. */
  static void end(ScheduledThread self) {
    Scheduler scheduler = self.scheduler;
    scheduler.run.hasThreads |= self.hasRunUserCode && self.number() > 0;
    try {
      if (isLastToKeepJvmAlive(self)) {
        startShutdownHooks(self);
      }
      MonitorSteps.lock(self, 0, self.thread);
      MemorySteps.synchronise(self, 0, Operation.END, self.thread, Variables.LIFE, Access.WRITES);
      self.hasEnded = true;
      MonitorSteps.wakeAll(self, requireNonNull(scheduler.monitors.find(self.thread)));
      MonitorSteps.unlock(self, 0, self.thread);
    } catch (Abandoned e) {
      self.hasEnded = true;
    }
    if (Natives.controlOf(self.thread) == self) {
      self.finishLoggedStep();
      scheduler.remove(self);
      scheduler.pass(scheduler.next());
    }
  }

  private static boolean isLastToKeepJvmAlive(ScheduledThread self) {
    Scheduler scheduler = self.scheduler;
    return !scheduler.request.subject().isTest()
        && !scheduler.shutdownHooks.isEmpty()
        && self.keepsJvmAlive()
        && !scheduler.threads.any(
            other -> other != self && !other.hasEnded && other.keepsJvmAlive());
  }

  private static void startShutdownHooks(ScheduledThread self) {
    self.scheduler.run.noteEscape("has shutdown hooks");
    List<Thread> hooks = List.copyOf(self.scheduler.shutdownHooks);
    asTheSubject(
        self,
        () -> {
          for (Thread hook : hooks) {
            if (self.scheduler.shutdownHooks.contains(hook)) {
              hook.start();
            }
          }
        });
  }

  private static void asTheSubject(ScheduledThread self, Runnable action) {
    self.region = 0;
    try {
      action.run();
    } finally {
      self.region = Region.UNCONTROLLED;
    }
  }

  static Error exit(ScheduledThread self, int status, int region) {
    Scheduler scheduler = self.scheduler;
    if (status == 0 && region == 0 && !scheduler.request.subject().isTest() && !scheduler.isOver) {
      List<Thread> hooks = List.copyOf(scheduler.shutdownHooks);
      if (!hooks.isEmpty()) {
        startShutdownHooks(self);
        asTheSubject(self, () -> hooks.forEach(LifeSteps::join));
      }
    }
    Run run = scheduler.run;
    if (!run.isDecided()) {
      run.exitStatus = status;
      run.lastStack = List.of(new Throwable().getStackTrace());
      run.decide(
          status == 0 && !scheduler.request.subject().isTest() ? Ending.COMPLETE : Ending.FAILED);
    }
    if (scheduler.threads.live.size() > 1) {
      run.noteEscape("exits while other threads run");
    }
    scheduler.isOver = true;
    return self.abandon();
  }

  private static void join(Thread hook) {
    while (true) { try { hook.join(); return; } catch (InterruptedException e) {
        // The JVM, too, goes on waiting for its hooks.
      }
    }
  }

  /** Tells whether the exception is to be kept from the thread's handler. */
  static boolean fail(ScheduledThread self, Throwable uncaught) {
    Scheduler scheduler = self.scheduler;
    self.finishLoggedStep();
    if (scheduler.isOver) {
      return true;
    } else if (self.number() == 0) {
      scheduler.fail(self, uncaught);
      return true;
    }
    Thread.UncaughtExceptionHandler handler = self.thread.getUncaughtExceptionHandler();
    boolean hasOwnHandler =
        !(handler instanceof ThreadGroup)
            || !Origins.isJdk(handler.getClass().getName())
            || Thread.getDefaultUncaughtExceptionHandler() != null;
    if (hasOwnHandler) {
      return false;
    }
    scheduler.run.uncaught.add(uncaught.getClass().getName());
    if (!scheduler.request.subject().failsBy(uncaught)) {
      return false;
    }
    scheduler.fail(self, uncaught);
    return true;
  }

  static void observe(ScheduledThread self, int region, Thread thread, boolean inDetail) {
    if (inDetail && region == 0) {
      self.scheduler.run.noteEscape("looks at a thread's state");
    }
    MemorySteps.synchronise(self, region, Operation.OBSERVE, thread, Variables.LIFE, Access.READS);
  }
}

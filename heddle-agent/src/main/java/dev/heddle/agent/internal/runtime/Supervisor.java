package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one execution from outside it. It has the turn whenever no thread of the subject has: to
 * wait for the outside world, to declare a deadlock, and to get rid of the threads that are left.
 */
public final class Supervisor {
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(15);
  private static final long NANOS_BETWEEN_POLLS = TimeUnit.MILLISECONDS.toNanos(1);

  /** How long one of the JVM's own threads is given to release a lock, before it is a deadlock. */
  private static final long NANOS_OF_DOUBT = TimeUnit.MILLISECONDS.toNanos(2);

  /** How long cleaners, and threads that were left running, are given to act. */
  private static final long NANOS_FOR_OTHER_THREADS = TimeUnit.MILLISECONDS.toNanos(20);

  private static final long NANOS_FOR_THE_OUTSIDE = TimeUnit.SECONDS.toNanos(2);
  private static final long NANOS_TO_UNWIND = TimeUnit.SECONDS.toNanos(2);

  private static volatile @Nullable Scheduler present;

  private final Request request;
  private final Scheduler scheduler;
  private final ThreadChoice threads;
  private final Run run;
  private long idleSince;
  private int progressWhenIdle = -1;

  private Supervisor(Request request) {
    this.request = request;
    scheduler = new Scheduler(request);
    threads = scheduler.threads;
    run = scheduler.run;
  }

  /** Runs an execution. {@code output} returns what the subject has printed so far. */
  public static Run run(Request request, Supplier<String> output) {
    Supervisor supervisor = new Supervisor(request);
    present = supervisor.scheduler;
    Control.unwatchedRegions =
        request.rules().detection() == Rules.Detection.ALL ? Region.UNCONTROLLED : ~0;
    Control.detectsRaces = request.rules().detection() != Rules.Detection.NONE;
    Control.switchPointFilter = request.rules().switchPoints().filter;
    Control.hasSeenStrayThread = false;
    try {
      supervisor.superviseSteps();
      supervisor.describeEnd(output);
      supervisor.clearUp();
      return supervisor.run;
    } finally {
      Control.isWatching = false;
      present = null;
    }
  }

  /** Hears that a thread which is not controlled has notified a monitor. */
  public static void notifiedFromOutside(Object monitor) {
    Scheduler scheduler = present;
    if (scheduler != null) {
      scheduler.tell(monitor);
    }
  }

  /** Returns the error that ends the present thread, which has asked to end the JVM. */
  public static Error exit(int status) {
    return Natives.controlOf(Thread.currentThread()) instanceof ScheduledThread self
        ? self.exit(status)
        : new Error("it calls System.exit(" + status + ")");
  }

  /** Returns the error that keeps the present thread from doing something that is forbidden. */
  public static Error refuse(String action) {
    return Natives.controlOf(Thread.currentThread()) instanceof ScheduledThread self
        ? self.refuse(action)
        : new Abandoned();
  }

  /** Hears that the present thread does something outside the JVM, which may answer later. */
  public static void reachOutside(String action, boolean mayAnswerLater) {
    Scheduler scheduler = present;
    if (scheduler != null && Natives.controlOf(Thread.currentThread()) != null) {
      scheduler.run.noteEscape(action);
      scheduler.expectsNews |= mayAnswerLater;
    }
  }

  /** The first thread's body. It is rewritten by no one, so it calls the hooks itself. */
  private static final class First extends Thread {
    private final Subject subject;

    First(Subject subject) {
      super("main");
      this.subject = subject;
      setContextClassLoader(ClassLoader.getSystemClassLoader());
      setDaemon(false);
    }

    @Override
    public void run() {
      Controlled self = requireNonNull(Natives.controlOf(this));
      try {
        self.begin();
        subject.run();
      } catch (Throwable thrown) {
        self.region = 0;
        self.fail(thrown);
      }
    }
  }

  private void superviseSteps() {
    request.strategy().begin();
    ScheduledThread first = scheduler.add(new First(request.subject()));
    first.isTests = request.subject().isTest();
    scheduler.pass(scheduler.next());
    first.thread.start();
    Watchdog watchdog = new Watchdog(scheduler);
    while (true) {
      if (scheduler.supervisorsTurn.poll(NANOS_BETWEEN_LOOKS) || watchdog.takesTurn()) {
        ScheduledThread next = findNext();
        if (next == null) {
          return;
        }
        scheduler.pass(next);
      } else if (System.nanoTime() - request.deadline() > NANOS_TO_UNWIND / 4) {
        ScheduledThread stuck = scheduler.running;
        run.lastStack = stuck == null ? List.of() : List.of(stuck.thread.getStackTrace());
        run.giveUp(Ending.CANCELLED, Inconclusive.of(Cause.OUT_OF_TIME));
        scheduler.isOver = true;
        run.isWedged = !awaitTurn(NANOS_TO_UNWIND / 4);
        return;
      }
    }
  }

  /** Waits until a thread can go on. Returns null when the execution is over. */
  private @Nullable ScheduledThread findNext() {
    while (true) {
      ScheduledThread next = scheduler.next();
      if (next != null || scheduler.isOver) {
        return next;
      }
      if (scheduler.progress != progressWhenIdle) {
        progressWhenIdle = scheduler.progress;
        idleSince = System.nanoTime();
      }
      idle(System.nanoTime() - idleSince);
    }
  }

  private void idle(long idleFor) {
    long deadline = threads.nextDeadline();
    boolean isTimed = deadline != VirtualClock.NEVER;
    boolean waitsOutside =
        threads.any(thread -> thread.isOutside || (!isTimed && thread.operation == Operation.POLL));
    boolean hasProcess =
        scheduler.expectsNews && ProcessHandle.current().children().findAny().isPresent();
    long patience =
        waitsOutside || (scheduler.expectsNews && !isTimed)
            ? NANOS_FOR_THE_OUTSIDE
            : scheduler.expectsNews ? NANOS_FOR_OTHER_THREADS : NANOS_OF_DOUBT;
    if (hasProcess) {
      idleSince = System.nanoTime();
    }
    if (isTimed
        && (scheduler.clock.hasReallyReached(deadline) || (idleFor > patience && !waitsOutside))) {
      scheduler.passTimeUntil(deadline);
    } else if (System.nanoTime() - request.deadline() > 0) {
      run.giveUp(Ending.CANCELLED, Inconclusive.of(Cause.OUT_OF_TIME));
      scheduler.isOver = true;
    } else if (isTimed || idleFor <= patience) {
      Natives.park(NANOS_BETWEEN_POLLS);
      scheduler.lookAtSocketsAgain();
    } else if (waitsOutside) {
      String action = "waits for a socket, a pipe or native code, and nothing comes";
      run.giveUp(Ending.UNCONTROLLED, Inconclusive.of(Cause.UNCONTROLLED, action));
      scheduler.isOver = true;
    } else {
      run.decide(Ending.BLOCKED);
      scheduler.isOver = true;
    }
  }

  private void describeEnd(Supplier<String> output) {
    run.output = run.isViolation() ? output.get() : "";
    if (Control.hasSeenStrayThread) {
      run.noteEscape("has its code run by a thread that is not controlled");
    }
    boolean needsStacks = run.ending() != Ending.COMPLETE || request.logFrom() != Request.NO_LOG;
    for (ScheduledThread thread : List.copyOf(threads.live)) {
      run.hasThreads |= thread.hasRunUserCode && thread.number() > 0;
      boolean blocks = thread.operation == Operation.LOCK || thread.operation == Operation.PARK;
      if (scheduler.tracer != null && !run.wasPruned && blocks && !threads.canGo(thread)) {
        scheduler.tracer.add(thread, true);
      }
      if (!thread.isLibrarys || thread.hasRunUserCode) {
        Monitors.Monitor monitor = thread.operation == Operation.LOCK ? thread.monitor : null;
        run.unfinished.add(
            new Run.Unfinished(
                thread.number(),
                thread.operation,
                thread.operation == Operation.PARK
                    ? LockSupport.getBlocker(thread.thread)
                    : thread.target,
                monitor == null || monitor.owner == null ? -1 : monitor.owner.number(),
                thread.thread.isDaemon(),
                needsStacks ? List.of(thread.thread.getStackTrace()) : List.of()));
      }
    }
  }

  /** Lets each thread that is left unwind, one at a time, or go on without control. */
  private void clearUp() {
    while (!threads.live.isEmpty() && !run.isWedged) {
      ScheduledThread thread = nextToClear();
      if (thread == null) {
        run.isWedged = true;
      } else if ((request.releasesThreads() && thread.number() > 0) ? run.ending() == Ending.COMPLETE
          : thread.isLibrarys && !thread.hasRunUserCode) {
        Natives.setControl(thread.thread, null);
        scheduler.monitors.forget(thread);
        scheduler.remove(thread);
        thread.turn.give();
      } else {
        scheduler.pass(thread);
        if (thread.isOutside) {
          thread.thread.interrupt();
        }
        run.isWedged = !awaitTurn(NANOS_TO_UNWIND);
      }
    }
    run.leaksThread |= run.isWedged;
  }

  /** One that waits on a monitor can wake only when that is free. Those outside come last. */
  private @Nullable ScheduledThread nextToClear() {
    return threads.live.stream()
        .filter(
            thread -> thread.turn.monitor == null || requireNonNull(thread.monitor).owner == null)
        .min(
            Comparator.comparing((ScheduledThread thread) -> thread.isOutside)
                .thenComparing(thread -> -thread.number()))
        .orElse(null);
  }

  private boolean awaitTurn(long nanos) {
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      if (scheduler.supervisorsTurn.poll(NANOS_BETWEEN_LOOKS)) {
        return true;
      }
    }
    return false;
  }
}

package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Decides who takes each step. Only the thread that has the turn uses it. */
final class Scheduler {
  private static final int STEPS_BETWEEN_CHECKS = 256;
  private static final int MOST_LIVE_THREADS = 5_000;

  /** How long threads may go on once the outcome is fixed, so that they end by themselves. */
  private static final int STEPS_TO_WIND_DOWN = 20_000;

  // A thread that does this much and writes nothing is taken to be waiting for another. It stands
  // aside until one writes, as in Musuvathi and Qadeer, "Fair Stateless Model Checking", PLDI 2008.
  private static final int PATIENCE = 128;
  private static final int WEIGHT_OF_A_YIELD = 32;

  /** Threads that only read for so long, by the pace, are taken to be waiting for time to pass. */
  private static final long NANOS_OF_SPINNING = 10_000_000;

  final Request request;
  final Run run;
  final VirtualClock clock;
  final ThreadChoice threads;
  final Monitors monitors = new Monitors();
  final RaceDetector races;
  final @Nullable Tracer tracer;
  final List<Thread> shutdownHooks = new ArrayList<>();
  final Thread supervisor = Thread.currentThread();
  final Turn supervisorsTurn = new Turn(supervisor);

  /** The monitors that threads outside have notified, and the threads that have come back. */
  private final Queue<Object> news = new ConcurrentLinkedQueue<>();

  private volatile boolean hasNews;

  /** The thread that has the turn, or null if the supervisor has. */
  volatile @Nullable ScheduledThread running;

  /** Whether threads that are not controlled may be about to wake one that is. */
  boolean expectsNews;

  /** Whether no more steps are taken, and the threads that are left unwind. */
  boolean isOver;

  /** Whether the subject itself has ended, as opposed to the threads that it leaves behind. */
  private boolean hasFinished;

  private Strategy strategy;
  private int finishedAt;
  private int lastWrite;
  private boolean hasBystanders;

  /** Counts all that happens, but for looks at sockets that find nothing. */
  int progress;

  private int progressAtLastLook;

  Scheduler(Request request) {
    this.request = request;
    strategy = request.strategy();
    run = new Run(request.rules());
    clock = new VirtualClock(run);
    threads = new ThreadChoice(run, clock);
    races = new RaceDetector(run);
    tracer = request.isExhaustive() ? new Tracer(run.trace, races.variables) : null;
    expectsNews = request.releasesThreads();
  }

  /** Takes control of a thread that is about to start. */
  ScheduledThread add(Thread thread) {
    ScheduledThread added = new ScheduledThread(this, thread, threads.all.size());
    threads.all.add(added);
    threads.live.add(added);
    run.threads.add(thread);
    Natives.setControl(thread, added);
    announce(added);
    if (threads.live.size() > MOST_LIVE_THREADS) {
      stop(Ending.TOO_LONG, Inconclusive.of(Cause.TOO_MANY_THREADS, MOST_LIVE_THREADS));
    }
    return added;
  }

  /** Notes that a thread has ended, and whether the subject has with it. */
  void remove(ScheduledThread thread) {
    thread.isGone = true;
    threads.live.remove(thread);
    boolean isTest = request.subject().isTest();
    if (isTest ? thread.number() == 0 : !threads.any(ScheduledThread::keepsJvmAlive)) {
      finish();
    }
  }

  private void finish() {
    if (!hasFinished) {
      hasFinished = true;
      finishedAt = run.steps;
      run.decide(Ending.COMPLETE);
      strategy = request.isExhaustive() ? strategy : new OrdinaryOrder();
    }
  }

  /** Fixes the outcome as a failure. The execution goes on, so that the subject can clean up. */
  void fail(ScheduledThread thread, Throwable exception) {
    if (!run.isDecided()) {
      run.thrown = new Run.Thrown(thread.number(), exception);
      run.decide(Ending.FAILED);
      strategy = new OrdinaryOrder();
    } else {
      run.noteEscape("has a thread that fails after the subject has ended");
    }
  }

  void stop(Ending how, Inconclusive why) {
    if (!run.isDecided()) {
      run.lastStack = List.of(new Throwable().getStackTrace());
    }
    run.giveUp(how, why);
    isOver = true;
  }

  /** Makes a thread's next step known to the strategy. */
  void announce(ScheduledThread thread) {
    Step step = thread.step;
    Object target = thread.target;
    step.base = target == null ? this : target;
    step.offset = thread.offset;
    step.tag = System.identityHashCode(target);
    step.site = thread.method * 31 + thread.site;
    step.transition = thread.operation.transition;
    step.location = tracer == null ? Step.NONE : tracer.locationOf(thread);
    if (thread.idleness >= PATIENCE) {
      thread.standsAside = true;
      hasBystanders = true;
    }
  }

  /** Returns one of some options for a thread, where zero is the ordinary one. */
  int choose(ScheduledThread thread, int options) {
    int choice = strategy.choose(thread.number(), Math.min(options, Long.SIZE));
    if (choice < 0) {
      abandonStrategy(choice);
      choice = 0;
    }
    if (!run.isDecided()) {
      run.turns.add(new Schedule.Choice(thread.number(), false, choice));
    }
    return choice;
  }

  /** Gives the turn to a thread, or to the supervisor. */
  void pass(@Nullable ScheduledThread next) {
    running = next;
    (next == null ? supervisorsTurn : next.turn).give();
  }

  /** Returns the thread that takes the next step, or null if the supervisor must decide. */
  @Nullable ScheduledThread next() {
    while (!isOver) {
      if (hasNews) {
        hearNews();
      }
      if (!threads.hasEnabled()) {
        if (!findWork()) {
          return null;
        }
        continue;
      }
      if (tracer != null) {
        noteUnexploredOptions();
      }
      int picked = strategy.pick(threads);
      if (picked < 0) {
        abandonStrategy(picked);
        continue;
      }
      ScheduledThread thread = threads.all.get(picked);
      commit(thread);
      if (thread.operation != Operation.STOP_WAITING) {
        return thread;
      }
      // It cannot run until it has the monitor again, so this step is taken for it.
      thread.stopWaiting();
    }
    return null;
  }

  private void abandonStrategy(int answer) {
    run.wasPruned = true;
    run.hasDiverged |= answer != Strategy.PRUNE;
    strategy = new OrdinaryOrder();
  }

  private void noteUnexploredOptions() {
    if (hasBystanders) {
      run.noteEscape("waits in a loop");
    } else if (threads.any(thread -> !threads.canGo(thread) && threads.canTimeOutEarly(thread))) {
      run.noteEscape("has a timeout or a sleep that may end while other threads run");
    }
  }

  private void commit(ScheduledThread thread) {
    if (!threads.isUnblocked(thread) && !thread.isDue) {
      clock.stallUntil(thread.deadline);
      thread.earlyTimeouts++;
      thread.remark = LoggedStep.Remark.TIMED_OUT_EARLY;
    }
    if (tracer != null && !run.wasPruned) {
      tracer.add(thread, false);
    }
    if (!run.isDecided()) {
      run.turns.add(thread.number(), 1);
    }
    threads.last = thread.number();
    Operation operation = thread.operation;
    progress += operation == Operation.POLL ? 0 : 1;
    if (operation.writes || operation == Operation.SLEEP) {
      threads.traffic += operation == Operation.CALL ? 1 : 0;
      thread.idleness = 0;
      lastWrite = run.steps;
      recallBystanders();
    } else {
      thread.idleness += operation == Operation.YIELD ? WEIGHT_OF_A_YIELD : 1;
      lastWrite = operation == Operation.READ_CLOCK ? run.steps : lastWrite;
    }
    if (++run.steps % STEPS_BETWEEN_CHECKS == 0) {
      checkLimits();
    }
  }

  private void checkLimits() {
    if (hasFinished) {
      if (run.steps - finishedAt > STEPS_TO_WIND_DOWN) {
        run.noteEscape("leaves a thread running");
        isOver = true;
      }
    } else if (run.steps > request.mostSteps()) {
      stop(Ending.TOO_LONG, Inconclusive.of(Cause.TOO_MANY_STEPS, request.mostSteps()));
    } else if (System.nanoTime() - request.deadline() > 0) {
      stop(Ending.CANCELLED, Inconclusive.of(Cause.OUT_OF_TIME));
    } else if (!expectsNews) {
      long deadline = threads.nextDeadline();
      boolean allSpin = (run.steps - lastWrite) * run.rules.pace() > NANOS_OF_SPINNING;
      if (deadline != VirtualClock.NEVER && (allSpin || clock.hasWorkedUntil(deadline))) {
        run.wasHurried |= !run.isDecided();
        run.noteEscape("runs for so long that a timeout passes");
        lastWrite = run.steps;
        passTimeUntil(deadline);
      }
    } else {
      passRealTime();
    }
  }

  /** While work goes on outside, steps are no measure of time, so the clock keeps real time. */
  private void passRealTime() {
    long deadline = threads.nextDeadline();
    if (deadline != VirtualClock.NEVER && clock.hasReallyReached(deadline)) {
      passTimeUntil(deadline);
    }
  }

  private void recallBystanders() {
    if (hasBystanders) {
      hasBystanders = false;
      for (ScheduledThread thread : threads.live) {
        thread.idleness = thread.standsAside ? 0 : thread.idleness;
        thread.standsAside = false;
      }
    }
  }

  /** Enables a thread, if that needs no real waiting. */
  private boolean findWork() {
    if (hasBystanders) {
      recallBystanders();
      return true;
    } else if (progress != progressAtLastLook
        && threads.any(thread -> thread.operation == Operation.POLL)) {
      lookAtSocketsAgain();
      return true;
    } else if (hasFinished) {
      isOver = true;
      return false;
    }
    long deadline = threads.nextDeadline();
    if (deadline == VirtualClock.NEVER || expectsNews || threads.any(thread -> thread.isOutside)) {
      return false;
    }
    passTimeUntil(deadline);
    return true;
  }

  void causeTraffic() {
    progress++;
  }

  void lookAtSocketsAgain() {
    progressAtLastLook = progress;
    threads.traffic++;
  }

  void passTimeUntil(long deadline) {
    clock.leapTo(deadline);
    progress++;
    for (ScheduledThread thread : threads.live) {
      if (thread.deadline <= clock.now() && !threads.isUnblocked(thread) && !thread.isDue) {
        thread.isDue = true;
        thread.remark = LoggedStep.Remark.TIMED_OUT;
        order(thread, 0, threads.all.size());
      }
    }
  }

  /** Tells the search that what a thread does next follows all that some others have done. */
  void order(ScheduledThread later, int firstEarlier, int endOfEarlier) {
    if (tracer != null && !run.wasPruned) {
      tracer.order(later.number(), firstEarlier, endOfEarlier);
    }
  }

  /** Leaves word for whoever has the turn. Any thread may call this. */
  void tell(Object item) {
    news.add(item);
    hasNews = true;
  }

  private void hearNews() {
    hasNews = false;
    for (Object item = news.poll(); item != null; item = news.poll()) {
      if (item instanceof ScheduledThread returned) {
        returned.isOutside = false;
      } else {
        Monitors.Monitor monitor = monitors.find(item);
        while (monitor != null && !monitor.waiters.isEmpty()) {
          run.noteEscape("is woken by a thread that is not controlled");
          monitor.waiters.get(0).stopWaiting();
        }
      }
    }
  }
}

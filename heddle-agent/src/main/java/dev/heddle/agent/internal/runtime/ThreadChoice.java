package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.ThreadSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The threads of an execution, and which of them can take their next step. */
final class ThreadChoice implements ChoicePoint {
  /** The threads by their numbers, and those that have not ended. */
  final List<ScheduledThread> all = new ArrayList<>();

  final List<ScheduledThread> live = new ArrayList<>();

  /** Counts the events after which a socket or a pipe may have become ready. */
  int traffic;

  int last;

  private final Run run;
  private final VirtualClock clock;
  private final ThreadSet chosen = new ThreadSet();

  ThreadChoice(Run run, VirtualClock clock) {
    this.run = run;
    this.clock = clock;
  }

  /** Tells whether what a thread waits for has happened, its deadline aside. */
  boolean isUnblocked(ScheduledThread thread) {
    return switch (thread.operation) {
      case LOCK -> requireNonNull(thread.monitor).owner == null;
      case PARK -> thread.hasPermit || thread.turn.isInterrupted();
      case STOP_WAITING, SLEEP -> thread.turn.isInterrupted();
      case POLL -> thread.trafficSeen != traffic;
      default -> true;
    };
  }

  boolean canGo(ScheduledThread thread) {
    return !thread.isOutside
        && (isUnblocked(thread)
            || thread.isDue
            || (thread.mayEndEarly && thread.deadline <= clock.now()));
  }

  boolean isEnabled(ScheduledThread thread) {
    return !thread.standsAside && canGo(thread);
  }

  boolean hasEnabled() {
    if (isEnabled(last)) {
      return true;
    }
    for (int i = 0; i < live.size(); i++) {
      if (isEnabled(live.get(i))) {
        return true;
      }
    }
    return false;
  }

  boolean canTimeOutEarly(ScheduledThread thread) {
    return thread.mayEndEarly
        && thread.earlyTimeouts < Conditions.EARLY_TIMEOUTS_PER_THREAD
        && !run.isDecided()
        && clock.allowsStallUntil(thread.deadline);
  }

  /** Returns the first deadline of a thread that has no other reason to go on. */
  long nextDeadline() {
    long next = VirtualClock.NEVER;
    for (ScheduledThread thread : live) {
      if (thread.deadline < next && !canGo(thread)) {
        next = thread.deadline;
      }
    }
    return next;
  }

  boolean any(Predicate<ScheduledThread> test) {
    for (int i = 0; i < live.size(); i++) {
      if (test.test(live.get(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int threadCount() {
    return all.size();
  }

  @Override
  public int position() {
    return run.trace.size();
  }

  @Override
  public int scheduledSteps() {
    return run.steps;
  }

  @Override
  public int stage() {
    return 0;
  }

  @Override
  public int lastScheduled() {
    return last;
  }

  @Override
  public boolean isEnabled(int thread) {
    return thread < all.size() && !all.get(thread).isGone && isEnabled(all.get(thread));
  }

  @Override
  public ThreadSet enabled() {
    return gather(false);
  }

  @Override
  public boolean isReady(int thread) {
    return isEnabled(thread) || (thread < all.size() && canTimeOutEarly(all.get(thread)));
  }

  @Override
  public ThreadSet ready() {
    return gather(true);
  }

  private ThreadSet gather(boolean withEarlyTimeouts) {
    chosen.clear();
    for (int i = 0; i < live.size(); i++) {
      ScheduledThread thread = live.get(i);
      if (isEnabled(thread) || (withEarlyTimeouts && canTimeOutEarly(thread))) {
        chosen.add(thread.number());
      }
    }
    return chosen;
  }

  @Override
  public boolean isSpinning(int thread) {
    return false;
  }

  @Override
  public Step pending(int number) {
    ScheduledThread thread = all.get(number);
    Step step = thread.step;
    step.yields = thread.operation == Operation.YIELD || (thread.mayEndEarly && !canGo(thread));
    step.action = step.yields ? Action.NOTHING : thread.operation.action();
    return step;
  }

  @Override
  public boolean conflict(int thread, int other) {
    ScheduledThread one = all.get(thread);
    ScheduledThread two = all.get(other);
    return one.target == two.target
        && one.offset == two.offset
        && one.offset != Variables.NONE
        && (one.operation.writes || two.operation.writes);
  }
}

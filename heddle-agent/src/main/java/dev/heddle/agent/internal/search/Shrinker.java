package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.check.internal.engine.TurnMerger;
import dev.heddle.check.internal.model.Schedule;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Cuts a failing schedule down to the few switches that matter. */
final class Shrinker {
  private static final int MOST_RUNS = 600;
  private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(4);

  private final Runner runner;
  private final long end = System.nanoTime() + MOST_NANOS;
  private Run best;
  private int runs;

  private Shrinker(Runner runner, Run failing) {
    this.runner = runner;
    best = failing;
  }

  static Run shrink(Runner runner, Run failing) {
    Shrinker shrinker = new Shrinker(runner, failing);
    shrinker.dropChoices();
    for (int before = Integer.MAX_VALUE; shrinker.best.schedule().switches() < before; ) {
      before = shrinker.best.schedule().switches();
      shrinker.dropLastTurns();
      TurnMerger.shorten(shrinker.best.schedule(), MOST_RUNS, shrinker::attempt);
      shrinker.dropSingleTurns();
    }
    return shrinker.best;
  }

  /** Tells whether two executions fail in the same way. */
  static boolean failAlike(Run one, Run other) {
    return one.ending() == other.ending()
        && Objects.equals(one.exitStatus, other.exitStatus)
        && Objects.equals(exceptionOf(one), exceptionOf(other));
  }

  private static @Nullable Class<?> exceptionOf(Run run) {
    return run.thrown == null ? null : run.thrown.exception().getClass();
  }

  private void dropChoices() {
    if (best.hasSpuriousEnd) {
      attempt(turnsOf(best.schedule(), index -> true).build());
    }
  }

  /** Finds, by bisection, how few of the first turns are enough, if the rest is ordinary. */
  private void dropLastTurns() {
    Schedule whole = best.schedule();
    for (int low = 0, high = whole.switches() + 1; low < high; ) {
      int count = (low + high) / 2;
      if (fails(turnsOf(whole, index -> index < count).add(whole.choices()).build())) {
        high = count;
      } else {
        low = count + 1;
      }
    }
  }

  private void dropSingleTurns() {
    for (int dropped = best.schedule().switches(); dropped > 0 && hasBudget(); dropped--) {
      int index = dropped;
      Schedule schedule = best.schedule();
      if (index <= schedule.switches()) {
        attempt(turnsOf(schedule, each -> each != index).add(schedule.choices()).build());
      }
    }
  }

  private static Schedule.Builder turnsOf(Schedule schedule, IntPredicate keeps) {
    Schedule.Builder kept = new Schedule.Builder();
    Schedule.Cursor turn = schedule.turns();
    for (int index = 0; turn.advance(); index++) {
      if (keeps.test(index)) {
        kept.add(turn.thread(), turn.length());
      }
    }
    return kept;
  }

  private Schedule attempt(Schedule candidate) {
    fails(candidate);
    return best.schedule();
  }

  private boolean hasBudget() {
    return runs < MOST_RUNS && System.nanoTime() - end < 0 && runner.hasTime();
  }

  /**
   * Runs a schedule, and keeps it if it fails alike, is simpler, and needs nothing more unusual.
   */
  private boolean fails(Schedule candidate) {
    if (!hasBudget()) {
      return false;
    }
    runs++;
    Run run = runner.follow(best.rules, candidate);
    if (!failAlike(run, best)
        || run.allStalls > best.allStalls
        || (run.wasHurried && !best.wasHurried)
        || (run.hasSpuriousEnd && !best.hasSpuriousEnd)) {
      return false;
    }
    if (run.schedule().switches() < best.schedule().switches()
        || run.allStalls < best.allStalls
        || run.hasSpuriousEnd != best.hasSpuriousEnd) {
      best = run;
    }
    return true;
  }
}

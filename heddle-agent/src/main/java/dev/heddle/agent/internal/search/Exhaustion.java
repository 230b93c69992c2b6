package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.runtime.Rules;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.runtime.SiteSet;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Strategy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The search of every schedule, which goes on for as long as nothing escapes it. */
final class Exhaustion {
  // It is complete if it ends, and every execution of it was wholly seen: no plain access raced
  // unless it was a switch point, and nothing happened that is noted as an escape. A new race makes
  // more steps, so the search then begins again.

  static final int MOST_STEPS = 20_000;

  private final Runner runner;
  private final Supplier<Strategy> newStrategy;

  /** Whether to go on after an escape, as the user has asked for this strategy alone. */
  private final boolean persists;

  private Strategy strategy;
  private SiteSet switchPoints;
  private @Nullable Inconclusive escape;
  private boolean hasEnded;

  Exhaustion(Runner runner, Supplier<Strategy> newStrategy, boolean persists) {
    this.runner = runner;
    this.newStrategy = newStrategy;
    this.persists = persists;
    strategy = newStrategy.get();
    switchPoints = runner.rules.switchPoints();
  }

  boolean isActive() {
    return !hasEnded && (escape == null || persists);
  }

  boolean isComplete() {
    return hasEnded && escape == null;
  }

  @Nullable Inconclusive escape() {
    return escape;
  }

  void giveUp(Inconclusive why) {
    escape = escape == null ? why : escape;
  }

  Run next() {
    if (switchPoints.size() != runner.rules.switchPoints().size()) {
      switchPoints = runner.rules.switchPoints();
      strategy = newStrategy.get();
    }
    Run run =
        runner.run(runner.rules.with(runner.rules.seed(), Rules.Detection.ALL), strategy, true);
    if (run.escape != null) {
      giveUp(
          Inconclusive.of(Cause.UNOBSERVED, run.escape.action())
              .at(runner.own.placeIn(run.escape.stack())));
    }
    if (run.threadCount() > Strategy.MOST_THREADS_IN_A_MASK) {
      end(Inconclusive.of(Cause.TOO_MANY_THREADS_TO_COVER, Strategy.MOST_THREADS_IN_A_MASK));
    } else if (run.ending() != Ending.COMPLETE || run.length() > MOST_STEPS) {
      end(
          Inconclusive.of(
              run.ending() == Ending.CANCELLED ? Cause.OUT_OF_TIME : Cause.TOO_LONG_TO_COVER));
    } else if (run.hasDiverged || !strategy.followedItsPlan()) {
      end(Inconclusive.of(Cause.DIVERGED));
    } else if (run.racySites.isEmpty()) {
      hasEnded = !strategy.next(run);
    }
    return run;
  }

  private void end(Inconclusive why) {
    giveUp(why);
    hasEnded = true;
  }
}

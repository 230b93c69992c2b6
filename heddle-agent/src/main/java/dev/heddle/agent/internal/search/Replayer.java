package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.narration.Narrator;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.subject.TestCase;
import dev.heddle.check.internal.model.Ending;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a failing schedule again, to confirm it and to describe it. */
final class Replayer {
  /** What the host does not control, such as a garbage collection, may spoil one attempt. */
  private static final int ATTEMPTS = 3;

  private final Runner runner;

  Replayer(Runner runner) {
    this.runner = runner;
  }

  /** Replays, shrinks and describes a failure. Returns null if it does not happen again. */
  @Nullable Violation present(Run failing) {
    Run again =
        attempt(
            () -> runner.follow(failing.rules, failing.schedule()),
            run -> Shrinker.failAlike(run, failing));
    if (!Shrinker.failAlike(again, failing)) {
      return null;
    }
    for (Run candidate : List.of(Shrinker.shrink(runner, again), again)) {
      if (runner.isWedged) {
        break;
      }
      Run logged =
          attempt(
              () -> runner.followAndLog(candidate.rules, candidate.schedule()),
              run -> Shrinker.failAlike(run, failing));
      if (Shrinker.failAlike(logged, failing)) {
        return narrate(logged, runner.tokenOf(logged));
      }
    }
    return null;
  }

  /** Runs a token's schedule in a JVM that has not yet run its subject. */
  Run replay(JvmToken token) {
    runner.sandbox.collectsGarbage = true;
    // The schedule was found when the classes had been loaded, and must be followed likewise.
    Run warmUp = runner.ordinary();
    if (runner.subject instanceof TestCase test) {
      test.expect(warmUp.uncaught);
    }
    return warmUp.isWedged
        ? warmUp
        : attempt(
            () -> runner.followAndLog(token.rules(), token.schedule()),
            run -> run.ending() != Ending.COMPLETE);
  }

  Violation narrate(Run logged, String token) {
    return new Narrator(logged, runner.own, runner.subject.scenario()).narrate(token);
  }

  private Run attempt(Supplier<Run> execution, Predicate<Run> isWanted) {
    Run run = execution.get();
    for (int i = 1; i < ATTEMPTS && !isWanted.test(run) && !runner.isWedged; i++) {
      run = execution.get();
    }
    return run;
  }
}

package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.narration.Narrator;
import dev.heddle.agent.internal.protocol.Job;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.agent.internal.runtime.Rules;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.agent.internal.subject.Calls;
import dev.heddle.agent.internal.subject.TestCase;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.internal.strategy.PreemptionBounded;
import dev.heddle.check.internal.strategy.RandomWalk;
import dev.heddle.check.internal.strategy.Sampler;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Judges one subject: first by the ordinary schedule, and then by as many others as it may. */
public final class Search {
  /** So many samples are checked for races at first, and after each new one. Then one in four. */
  private static final int SAMPLES_TO_DETECT = 16;

  private static final int MOST_CALM_SAMPLES = 100;
  private static final int LEAST_STEP_LIMIT = 3_000_000;
  private static final int STEP_LIMIT_FACTOR = 100;
  private static final Reply UNUSABLE = new Reply.Skipped("its calls have no fixed results");
  private static final int STUDIES_OF_A_FAILURE = 24;
  private static final int MOST_UNFINISHED = 3;
  private static final int SAMPLES_TO_FIND_A_PASS = 50;
  private static final long NANOS_TO_CONFIRM = TimeUnit.SECONDS.toNanos(10);

  private final Runner runner;
  private final Replayer replayer;
  private final SearchLimits limits;
  private final Freshness freshness;
  private final List<Sampler> samplers;
  private final Exhaustion exhaustion;
  private final SplittableRandom seeds;
  private final List<String> warnings = new ArrayList<>();
  private final long calmSamples;
  private long samples;
  private long complete;
  private long lastNewRace;
  private long usualDuration;
  private int unfinished;

  /** Whether a scenario has turned out to have no fixed results. */
  private boolean isUnusable;

  private @Nullable Inconclusive obstacle;

  private Search(Sandbox sandbox, Job.Check job) {
    limits = job.limits();
    runner = new Runner(sandbox, job.subject(), limits);
    replayer = new Replayer(runner);
    freshness = sandbox.setup.freshness();
    sandbox.collectsGarbage = false;
    seeds = new SplittableRandom(Tags.mix(limits.seed()) + limits.shard());
    StrategyName strategy = limits.strategy();
    calmSamples =
        Math.min(
            MOST_CALM_SAMPLES, Objects.requireNonNullElse(limits.schedules(), Long.MAX_VALUE) / 4);
    samplers = strategy.samplers(seeds.nextLong());
    int preemptions = Objects.requireNonNullElse(limits.preemptions(), Integer.MAX_VALUE);
    exhaustion =
        new Exhaustion(
            runner,
            strategy == StrategyName.BOUNDED ? () -> new PreemptionBounded(preemptions) : Dpor::new,
            samplers.isEmpty());
    if (strategy.onlySamples()
        || runner.subject instanceof Calls
        || (limits.shard() > 1 && !samplers.isEmpty())) {
      exhaustion.giveUp(Inconclusive.of(Cause.ONLY_SAMPLED));
    } else if (freshness != Freshness.ALL) {
      exhaustion.giveUp(
          Inconclusive.of(Cause.UNOBSERVED, "keeps static state from one schedule to the next"));
    }
  }

  public static Reply run(Sandbox sandbox, Job.Check job) {
    Search search = new Search(sandbox, job);
    String token = job.limits().replay();
    return token == null ? search.search() : search.replay(JvmToken.parse(token));
  }

  private Reply search() {
    if (runner.subject instanceof Calls calls && !study(calls, 2)) {
      return obstacle == null ? UNUSABLE : reply(null);
    }
    Run first = runner.ordinary();
    if (runner.subject instanceof TestCase test) {
      if (!test.invocations().isEmpty()) {
        return new Reply.Tests(test.invocations(), Map.of());
      } else if (first.ending() == Ending.COMPLETE
          && (test.skipReason() != null || !first.hasThreads)) {
        return new Reply.Skipped(
            Objects.requireNonNullElse(test.skipReason(), "it starts no thread"));
      }
      test.expect(first.uncaught);
    }
    if (isUnfinished(first)) {
      return reply(null);
    } else if (first.isViolation()) {
      return runner.subject instanceof TestCase
          ? judgeOrdinaryFailure(first)
          : replyOrDoubt(present(first));
    }
    // The first run has loaded the classes. The second shows whether it can be run again at all.
    Run second = runner.ordinary();
    if (second.ending() == Ending.FAILED) {
      runner.sandbox.collectsGarbage = true;
      second = runner.ordinary();
    }
    if (second.ending() != Ending.COMPLETE && second.ending() != Ending.CANCELLED) {
      return withStalerStatics(second);
    }
    usualDuration = runner.lastDuration;
    runner.mostSteps =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                Math.max(LEAST_STEP_LIMIT, (long) STEP_LIMIT_FACTOR * first.length()));
    if (first.length() > Exhaustion.MOST_STEPS) {
      exhaustion.giveUp(Inconclusive.of(Cause.TOO_LONG_TO_COVER));
    }
    warnOfThreadsLeft(first);
    return explore();
  }

  /** Runs a scenario's calls one at a time, under other seeds, times and schedules. */
  private boolean study(Calls calls, int times) {
    return calls.study(
        times,
        () -> {
          long seed = seeds.nextLong();
          Run run =
              runner.run(
                  runner.rules.with(seed, Rules.Detection.NONE).later(seed >>> 36),
                  new RandomWalk(seed),
                  false);
          if (run.thrown != null && run.thrown.exception() instanceof BadInputException bad) {
            throw bad;
          }
          return !isUnfinished(run) && !run.isViolation();
        });
  }

  private Reply explore() {
    Long wanted = limits.schedules();
    while (!exhaustion.isComplete() && runner.hasTime() && unfinished < MOST_UNFINISHED) {
      if ((wanted != null && complete >= wanted)
          || (samplers.isEmpty() && !exhaustion.isActive())) {
        break;
      }
      boolean isExhaustive =
          exhaustion.isActive() && (samplers.isEmpty() || runner.executions % 2 == 0);
      Run run = isExhaustive ? exhaustion.next() : sample();
      if (isUnfinished(run)) {
        continue;
      }
      if (run.isViolation()) {
        Reply confirmed = confirm(run);
        if (confirmed != null) {
          return confirmed;
        }
      } else if (!isExhaustive || samplers.isEmpty()) {
        complete++;
      }
    }
    return reply(null);
  }

  private Run sample() {
    Sampler sampler = samplers.get((int) (samples++ % samplers.size()));
    boolean detects = samples - lastNewRace <= SAMPLES_TO_DETECT || seeds.nextInt(4) == 0;
    Rules rules =
        runner.rules.with(
            seeds.nextLong(), detects ? Rules.Detection.VISIBLE : Rules.Detection.NONE);
    // A bug that needs no stall is the more telling, so the first samples allow none.
    Run run =
        runner.run(samples <= calmSamples ? rules.withoutEarlyTimeouts() : rules, sampler, false);
    sampler.next(run);
    lastNewRace = run.racySites.isEmpty() ? lastNewRace : samples;
    return run;
  }

  /**
   * Tells whether an execution shows nothing, and notes why if that keeps the subject from passing.
   */
  private boolean isUnfinished(Run run) {
    Throwable thrown = run.thrown == null ? null : run.thrown.exception();
    if (thrown instanceof NoClassDefFoundError
        && thrown.getCause() instanceof ClassNotFoundException missing
        && !(runner.subject instanceof TestCase)) {
      throw new BadInputException(
          "it needs the class "
              + missing.getMessage()
              + "; give its jar or folder with --classpath");
    } else if (thrown instanceof OutOfMemoryError) {
      obstacle = Inconclusive.of(Cause.WORKER_OUT_OF_MEMORY);
      unfinished = MOST_UNFINISHED;
      return true;
    } else if (run.ending() == Ending.COMPLETE || run.isViolation()) {
      return false;
    } else if (run.ending() != Ending.CANCELLED) {
      note(runner.problemOf(run));
    } else if (run.isWedged
        || runner.lastDuration > Math.max(20 * usualDuration, limits.time().toNanos() / 4)) {
      note(Inconclusive.of(Cause.STILL_RUNNING).at(runner.problemOf(run).where()));
    }
    return true;
  }

  private void note(Inconclusive problem) {
    obstacle = obstacle == null ? problem : obstacle;
    unfinished++;
  }

  private Reply withStalerStatics(Run failed) {
    if (freshness != Freshness.NONE) {
      return new Reply.Again(freshness == Freshness.ALL ? Freshness.OWN : Freshness.NONE, null);
    }
    String how = failed.isViolation() ? Narrator.summaryOf(failed) : "it does not end";
    note(
        Inconclusive.of(
            Cause.UNCONTROLLED, "cannot be run twice in one JVM. The second time: " + how));
    return reply(null);
  }

  /** Returns the reply for a failure that is the schedule's doing, or null to search on. */
  private @Nullable Reply confirm(Run found) {
    Run failing = found;
    while (runner.slowsDownFor(failing)) {
      failing = runner.follow(failing.rules.withPace(runner.rules.pace()), failing.schedule());
    }
    if (!failing.isViolation()) {
      return null;
    }
    long deadline = runner.deadline;
    runner.allow(NANOS_TO_CONFIRM + 10 * usualDuration);
    // If the ordinary schedule now fails too, what earlier ones left behind may be the cause.
    if (runner.isWedged || runner.ordinary().ending() != Ending.COMPLETE) {
      return new Reply.Again(freshness, runner.tokenOf(failing));
    }
    Violation violation = present(failing);
    if (violation == null && !isUnusable) {
      note(Inconclusive.of(Cause.WOULD_NOT_REPLAY));
      runner.deadline = deadline;
      return null;
    }
    return replyOrDoubt(violation);
  }

  /** Replays, shrinks and describes a failure. Returns null if it does not happen again. */
  private @Nullable Violation present(Run failing) {
    runner.allow(NANOS_TO_CONFIRM + 10 * runner.lastDuration);
    isUnusable = runner.subject instanceof Calls calls && !study(calls, STUDIES_OF_A_FAILURE);
    return isUnusable || runner.isWedged ? null : replayer.present(failing);
  }

  /**
   * A test that fails in the ordinary schedule is broken, or has a bug, or suffers from the host.
   */
  private Reply judgeOrdinaryFailure(Run first) {
    Reply skipped =
        new Reply.Skipped("it fails in an ordinary run too: " + Narrator.summaryOf(first));
    if (first.threadCount() == 1 && first.ending() != Ending.BLOCKED) {
      return skipped;
    }
    boolean canPass = false;
    long end = System.nanoTime() + limits.time().toNanos() / 4;
    while (!canPass
        && !samplers.isEmpty()
        && samples < SAMPLES_TO_FIND_A_PASS
        && runner.hasTime()
        && System.nanoTime() - end < 0) {
      canPass = sample().ending() == Ending.COMPLETE;
    }
    boolean isDeadlock = first.ending() == Ending.BLOCKED;
    Violation violation = canPass || isDeadlock ? present(first) : null;
    runner.deadline =
        System.nanoTime()
            + Math.min(limits.time().toNanos(), NANOS_TO_CONFIRM / (isDeadlock ? 3 : 1));
    PlainRun.Result plain = PlainRun.of(runner);
    if (plain == PlainRun.Result.FAILS) {
      return skipped;
    } else if (canPass || (isDeadlock && plain == PlainRun.Result.HANGS)) {
      return replyOrDoubt(violation);
    }
    String place =
        first.thrown == null
            ? ""
            : runner.own.placeIn(List.of(first.thrown.exception().getStackTrace()));
    String action =
        "fails in every schedule that was tried, but not on a plain JVM, so it may depend on real time or on the garbage collector ("
            + Narrator.summaryOf(first)
            + ")";
    note(Inconclusive.of(Cause.UNCONTROLLED, action).at(place));
    return reply(null);
  }

  private Reply replay(JvmToken token) {
    if (runner.subject instanceof Calls calls && !study(calls, 1)) {
      return new Reply.Refused("this replay token's calls no longer have fixed results");
    }
    Run run = replayer.replay(token);
    if (run.isViolation()) {
      return reply(replayer.narrate(run, token.format()));
    } else if (run.ending() == Ending.CANCELLED) {
      note(Inconclusive.of(Cause.OUT_OF_TIME_TO_REPLAY));
      return reply(null);
    }
    return new Reply.Refused(
        "this replay token's schedule does not fail. The code may have been mended or changed");
  }

  private void warnOfThreadsLeft(Run run) {
    List<String> names =
        run.unfinished.stream()
            .map(thread -> run.threads.get(thread.thread()))
            .filter(thread -> !thread.getName().startsWith("ForkJoinPool.commonPool"))
            .map(Thread::getName)
            .toList();
    if (runner.subject instanceof TestCase && !names.isEmpty()) {
      warnings.add(
          "it leaves "
              + Text.count(names.size(), "thread")
              + " behind: "
              + String.join(", ", names.subList(0, Math.min(5, names.size())))
              + (names.size() > 5 ? ", ..." : ""));
    }
  }

  private Reply replyOrDoubt(@Nullable Violation violation) {
    if (isUnusable) {
      return UNUSABLE;
    } else if (violation == null) {
      note(Inconclusive.of(Cause.WOULD_NOT_REPLAY));
    }
    return reply(violation);
  }

  private Reply reply(@Nullable Violation violation) {
    Inconclusive escape = exhaustion.escape();
    return new Reply.Searched(
        new Reply.Effort(runner.executions, complete, runner.steps),
        exhaustion.isComplete() && obstacle == null,
        obstacle == null ? null : new Reply.Obstacle(obstacle),
        escape == null ? null : new Reply.Obstacle(escape),
        violation,
        freshness,
        List.copyOf(runner.trusted),
        warnings);
  }
}

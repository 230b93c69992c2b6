package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.narration.OwnCode;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.runtime.Operation;
import dev.heddle.agent.internal.runtime.OrdinaryOrder;
import dev.heddle.agent.internal.runtime.Request;
import dev.heddle.agent.internal.runtime.Rules;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.runtime.SiteSet;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.agent.internal.runtime.Supervisor;
import dev.heddle.agent.internal.subject.Subjects;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs executions of one subject, and keeps count. */
final class Runner {
  /** Each step counts for so many nanoseconds at first. The last is about a real machine's pace. */
  private static final long FIRST_PACE = 10_000;

  private static final long LAST_PACE = 40;
  private static final int SLOWING = 16;
  private static final int LOGGED_STEPS = 30_000;

  final Sandbox sandbox;
  final SubjectId id;
  final Subject subject;
  final OwnCode own;
  final Set<String> trusted = new TreeSet<>();

  /** The rules of the next execution, with all the switch points that are known. */
  Rules rules;

  long deadline;
  int mostSteps = Integer.MAX_VALUE;
  long executions;
  long steps;

  /** How long the last execution took, in nanoseconds. */
  long lastDuration;

  boolean isWedged;

  Runner(Sandbox sandbox, SubjectId id, SearchLimits limits) {
    this.sandbox = sandbox;
    this.id = id;
    deadline = System.nanoTime() + limits.time().toNanos();
    subject = Subjects.of(id);
    own = new OwnCode(id.type(), sandbox.setup.trust());
    rules =
        new Rules(
            limits.seed(),
            System.currentTimeMillis(),
            limits.maxStall() == null
                ? Conditions.ANY_STALL
                : TimeUnit.NANOSECONDS.convert(limits.maxStall()),
            limits.earlyTimeouts(),
            limits.spurious(),
            FIRST_PACE,
            Rules.Detection.VISIBLE,
            SiteSet.EMPTY);
  }

  boolean hasTime() {
    return !isWedged && deadline - System.nanoTime() > lastDuration;
  }

  /** Gives it at least so much more time, to finish what it has begun. */
  void allow(long nanos) {
    deadline = System.nanoTime() + Math.max(nanos, deadline - System.nanoTime());
  }

  /** Runs the ordinary schedule, at a slower pace if it fails for having been hurried. */
  Run ordinary() {
    Run run = run(rules, new OrdinaryOrder(), false);
    while (slowsDownFor(run)) {
      run = run(rules, new OrdinaryOrder(), false);
    }
    return run;
  }

  /** Tells whether a failure may be due to the pace, which is then made slower. */
  boolean slowsDownFor(Run run) {
    boolean slows = run.isViolation() && run.wasHurried && rules.pace() > LAST_PACE && !isWedged;
    if (slows) {
      rules = rules.withPace(Math.max(LAST_PACE, rules.pace() / SLOWING));
      mostSteps = (int) Math.min(Integer.MAX_VALUE, (long) mostSteps * SLOWING);
    }
    return slows;
  }

  Run follow(Rules given, Schedule schedule) {
    return run(given, new Follower(schedule), false);
  }

  /** Follows a schedule, and logs its last steps for a report. */
  Run followAndLog(Rules given, Schedule schedule) {
    return run(given, new Follower(schedule), false, Math.max(0, schedule.length() - LOGGED_STEPS));
  }

  Run run(Rules given, Strategy strategy, boolean isExhaustive) {
    return run(given, strategy, isExhaustive, Request.NO_LOG);
  }

  private Run run(Rules given, Strategy strategy, boolean isExhaustive, int logFrom) {
    long start = System.nanoTime();
    sandbox.reset(given.seed());
    Trust trust = sandbox.setup.trust();
    Run run =
        Supervisor.run(
            new Request(
                subject,
                own::contains,
                given,
                strategy,
                isExhaustive,
                logFrom,
                mostSteps,
                deadline,
                sandbox.keepsThreads()),
            sandbox.output::text);
    executions++;
    steps += run.length();
    isWedged |= run.isWedged;
    // One that was cut off may have left anything half done, such as a class's initialisation.
    sandbox.isSpoilt |= run.leaksThread || (run.ending() != Ending.COMPLETE && run.thrown == null);
    sandbox.isSpoilt |= run.thrown != null && run.thrown.exception() instanceof VirtualMachineError;
    for (String type : run.trustedCalls) {
      trusted.add(Objects.requireNonNullElse(trust.packageOf(type), type));
    }
    if (!run.racySites.isEmpty()) {
      rules =
          rules.withSwitchPoints(
              rules.switchPoints().and(run.racySites.stream().mapToInt(site -> site)));
    }
    lastDuration = System.nanoTime() - start;
    return run;
  }

  String tokenOf(Run run) {
    return new JvmToken(
            id, sandbox.setup.trust(), sandbox.setup.freshness(), run.rules, run.schedule())
        .format();
  }

  /** Returns why an execution did not run to its end, with the user's line. */
  Inconclusive problemOf(Run run) {
    List<StackTraceElement> stack =
        Stream.concat(
                Stream.of(run.lastStack),
                run.unfinished.stream()
                    .sorted(Comparator.comparing(each -> each.operation() != Operation.POLL))
                    .map(Run.Unfinished::stack))
            .filter(each -> !own.placeIn(each).isEmpty())
            .findFirst()
            .orElse(List.of());
    return run.problem().at(own.placeIn(stack));
  }
}

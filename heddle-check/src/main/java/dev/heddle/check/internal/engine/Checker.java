package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.kind.consensus.ConsensusPlan;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.GuaranteeDefaults;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one target: from its spec to plans, through their search, to an outcome. */
public final class Checker {
  /** After a violation that could not be shown, what else was inconclusive hardly matters. */
  private static final Set<Cause> CONFIRMATION_FAILURES =
      Set.of(Cause.WOULD_NOT_REPLAY, Cause.OUT_OF_TIME_TO_CONFIRM);

  private final CheckSpec spec;
  private final Target target;
  private final Goal goal;
  private final Set<Shortcut> shortcuts;
  private final long begun;
  private final Map<Goal, Plan> plans = new LinkedHashMap<>();
  private final SearchStats stats;

  /** The properties of the parts that were searched to the end, and of those only sampled. */
  private final Set<Property> held = EnumSet.noneOf(Property.class);

  private final Set<Property> passed = EnumSet.noneOf(Property.class);

  private Plan plan;

  /** What stopped the search as a whole, if anything. */
  private @Nullable Inconclusive stoppedBy;

  private @Nullable ValenceTree valences;
  private @Nullable String race;

  private Checker(CheckSpec spec, Goal goal, Set<Shortcut> shortcuts, long begun) {
    this.spec = spec;
    this.goal = goal;
    this.shortcuts = shortcuts;
    this.begun = begun;
    target = spec.get(Setting.TARGET);
    stats = new SearchStats(spec.get(Setting.ADVISES));
    for (Goal part : spec.isReplay() ? List.of(goal) : goal.parts()) {
      plans.put(part, part.plan(spec));
    }
    plan = plans.values().iterator().next();
  }

  /**
   * Searches, or replays, as {@code given} says.
   *
   * @throws BadInputException if the target or a setting is unusable
   */
  public static Outcome check(Target target, CheckSpec given) {
    long begun = System.nanoTime();
    CheckSpec spec = given.with(Setting.TARGET, target);
    try {
      spec.validate();
      if (spec.isReplay()) {
        ReplayToken token = TokenCodec.parse(spec.get(Setting.REPLAY));
        return new Checker(token.restore(spec), token.goal(), token.shortcuts(), begun)
            .replay(token);
      }
      return search(GuaranteeDefaults.apply(spec), begun);
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      throw new BadInputException(target.name() + ": " + Faults.describeLinkage(e).getMessage(), e);
    } catch (InternalError | BadInputException e) {
      Throwable problem = e instanceof InternalError ? e.getCause() : e;
      if (problem instanceof BadInputException) {
        throw new BadInputException(target.name() + ": " + problem.getMessage(), e);
      }
      throw e;
    }
  }

  /** Tells whether a check would run the target's own {@code main}, and make no calls itself. */
  public static boolean isProgram(Target target, CheckSpec given) {
    try {
      CheckSpec spec = GuaranteeDefaults.apply(given.with(Setting.TARGET, target));
      return !spec.has(Setting.PROGRAM) && Goal.of(spec).kind().equals(Kinds.PROGRAM);
    } catch (BadInputException | LinkageError | TypeNotPresentException e) {
      return given.get(Setting.MAIN); // The check itself says what is wrong.
    }
  }

  /** Returns the name of the specification that a replay token needs, or null. */
  public static @Nullable String specificationIn(String token) {
    return TokenCodec.parse(token).specification();
  }

  /** Searches with every shortcut that may fit, and again without each that proves not to. */
  private static Outcome search(CheckSpec spec, long begun) {
    Goal goal = Goal.of(spec);
    Set<Shortcut> shortcuts = EnumSet.allOf(Shortcut.class);
    shortcuts.removeAll(Shortcuts.ruledOutBy(goal));
    shortcuts.remove(Rewriter.shortcutHiding(spec.get(Setting.TARGET).type()));
    // Only a whole, reduced search is sure to notice that memory is not sequential. Shards that
    // noticed at different times would not fit together.
    boolean noticesWeakMemory =
        spec.get(Setting.SHARD).count() == 1
            && !spec.has(Setting.SCHEDULES)
            && (spec.strategy() == StrategyName.AUTO || spec.strategy() == StrategyName.DPOR);
    if (!noticesWeakMemory || !goal.mayAssumeSequential(spec.get(Setting.MEMORY))) {
      shortcuts.remove(Shortcut.SEQUENTIAL_MEMORY);
    }
    while (true) {
      try {
        return new Checker(spec, goal, shortcuts, begun).search();
      } catch (Shortcut.Unfit unfit) {
        if (!shortcuts.remove(unfit.shortcut())) {
          throw new IllegalStateException(unfit);
        }
      }
    }
  }

  private Outcome search() {
    try (Workers workers = workers(spec.get(Setting.JOBS))) {
      for (Goal part : plans.keySet()) {
        FailingCase found = search(part, workers);
        if (found != null) {
          return present(part, found, workers);
        } else if (stoppedBy != null) {
          break;
        }
      }
      FailingCase racy = stats.races.before(Long.MAX_VALUE);
      race = racy == null ? null : new Confirmation(spec, workers).raceIn(racy, goal);
    } catch (Workers.Stuck e) {
      stats.note(-1, e.finding());
      forgetVerdicts();
    } catch (LinkageError e) {
      stoppedBy = Faults.limitShownBy(e);
      if (stoppedBy == null) {
        throw e;
      }
      forgetVerdicts();
    } catch (OutOfMemoryError e) {
      stoppedBy = Inconclusive.of(Cause.CHECKER_OUT_OF_MEMORY);
      forgetVerdicts();
    }
    if (stats.obstacle() == null && stoppedBy == null && stats.cases.sum() == 0) {
      stoppedBy = Inconclusive.of(Cause.EMPTY_SHARD, spec.get(Setting.SHARD));
    }
    return outcome(null, null);
  }

  /** Searches one part's plan, and returns its failure or else notes its verdict. */
  private @Nullable FailingCase search(Goal part, Workers workers) {
    plan = requireNonNull(plans.get(part));
    held.removeAll(part.properties());
    passed.removeAll(part.properties());
    stats.leftUncovered = false;
    long completeBefore = stats.complete.sum();
    Search search = new Search(spec, workers, stats);
    try {
      search.run(plan);
    } catch (Cancelled e) {
      stoppedBy = Inconclusive.of(workers.wasInterrupted() ? Cause.INTERRUPTED : Cause.OUT_OF_TIME);
    } catch (UnusableSpecification e) {
      stats.note(0, e.finding());
    }
    FailingCase found = search.failure();
    if (spec.get(Setting.VALENCES) && stoppedBy == null && plan instanceof ConsensusPlan protocol) {
      valences = ValenceTree.of(protocol, found, workers);
    }
    if (found != null) {
      return found;
    }
    boolean couldPass = hasEnoughSchedules(completeBefore) && !workers.wasInterrupted();
    Inconclusive unexercised =
        stats.allowsPassing() && (stoppedBy == null || couldPass) ? plan.unexercised() : null;
    if (unexercised != null) {
      stats.note(0, unexercised);
    }
    if (stoppedBy == null
        && stats.obstacle() == null
        && !stats.leftUncovered
        && stats.cases.sum() > 0) {
      held.addAll(part.properties());
    } else if (stats.allowsPassing() && couldPass) {
      passed.addAll(part.properties());
    } else if (stoppedBy == null && stats.leftUncovered && !spec.has(Setting.SCHEDULES)) {
      stoppedBy = Inconclusive.of(Cause.ONLY_SAMPLED);
    }
    return null;
  }

  private boolean hasEnoughSchedules(long completeBefore) {
    Long wanted = spec.find(Setting.SCHEDULES);
    return wanted != null && completeSchedules() >= wanted && stats.complete.sum() > completeBefore;
  }

  /** Returns the schedules that count towards passing. Of many scenarios, all do. */
  private long completeSchedules() {
    boolean samples = spec.strategy().samples();
    return (plans.values().iterator().next().isSingle() && samples
            ? stats.completeSamples
            : stats.complete)
        .sum();
  }

  private void forgetVerdicts() {
    held.clear();
    passed.clear();
  }

  private Outcome present(Goal part, FailingCase found, Workers workers) {
    Confirmation confirmation = new Confirmation(spec, workers);
    try {
      FailingCase best = confirmation.minimise(plan, found);
      Replayer.Confirmed confirmed = best == null ? null : confirmation.replay(best);
      if (best == null || confirmed == null) {
        stoppedBy = Inconclusive.of(Cause.WOULD_NOT_REPLAY);
        return outcome(null, null);
      }
      String token = TokenCodec.format(ReplayToken.of(spec, part, shortcuts, best, confirmed));
      race = confirmation.raceIn(best, goal);
      boolean seeksModes =
          spec.get(Setting.ADVISES)
              && best.where().conditions().memory().judgesOrder()
              && !shortcuts.contains(Shortcut.SEQUENTIAL_MEMORY);
      return outcome(
          confirmed.property(),
          new Outcome.Evidence(
              confirmed.counterexample(),
              token,
              TokenFiles.store(token),
              Outcome.CodeChange.NONE,
              seeksModes ? new ModeAdviser(spec, goal, workers).advise(best) : null));
    } catch (Cancelled e) {
      stoppedBy =
          Inconclusive.of(
              workers.wasInterrupted() ? Cause.INTERRUPTED : Cause.OUT_OF_TIME_TO_CONFIRM);
      return outcome(null, null);
    }
  }

  private Outcome replay(ReplayToken token) {
    Replayer.Confirmed confirmed;
    try (Workers workers = workers(1)) {
      Case where = plan.recall(token.words(), token.conditions());
      confirmed =
          workers.onFirst(
              worker -> Replayer.confirm(worker, where, token.schedule(), token.lasso()));
    } catch (Cancelled | Workers.Stuck e) {
      stoppedBy = Inconclusive.of(Cause.OUT_OF_TIME_TO_REPLAY);
      return outcome(null, null);
    } catch (Shortcut.Unfit e) {
      confirmed = null;
    }
    Outcome.CodeChange change = token.compare(spec, confirmed);
    stats.executions.increment();
    String text = TokenCodec.format(token);
    return outcome(
        requireNonNull(confirmed).property(),
        new Outcome.Evidence(
            confirmed.counterexample(), text, TokenFiles.store(text), change, null));
  }

  private Workers workers(int count) {
    Target specification = spec.find(Setting.SPECIFICATION);
    ClassSource source =
        specification == null ? target.source() : target.source().and(specification.source());
    return new Workers(
        Rewriter.under(spec.get(Setting.MEMORY), source, shortcuts),
        count,
        begun + spec.get(Setting.TIME).toNanos(),
        this::showProgress);
  }

  private void showProgress() {
    Consumer<String> listener = spec.find(Setting.PROGRESS);
    if (listener != null) {
      listener.accept(
          Text.count(stats.executions.sum(), "execution")
              + (plan.isSingle() ? "" : " of " + Text.count(stats.cases.sum(), "scenario"))
              + ", "
              + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - begun)
              + " s of "
              + spec.get(Setting.TIME).toSeconds());
    }
  }

  private Outcome outcome(@Nullable Property broken, Outcome.@Nullable Evidence evidence) {
    Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
    for (Property property : goal.properties()) {
      verdicts.put(
          property,
          property == broken
              ? Verdict.VIOLATED
              : held.contains(property) ? Verdict.HOLDS : Verdict.UNDECIDED);
    }
    passed.remove(broken);
    boolean failedToShow = stoppedBy != null && CONFIRMATION_FAILURES.contains(stoppedBy.cause());
    return new Outcome(
        target.name(),
        verdicts,
        passed,
        new Outcome.Effort(
            stats.executions.sum(),
            stats.steps.sum(),
            plan.isSingle() ? null : (Long) stats.cases.sum(),
            completeSchedules(),
            spec.find(Setting.SCHEDULES),
            plan.reach(),
            Duration.ofNanos(System.nanoTime() - begun)),
        bounds(evidence != null),
        evidence != null
            ? List.of()
            : Stream.of(failedToShow ? null : stats.obstacle(), stoppedBy)
                .filter(Objects::nonNull)
                .toList(),
        evidence,
        valences,
        race);
  }

  private Bounds bounds(boolean isViolated) {
    Bounds planned = plans.values().stream().map(Plan::bounds).reduce(new Bounds(), Bounds::and);
    if (spec.get(Setting.SHARD).count() > 1) {
      planned.fact("search", CodeDigest.ofSearch(spec, goal));
      if (stoppedBy != null && stoppedBy.cause() == Cause.EMPTY_SHARD) {
        planned.fact("empty", true);
      }
      if (plan.isSingle()) {
        planned.fact("sharesScenario", true);
      }
    }
    if (!passed.isEmpty()) {
      Coverage.addSampling(planned, spec, completeSchedules());
    }
    return Coverage.complete(planned, spec, stats, isViolated);
  }
}

package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.kind.consensus.ConsensusPlan;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.GuaranteeDefaults;
import dev.heddle.check.internal.spec.PropertyGroups;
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
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one target: from its spec to plans, through their search, to an outcome. */
public final class Checker {
  /** After a violation that could not be shown, what else was inconclusive hardly matters. */
  private static final Set<Cause> CONFIRMATION_FAILURES =
      Set.of(Cause.WOULD_NOT_REPLAY, Cause.OUT_OF_TIME_TO_CONFIRM);

  /** How many ways to make a subject are tried, if the first ones throw. */
  private static final int MOST_CONSTRUCTIONS = 24;

  private final CheckSpec spec;
  private final Target target;
  private final Goal goal;
  private final Set<Shortcut> shortcuts;
  private final long begun;
  private final Session session;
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
  private @Nullable Rewriter rewriter;
  private @Nullable DeepSearch deep;

  private Checker(CheckSpec spec, Goal goal, Set<Shortcut> shortcuts, long begun, Session session) {
    this.session = session;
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
    return naming(
        target,
        () -> {
          spec.validate();
          if (spec.isReplay()) {
            ReplayToken token = TokenCodec.parse(spec.get(Setting.REPLAY));
            CheckSpec restored = token.restore(spec);
            return new Checker(
                    restored, token.goal(), token.shortcuts(), begun, new Session(restored))
                .replay(token);
          }
          CheckSpec whole = GuaranteeDefaults.apply(spec);
          if (Combinations.isAskedFor(whole)) {
            return combine(whole, begun).summary();
          }
          try (Session session = new Session(whole)) {
            return withAnyConstruction(whole, each -> searchAndAdvise(each, begun, session));
          }
        });
  }

  /**
   * Finds which of a class's operations are atomic together.
   *
   * @throws BadInputException if the target or a setting is unusable
   */
  public static Atomicity combine(Target target, CheckSpec given) {
    return naming(target, () -> combine(given.with(Setting.TARGET, target), System.nanoTime()));
  }

  /** Tells whether its class alone makes a target a lock or a consensus protocol. */
  public static boolean isLockOrProtocol(Target target) {
    return Kinds.isLockOrProtocol(target);
  }

  private static Atomicity combine(CheckSpec spec, long begun) {
    if (!Goal.of(spec).kind().equals(Kinds.OBJECT)
        || !spec.get(Setting.SCENARIOS).isEmpty()
        || spec.has(Setting.METHODS)) {
      throw new BadInputException(
          "--ops all needs a class with operations, and neither --scenario nor --methods");
    }
    try (Session session = new Session(spec)) {
      return withAnyConstruction(
          spec,
          made ->
              new Combinations(made, begun, each -> search(each, System.nanoTime(), session))
                  .run());
    }
  }

  /** Runs a check with each way to make its subject, until one does not throw. */
  private static <T> T withAnyConstruction(CheckSpec spec, Function<CheckSpec, T> check) {
    if (spec.has(Setting.ARGUMENTS)
        || spec.has(Setting.GUARANTEE)
        || Goal.of(spec).kind().equals(Kinds.PROGRAM)) {
      return check.apply(spec);
    }
    Subject subject = spec.operatedClass();
    // A token stores the way, as a later release may prefer another.
    String first =
        subject.hasPlainConstructor()
            ? null
            : subject.waysToMake().stream().findFirst().orElse(null);
    try {
      return check.apply(spec.with(Setting.ARGUMENTS, first));
    } catch (BadInputException failure) {
      List<String> ways =
          failure.getCause() instanceof Invoker.ConstructionFailed
              ? subject.waysToMake()
              : List.of();
      for (String way :
          ways.stream().filter(each -> !each.equals(first)).limit(MOST_CONSTRUCTIONS).toList()) {
        try {
          return check.apply(spec.with(Setting.ARGUMENTS, way));
        } catch (BadInputException e) {
          if (!(e.getCause() instanceof Invoker.ConstructionFailed)) {
            throw e;
          }
        }
      }
      throw failure;
    }
  }

  private static Outcome searchAndAdvise(CheckSpec spec, long begun, Session session) {
    Outcome outcome = search(spec, begun, session);
    boolean lacksProgress =
        PropertyGroups.PROGRESS.stream()
            .anyMatch(each -> outcome.properties().get(each) == Verdict.VIOLATED);
    ThreadIds.Mended mended =
        lacksProgress && spec.get(Setting.ADVISES)
            ? ThreadIds.mend(spec.get(Setting.TARGET))
            : null;
    if (mended != null
        && search(spec.with(Setting.TARGET, mended.target()).with(Setting.ADVISES, false), begun)
                .verdict()
            == Verdict.HOLDS) {
      outcome.bounds().warn(ThreadIds.ADVICE.formatted(mended.owner()));
    }
    return outcome;
  }

  /** Puts the target's name before the message of any rejection. */
  private static <T> T naming(Target target, Supplier<T> check) {
    try {
      return check.get();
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

  /** Tells whether a check would make calls of its own, to see whether they are linearizable. */
  public static boolean isPlainObject(Target target, CheckSpec given) {
    try {
      CheckSpec spec = GuaranteeDefaults.apply(given.with(Setting.TARGET, target));
      return !spec.has(Setting.GUARANTEE)
          && !spec.has(Setting.SPECIFICATION)
          && Goal.of(spec).kind().equals(Kinds.OBJECT);
    } catch (BadInputException | LinkageError | TypeNotPresentException e) {
      return false; // The check itself says what is wrong.
    }
  }

  /** Returns the name of the specification that a replay token needs, or null. */
  public static @Nullable String specificationIn(String token) {
    return TokenCodec.parse(token).specification();
  }

  private static Outcome search(CheckSpec spec, long begun) {
    try (Session session = new Session(spec)) {
      return search(spec, begun, session);
    }
  }

  /** Searches with every shortcut that may fit, and again without each that proves not to. */
  private static Outcome search(CheckSpec spec, long begun, Session session) {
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
    shortcuts.removeAll(session.unfit);
    while (true) {
      try {
        return new Checker(spec, goal, shortcuts, begun, session).search();
      } catch (Shortcut.Unfit unfit) {
        if (!shortcuts.remove(unfit.shortcut())) {
          throw new IllegalStateException(unfit);
        }
        session.unfit.add(unfit.shortcut());
      }
    }
  }

  private Outcome search() {
    try (Workers workers = workers(spec.get(Setting.JOBS))) {
      for (Goal part : plans.keySet()) {
        FailingCase found = searchOrReject(part, workers);
        if (found != null) {
          Outcome outcome = present(part, found, workers);
          session.keep(workers);
          return outcome;
        } else if (stoppedBy != null) {
          break;
        }
      }
      FailingCase racy = stats.races.before(Long.MAX_VALUE);
      race = racy == null ? null : new Confirmation(spec, workers).raceIn(racy, goal);
      session.keep(workers);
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

  private @Nullable FailingCase searchOrReject(Goal part, Workers workers) {
    try {
      return search(part, workers);
    } catch (BadInputException e) {
      // Other arguments or operations may be tried next.
      if (workers.haveNoHelpers()) {
        session.keep(workers);
      }
      throw e;
    }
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
      FailingCase deeper = deepen(workers);
      if (deeper != null) {
        return deeper;
      }
      held.addAll(part.properties());
    } else if (stats.allowsPassing() && couldPass) {
      passed.addAll(part.properties());
    } else if (stoppedBy == null && stats.leftUncovered && !spec.has(Setting.SCHEDULES)) {
      stoppedBy = Inconclusive.of(Cause.ONLY_SAMPLED);
    }
    return null;
  }

  /** Goes beyond the bounds, unless the user has chosen the schedules. One shard does for all. */
  private @Nullable FailingCase deepen(Workers workers) {
    if (!spec.get(Setting.DEEP)
        || spec.strategy() != StrategyName.AUTO
        || spec.get(Setting.SHARD).number() > 1) {
      return null;
    }
    DeepSearch search = new DeepSearch(plan, stats.steps.sum());
    deep = deep == null ? search : deep;
    return workers.onFirst(worker -> Optional.ofNullable(search.run(worker))).orElse(null);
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
              seeksModes ? withArrays(new ModeAdviser(spec, goal, workers).advise(best)) : null));
    } catch (Cancelled e) {
      stoppedBy =
          Inconclusive.of(
              workers.wasInterrupted() ? Cause.INTERRUPTED : Cause.OUT_OF_TIME_TO_CONFIRM);
      return outcome(null, null);
    }
  }

  private Outcome.@Nullable Suggestion withArrays(Outcome.@Nullable Suggestion found) {
    return found == null
        ? null
        : new Outcome.Suggestion(
            found.edits(), found.isChecked(), ArrayFields.behind(found.edits().keySet(), target));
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
    Workers workers =
        session.workers(
            shortcuts,
            count,
            begun + spec.get(Setting.TIME).toNanos(),
            this::showProgress,
            !goal.kind().equals(Kinds.PROGRAM));
    rewriter = workers.rewriter();
    return workers;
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
    if (!spec.isReplay() && !spec.has(Setting.GUARANTEE)) {
      planned.line("read as", Kinds.readingOf(goal.kind(), spec));
    }
    if (deep != null) {
      deep.describe(planned);
    }
    if (rewriter != null && !isViolated) {
      Coverage.addCode(planned, spec, rewriter);
    }
    return Coverage.complete(planned, spec, stats, isViolated);
  }
}

package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks combinations of all of a class's operations, the smallest first, past any violation. */
final class Combinations {
  // All operations at once would have far too many scenarios, and the first violation would hide
  // the others. So they are tried alone, in pairs, and in threes around the core: the operations of
  // the class's JDK interface, or else the first few. That is done with one call for each thread,
  // and then within the full bounds. One operation of each counterexample is then dropped. What is
  // left in the end is checked together, and only that check can say "holds".

  private static final String ALL = "all";
  private static final int CORE_WITHOUT_INTERFACE = 3;

  /** One combination may take this part of the time that is left, so that it starves no other. */
  private static final int SHARE_OF_ONE = 8;

  private static final int SHARE_OF_THE_CORE = 2;

  /** After these, the operation can be checked in no combination. */
  private static final Set<Cause> DISQUALIFYING =
      Set.of(
          Cause.UNCONTROLLED,
          Cause.NONDETERMINISTIC,
          Cause.DIVERGED,
          Cause.STUCK,
          Cause.MEET_BY_CHANCE,
          Cause.TOO_MANY_STEPS,
          Cause.TOO_MANY_ROUNDS,
          Cause.STACK_OVERFLOW,
          Cause.SUBJECT_OUT_OF_MEMORY,
          Cause.TOO_MANY_OBJECTS,
          Cause.TOO_MANY_THREADS);

  /** These keep a search from proving anything, but not from finding a fault. */
  private static final Set<Cause> LEAVE_SCHEDULES_VALID =
      Set.of(Cause.UNOBSERVED, Cause.OUT_OF_TIME, Cause.UNCOMPARABLE, Cause.FORGETFUL_STUB);

  private final CheckSpec spec;
  private final Function<CheckSpec, Outcome> search;
  private final long begun;
  private final List<Operation> all;
  private final List<Operation> standard;
  private final List<Operation> core;
  private final List<Operation> rest;
  private final List<Atomicity.Conflict> conflicts = new ArrayList<>();
  private final List<String> conclusions = new ArrayList<>();
  private final List<Inconclusive> obstacles = new ArrayList<>();
  private @Nullable Outcome last;
  private boolean exercised;
  private int tried;
  private long executions;
  private long steps;
  private long scenarios;
  private long complete;

  /** How far one search goes. */
  private enum Depth {
    ONE_CALL_EACH,
    ONE_CALL_EACH_AND_DEEP,
    FULL,
    FULL_AND_DEEP
  }

  Combinations(CheckSpec spec, long begun, Function<CheckSpec, Outcome> search) {
    this.spec = spec;
    this.begun = begun;
    this.search = search;
    Subject subject = spec.operatedClass();
    Set<String> inRoles =
        !spec.has(Setting.ROLES)
            ? null
            : Role.parse(spec.get(Setting.ROLES), subject).stream()
                .flatMap(role -> role.operations().stream())
                .map(Operation::signature)
                .collect(Collectors.toSet());
    all =
        subject.allOperations().stream()
            .filter(spec.get(Setting.CANDIDATES))
            .filter(each -> inRoles == null || inRoles.contains(each.signature()))
            .toList();
    if (all.isEmpty()) {
      throw new BadInputException("has no public operation whose arguments the checker can make");
    }
    standard = subject.standardOperations().stream().filter(all::contains).toList();
    core =
        !standard.isEmpty()
            ? standard
            : all.stream()
                .sorted(
                    Comparator.comparing((Operation each) -> each.parameters().isEmpty())
                        .thenComparing(each -> !each.returnsVoid()))
                .limit(CORE_WITHOUT_INTERFACE)
                .toList();
    rest = new ArrayList<>(core);
    all.stream().filter(each -> !core.contains(each)).forEach(rest::add);
  }

  /** Tells whether {@code --ops} says "all", and means no operation of that name. */
  static boolean isAskedFor(CheckSpec spec) {
    return ALL.equals(spec.find(Setting.OPERATIONS)) && spec.operatedClass().named(ALL).isEmpty();
  }

  Atomicity run() {
    List<List<Operation>> singles = rest.stream().map(List::of).toList();
    List<List<Operation>> pairs = extensions(singles, rest);
    List<List<Operation>> triples = extensions(extensions(singles, core), core);
    tryEach(singles.subList(0, core.size()), Depth.ONE_CALL_EACH);
    tryTogether(
        core, Depth.ONE_CALL_EACH_AND_DEEP, rest.size() > core.size() ? SHARE_OF_THE_CORE : 1);
    // What lies within the core has just been covered.
    for (List<List<Operation>> combinations : List.of(singles, pairs, triples)) {
      tryEach(
          combinations.stream().filter(each -> !core.containsAll(each)).toList(),
          Depth.ONE_CALL_EACH);
    }
    if (!core.containsAll(rest)) {
      tryTogether(core, Depth.FULL, SHARE_OF_THE_CORE);
      tryTogether(rest, Depth.ONE_CALL_EACH_AND_DEEP, SHARE_OF_THE_CORE);
      tryEach(triples.stream().filter(each -> !core.containsAll(each)).toList(), Depth.FULL);
    }
    return conclude(tryTogether(rest, Depth.FULL_AND_DEEP, 1));
  }

  /** Returns each distinct set that one more operation makes of one of {@code smaller}. */
  private List<List<Operation>> extensions(List<List<Operation>> smaller, List<Operation> more) {
    Set<List<Operation>> larger = new LinkedHashSet<>();
    for (List<Operation> combination : smaller) {
      more.stream()
          .filter(each -> !combination.contains(each))
          .forEach(
              extra ->
                  larger.add(
                      rest.stream()
                          .filter(each -> each.equals(extra) || combination.contains(each))
                          .toList()));
    }
    return larger.stream()
        .sorted(
            Comparator.comparingLong(
                each -> each.stream().filter(one -> !core.contains(one)).count()))
        .toList();
  }

  private void tryEach(List<List<Operation>> combinations, Depth depth) {
    for (List<Operation> combination : combinations) {
      if (rest.containsAll(combination) && hasTime()) {
        check(combination, depth, SHARE_OF_ONE);
      }
    }
  }

  /** Checks what is left of some operations, again after each that is dropped. */
  private @Nullable Outcome tryTogether(List<Operation> operations, Depth depth, int share) {
    while (hasTime() && !Collections.disjoint(operations, rest)) {
      int before = rest.size();
      Outcome outcome = check(rest.stream().filter(operations::contains).toList(), depth, share);
      if (rest.size() == before) {
        return outcome;
      }
    }
    return null;
  }

  private @Nullable Outcome check(List<Operation> combination, Depth depth, int share) {
    showProgress(combination);
    Outcome outcome;
    try {
      outcome = search.apply(specFor(combination, depth, share));
    } catch (BadInputException e) {
      if (e.getCause() instanceof Invoker.ConstructionFailed || (tried == 0 && rest.size() == 1)) {
        throw e;
      }
      setAside(
          combination, Inconclusive.of(Cause.CANNOT_BE_CALLED, String.valueOf(e.getMessage())));
      return null;
    }
    tried++;
    executions += outcome.effort().executions();
    steps += outcome.effort().steps();
    complete += outcome.effort().complete();
    scenarios += Objects.requireNonNullElse(outcome.effort().scenarios(), 1L);
    exercised |=
        outcome.verdict() != Verdict.UNDECIDED
            || outcome.hasPassed()
            || (outcome.effort().complete() > 0
                && outcome.obstacles().stream()
                    .allMatch(each -> LEAVE_SCHEDULES_VALID.contains(each.cause())));
    if (isAlone(outcome)) {
      setAside(combination, Inconclusive.of(Cause.DIFFERS_ALONE));
      return null;
    }
    last = outcome;
    if (outcome.evidence() != null) {
      blame(combination, outcome);
    } else {
      outcome.obstacles().stream()
          .filter(each -> DISQUALIFYING.contains(each.cause()))
          .findFirst()
          .ifPresent(each -> setAside(combination, each));
    }
    return outcome;
  }

  /**
   * Tells whether the class disagrees with itself, in a counterexample with no concurrent calls.
   */
  private boolean isAlone(Outcome outcome) {
    Outcome.Evidence evidence = outcome.evidence();
    return evidence != null
        && outcome.properties().get(Property.LINEARIZABLE) == Verdict.VIOLATED
        && !spec.has(Setting.SPECIFICATION)
        && !evidence.counterexample().scenario().contains(" || ");
  }

  private CheckSpec specFor(List<Operation> combination, Depth depth, int share) {
    // The first search also loads the classes.
    Duration time = timeLeft().dividedBy(tried == 0 ? 1 : share);
    CheckSpec narrowed =
        spec.with(
                Setting.OPERATIONS,
                combination.stream().map(Operation::signature).collect(Collectors.joining(",")))
            .with(Setting.TIME, time.isNegative() ? Duration.ZERO : time)
            .with(Setting.PROGRESS, share == 1 ? spec.find(Setting.PROGRESS) : null)
            .with(
                Setting.DEEP,
                spec.get(Setting.DEEP)
                    && (depth == Depth.ONE_CALL_EACH_AND_DEEP || depth == Depth.FULL_AND_DEEP));
    if (depth == Depth.FULL || depth == Depth.FULL_AND_DEEP) {
      return narrowed;
    }
    int roles =
        spec.has(Setting.ROLES)
            ? Role.parse(spec.get(Setting.ROLES), spec.operatedClass()).size()
            : 1;
    return narrowed
        .with(Setting.CALLS_PER_THREAD, 1)
        .with(
            Setting.THREADS,
            Math.min(
                Math.max(2, roles),
                Objects.requireNonNullElse(spec.find(Setting.THREADS), Integer.MAX_VALUE)));
  }

  /**
   * The operations of the JDK's interface are what a class is for, so another is suspected first.
   */
  private void blame(List<Operation> combination, Outcome outcome) {
    List<?> signatures =
        outcome.bounds().facts().get(Bounds.INVOLVED) instanceof List<?> listed
            ? listed
            : combination.stream().map(Operation::signature).toList();
    List<Operation> involved =
        signatures.stream()
            .flatMap(
                signature ->
                    combination.stream().filter(each -> each.signature().equals(signature)))
            .toList();
    Operation culprit =
        involved.stream()
            .filter(each -> !standard.contains(each))
            .findFirst()
            .orElse(involved.get(0));
    List<Operation> others = involved.stream().filter(each -> !each.equals(culprit)).toList();
    Property broken =
        outcome.properties().entrySet().stream()
            .filter(each -> each.getValue() == Verdict.VIOLATED)
            .findFirst()
            .orElseThrow()
            .getKey();
    String scenario = requireNonNull(outcome.evidence()).counterexample().scenario();
    conclusions.add(
        nameOf(culprit)
            + (broken == Property.NO_EXCEPTION ? " throws" : " is not " + broken)
            + " beside "
            + (others.isEmpty() ? "itself" : namesOf(others))
            + ": "
            + scenario);
    conflicts.add(new Atomicity.Conflict(culprit.name(), outcome));
    rest.remove(culprit);
  }

  private void setAside(List<Operation> combination, Inconclusive obstacle) {
    Operation suspect =
        combination.stream()
            .filter(
                each ->
                    !obstacle.details().isEmpty()
                        && obstacle.details().get(0) instanceof Call call
                        && call.operation().equals(each))
            .findFirst()
            .orElse(combination.get(combination.size() - 1));
    rest.remove(suspect);
    obstacles.add(obstacle);
    conclusions.add(
        nameOf(suspect)
            + " is undecided ("
            + obstacle.cause().group()
            + "); to see why, use --ops '"
            + combination.stream().map(this::nameOf).collect(Collectors.joining(","))
            + "'");
  }

  private Atomicity conclude(@Nullable Outcome together) {
    boolean holds = together != null && together.verdict() == Verdict.HOLDS;
    if (together != null) {
      obstacles.addAll(together.obstacles());
    } else if (!rest.isEmpty()) {
      obstacles.add(
          Inconclusive.of(
              Thread.currentThread().isInterrupted() ? Cause.INTERRUPTED : Cause.OUT_OF_TIME));
    }
    if (!rest.isEmpty()) {
      String who = conclusions.isEmpty() ? "all together" : "the rest";
      conclusions.add(
          who
              + (holds
                  ? (conclusions.isEmpty() ? " hold: " : " holds: ")
                  : " showed no violation in "
                      + Text.count(tried, "combination")
                      + ", but is undecided: ")
              + namesOf(rest));
    }
    Outcome shown =
        conflicts.stream()
            .map(Atomicity.Conflict::outcome)
            .min(Comparator.comparing(Outcome::harm))
            .orElse(together != null ? together : last);
    if (shown == null) {
      throw new BadInputException(
          "none of its operations could be checked; "
              + (conclusions.size() > 1 || rest.isEmpty()
                  ? conclusions.get(0)
                  : "allow more with --time"));
    }
    boolean isOpen = conflicts.isEmpty() && !obstacles.isEmpty();
    Map<Property, Verdict> verdicts = new EnumMap<>(shown.properties());
    verdicts.replaceAll((property, verdict) -> isOpen ? Verdict.UNDECIDED : verdict);
    Bounds bounds =
        shown
            .bounds()
            .fact(Atomicity.CONCLUSIONS, conclusions)
            .fact("operations", all.stream().map(Operation::name).distinct().toList());
    bounds.facts().put("leftOut", spec.operatedClass().leftOut(all));
    if (conflicts.isEmpty() && together == null) {
      bounds
          .lines()
          .keySet()
          .removeAll(Set.of("operations", "left out", "arguments", "bounds", "always threw"));
    }
    Outcome.Effort effort =
        new Outcome.Effort(
            executions,
            steps,
            scenarios,
            complete,
            null,
            "",
            Duration.ofNanos(System.nanoTime() - begun));
    return new Atomicity(
        new Outcome(
            shown.target(),
            verdicts,
            isOpen ? Set.of() : shown.passed(),
            effort,
            bounds,
            isOpen ? obstacles.stream().distinct().toList() : List.of(),
            shown.evidence(),
            null,
            shown.race()),
        conflicts,
        exercised);
  }

  private void showProgress(List<Operation> combination) {
    Consumer<String> listener = spec.find(Setting.PROGRESS);
    if (listener != null) {
      listener.accept(
          "combination "
              + (tried + 1)
              + ", of "
              + Text.count(combination.size(), "operation")
              + "; "
              + timeLeft().toSeconds()
              + " s left");
    }
  }

  private boolean hasTime() {
    return timeLeft().toMillis() > 0 && !Thread.currentThread().isInterrupted();
  }

  private Duration timeLeft() {
    return spec.get(Setting.TIME).minusNanos(System.nanoTime() - begun);
  }

  private String nameOf(Operation operation) {
    return all.stream().filter(each -> each.name().equals(operation.name())).count() > 1
            && !standard.contains(operation)
        ? operation.signature()
        : operation.name();
  }

  private String namesOf(List<Operation> operations) {
    List<String> names = operations.stream().map(this::nameOf).toList();
    int end = names.size() - 1;
    return end == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, end)) + " and " + names.get(end);
  }
}

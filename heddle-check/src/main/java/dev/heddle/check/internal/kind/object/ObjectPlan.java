package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Harm;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.SequentialBehaviour;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.scenario.ValueType;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Scenarios over a class's operations: the user's own, or all within the bounds. */
public final class ObjectPlan implements Plan {

  private final SubjectSetup setup;
  private final Subject specification;
  private final Call specificationConstructor;
  private final Set<Property> properties;
  private final Conditions conditions;
  private final Deque<Scenario> given;
  private final OperationCoverage coverage = new OperationCoverage();
  private final Comparison comparison;
  private final List<String> brokenContracts = new ArrayList<>();
  private final Set<Operation> completesAlone = new HashSet<>();
  private final List<SequentialBehaviour> behaviour = new ArrayList<>();
  private final AtomicBoolean sawStaleResults = new AtomicBoolean();
  private final AtomicBoolean lagsRealTime = new AtomicBoolean();
  private final boolean namesCalls;
  private final boolean isSharded;
  private boolean widened;
  private @Nullable NetworkOutputs wires;
  private @Nullable Generator generator;

  public ObjectPlan(CheckSpec spec) {
    setup = new SubjectSetup(spec);
    specification =
        !spec.has(Setting.SPECIFICATION)
            ? setup.subject
            : new Subject(spec.get(Setting.SPECIFICATION).type());
    specificationConstructor =
        specification == setup.subject
            ? setup.constructor
            : constructorOf(specification, spec.find(Setting.ARGUMENTS));
    properties = spec.properties();
    comparison =
        new Comparison(new HashSet<>(), new HashSet<>(), specification == setup.subject, true);
    if (!spec.isReplay() && !Collections.disjoint(properties, ScenarioOracle.REGISTER_CONDITIONS)) {
      RegisterConditions.requireRegister(setup.operations);
    }
    conditions = spec.conditions();
    given = new ArrayDeque<>(setup.given);
    namesCalls = spec.namesCalls();
    isSharded = spec.get(Setting.SHARD).count() > 1;
  }

  @Override
  public void prepare(Worker worker) {
    ScenarioOracle.Bench bench = benchOn(worker);
    SequentialSurvey survey =
        new SequentialSurvey(bench.subject(), setup.threads, conditions, coverage);
    if (properties.contains(Property.STEP_PROPERTY)) {
      wires = NetworkOutputs.measure(bench.subject(), setup.threads, conditions, token());
    }
    List<Alphabet> alphabets =
        wires != null && setup.given.isEmpty()
            ? List.of(Alphabet.ofWires(setup.operations, wires.width()))
            : setup.alphabets(survey);
    for (Alphabet alphabet : alphabets) {
      behaviour.add(survey.explore(alphabet));
    }
    if (wires == null) {
      setup.equalHashes(alphabets.get(0), survey).map(survey::explore).ifPresent(behaviour::add);
    }
    comparison.views().addAll(survey.views());
    comparison.randomIds().addAll(survey.randomIds());
    if (specification == setup.subject && setup.given.isEmpty()) {
      brokenContracts.addAll(new JdkContracts(bench.subject(), setup, conditions).breaches());
    }
    OperationCoverage inSpecification = coverage;
    if (specification != setup.subject) {
      inSpecification = new OperationCoverage();
      new SequentialSurvey(bench.specification(), setup.threads, conditions, inSpecification)
          .explore(alphabets.get(0));
    }
    setup.operations.stream().filter(inSpecification::finished).forEach(completesAlone::add);
    generator =
        setup.given.isEmpty() ? new Generator(setup.threads, setup.shapes, behaviour) : null;
  }

  @Override
  public @Nullable Case next() {
    if (generator == null) {
      return given.isEmpty() ? null : caseOf(given.remove(), conditions);
    }
    Scenario scenario = generator.next();
    if (scenario == null) {
      return null;
    }
    // Each scenario has its own seed, so that together they meet many node heights and hash codes.
    int variation = 0;
    for (Scenario.Entry entry : scenario.entries()) {
      variation = variation * 31 + entry.call().hashCode();
    }
    return caseOf(scenario, conditions.withSeed(conditions.seed() + (variation & 0xffff)));
  }

  // For linearizability, two prefixes that reach the same state are interchangeable, since real
  // time puts them before every other call. A weaker condition may reorder a prefix's calls, so
  // each prefix must then be tried. A shard always does that, as it cannot know what the others
  // saw.
  @Override
  public boolean widen() {
    boolean needed =
        sawStaleResults.get()
            || (isSharded && properties.contains(Property.SEQUENTIALLY_CONSISTENT));
    if (generator == null || widened || !needed) {
      return false;
    }
    widened = true;
    generator =
        new Generator(
            setup.threads,
            setup.shapes,
            behaviour.stream().map(SequentialBehaviour::unreduced).toList());
    return true;
  }

  @Override
  public boolean isSingle() {
    return setup.given.size() == 1;
  }

  @Override
  public Case recall(List<String> words, Conditions under) {
    boolean hasWires = properties.contains(Property.STEP_PROPERTY);
    if (hasWires) {
      wires =
          new NetworkOutputs(
              setup.subject.operations(words.get(0)).get(0), Integer.parseInt(words.get(1)));
    }
    Scenario scenario = setup.scenarioOf(words.subList(hasWires ? 2 : 0, words.size()), comparison);
    scenario.entries().forEach(entry -> completesAlone.add(entry.call().operation()));
    return caseOf(scenario, under);
  }

  @Override
  public @Nullable Case without(Case failing, int part) {
    Scenario scenario = requireNonNull(failing.scenario());
    return generator == null || scenario.size() == 1
        ? null
        : caseOf(scenario.without(part), failing.conditions());
  }

  @Override
  public @Nullable Inconclusive unexercised() {
    for (Operation operation : setup.operations) {
      if (!coverage.finished(operation) && (generator != null || !coverage.anyReturned())) {
        return Inconclusive.of(Cause.ONLY_BLOCKS, operation.name());
      }
    }
    if (wires != null && wires.width() == 1) {
      return Inconclusive.of(Cause.ONE_WIRE);
    }
    if (!coverage.anyReturned()) {
      return Inconclusive.of(Cause.ONLY_THREW);
    } else if (!comparesResults()) {
      return null;
    }
    Inconclusive ownIds = generator == null ? null : setup.takesItsOwnIds();
    return ownIds != null
        ? ownIds
        : coverage.sawAnything()
            ? setup.limits.obstacle()
            : Inconclusive.of(Cause.NOTHING_OBSERVABLE);
  }

  @Override
  public List<Case> deepen(Worker worker) {
    if (generator == null
        || wires != null
        || setup.shapes.threads() < 2
        || !Collections.disjoint(properties, ScenarioOracle.REGISTER_CONDITIONS)) {
      return List.of();
    }
    return new DeepStates(
            benchOn(worker).subject(),
            setup,
            behaviour.get(0).observers(),
            conditions,
            specification != setup.subject)
        .scenarios().stream().map(scenario -> caseOf(scenario, conditions)).toList();
  }

  private boolean comparesResults() {
    return !Collections.disjoint(properties, PropertyGroups.CONSISTENCY);
  }

  /** Says which operations the counterexample needs, and how much harm it shows. */
  private void addFault(Bounds bounds, OperationCoverage.Shown shown) {
    Scenario scenario = shown.scenario();
    Scenario rivalry = scenario.upToLastRivalry();
    int stage = rivalry.get(rivalry.size() - 1).stage();
    // The scenario is minimal, so a read that is left among the concurrent calls is the evidence.
    Predicate<Scenario.Entry> isRacingRead =
        entry ->
            entry.stage() == stage
                && !behaviour.isEmpty()
                && behaviour.get(0).observers().contains(entry.call().operation());
    boolean restsOnRead = scenario.entries().stream().anyMatch(isRacingRead);
    Comparator<Scenario.Entry> suspectsFirst =
        Comparator.comparing((Scenario.Entry entry) -> !isRacingRead.test(entry))
            .thenComparing(entry -> entry.stage() != stage);
    bounds
        .fact(
            Bounds.INVOLVED,
            scenario.entries().stream()
                .sorted(suspectsFirst)
                .map(entry -> entry.call().operation().signature())
                .distinct()
                .toList())
        .fact(
            Bounds.HARM,
            (shown.isException()
                    ? Harm.EXCEPTION
                    : restsOnRead ? Harm.INCONSISTENT_READ : Harm.LOST_UPDATE)
                .toString());
  }

  private void addAssumptions(Bounds bounds) {
    if (comparesResults() && specification == setup.subject) {
      bounds.assume(
          "the class is its own specification, so a fault that shows in calls made one at a time is not found");
    }
    if (comparesResults()) {
      setup.limits.assumptions().forEach(bounds::assume);
    }
    if (setup.operations.stream()
        .flatMap(each -> each.parameters().stream())
        .anyMatch(ValueType::isFunctionWithResult)) {
      bounds.assume("a function that returns a value may be called any number of times");
    }
    if (behaviour.stream().anyMatch(each -> each.alphabet().hasEqualHashes())) {
      bounds.line("equal hashes", "such keys only in scenarios of 2 threads with 1 call each");
    }
    brokenContracts.forEach(bounds::warn);
  }

  @Override
  public String reach() {
    return generator == null
        ? ""
        : "; it had reached those of " + generator.currentSize() + " calls, final calls aside";
  }

  @Override
  public Bounds bounds() {
    Bounds bounds = setup.bounds();
    addAssumptions(bounds);
    OperationCoverage.Shown shown = coverage.shown();
    if (shown != null) {
      addFault(bounds, shown);
    }
    if (specification != setup.subject) {
      bounds.line("specification", Construction.describe(specification, specificationConstructor));
    }
    if (generator != null
        && conditions.spurious()
        && setup.operations.stream().anyMatch(Operation::isWeakCompareAndSet)) {
      bounds.line("weak CAS", "nothing fails or wakes spuriously in a scenario that calls one");
    }
    if (lagsRealTime.get()) {
      bounds
          .fact(Bounds.PRECEDENCE, "happens-before")
          .line(
              "weaker sense",
              "a call may miss one that has returned but does not happen before it, and a \"full\" or \"empty\" need only suit the calls that do");
    }
    if (wires != null) {
      bounds
          .fact("wires", wires.width())
          .line("wires", wires.width() + ", as many as tokens were seen to leave on");
    }
    if (!setup.given.isEmpty()) {
      return bounds.line("bounds", "every schedule of " + setup.describeGiven());
    }
    return bounds
        .fact("opsPerThread", setup.shapes.callsOfTwo())
        .fact("prefix", Shapes.PREFIX)
        .line(
            "arguments",
            behaviour.stream()
                .flatMap(each -> each.alphabet().describe())
                .distinct()
                .collect(joining(", ")))
        .line("always threw", String.join(", ", setup.namesOf(coverage::onlyThrew)))
        .line(
            "read at the end",
            String.join(", ", setup.namesOf(comparison.views()::contains))
                + (comparison.views().isEmpty() ? "" : " (live views)"))
        .line(
            "bounds",
            setup.shapes.describe(setup.threads.size())
                + ", after up to "
                + Shapes.PREFIX
                + " calls and before calls that read the final state");
  }

  /** A specification takes the subject's arguments if it can, and else its own defaults. */
  private static Call constructorOf(Subject specification, @Nullable String arguments) {
    try {
      return specification.constructor(arguments);
    } catch (BadInputException e) {
      return specification.constructor(null);
    }
  }

  private Case caseOf(Scenario scenario, Conditions usual) {
    // Such a call promises no result that a sequential order could explain.
    boolean mayFail =
        scenario.entries().stream()
            .anyMatch(entry -> entry.call().operation().isWeakCompareAndSet());
    Conditions calm = mayFail && generator != null ? usual.withoutSpurious() : usual;
    // A searched draw takes the ends of its range, and so would give two calls the same id.
    boolean drawsIds =
        scenario.entries().stream()
            .anyMatch(entry -> comparison.randomIds().contains(entry.call().operation()));
    Conditions under = drawsIds ? calm.withDraws(0) : calm;
    return new Case(
        worker -> new ScenarioOracle(benchOn(worker), scenario, under),
        under,
        () -> wordsOf(scenario),
        scenario);
  }

  private List<String> wordsOf(Scenario scenario) {
    List<String> words = SubjectSetup.wordsOf(scenario, comparison);
    if (wires != null) {
      words.addAll(0, List.of(wires.token().signature(), Integer.toString(wires.width())));
    }
    return words;
  }

  private Operation token() {
    if (!namesCalls && setup.operations.size() > 1) {
      throw new BadInputException(
          "for step-property, name the operation that returns a token's output wire with --ops, and after it any for antitokens");
    }
    List<Operation> named = setup.threads.get(0).operations();
    return (named.isEmpty() ? setup.operations : named).get(0);
  }

  private ScenarioOracle.Bench benchOn(Worker worker) {
    return worker.own(
        this,
        ScenarioOracle.Bench.class,
        () -> {
          Invoker invoker = setup.invokerOn(worker);
          Invoker judge =
              specification == setup.subject
                  ? setup.invokerOn(worker.plain)
                  : new Invoker(
                      worker.plain.machine,
                      worker.plain.sandbox,
                      specification,
                      specificationConstructor);
          return new ScenarioOracle.Bench(
              invoker,
              judge,
              comparison,
              completesAlone,
              coverage,
              properties,
              () -> requireNonNull(wires),
              sawStaleResults,
              lagsRealTime);
        });
  }
}

package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.check.internal.judge.Exercised;
import dev.heddle.check.internal.judge.Invoker;
import dev.heddle.check.internal.judge.ScenarioCheck;
import dev.heddle.check.internal.judge.Survey;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Habits;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Scenarios over a class's operations: the user's one, or all within the bounds. */
final class ClassPlan implements Plan {
  private final Subject subject;
  private final Call constructor;
  private final Subject specification;
  private final Call specificationConstructor;
  private final Set<Property> properties;
  private final Conditions conditions;
  private final Shapes shapes;
  private final List<Role> threads;
  private final List<Operation> operations;
  private final @Nullable String roles;
  private final @Nullable Scenario given;
  private final Exercised exercised = new Exercised();
  private final Set<Operation> views = new HashSet<>();
  private final Set<Operation> completesAlone = new HashSet<>();
  private final List<Habits> habits = new ArrayList<>();
  private @Nullable Generator generator;
  private boolean handedOutGiven;

  ClassPlan(Target target, Options options, Request request) {
    subject = new Subject(target.type());
    constructor = subject.constructor(request.arguments());
    specification =
        options.specification == null ? subject : new Subject(options.specification.type());
    specificationConstructor =
        specification == subject ? constructor : constructorOf(specification, request.arguments());
    properties = request.properties();
    conditions = options.conditions();
    roles = request.roles();
    List<Role> stated = rolesOf(request, options.scenario != null || options.replay != null);
    shapes = Shapes.of(options.threads, request.callsPerThread(), stated.size());
    threads = Generator.threadsFor(stated, shapes);
    given = options.scenario == null ? null : Scenario.parse(options.scenario, subject, stated);
    operations =
        (given == null
                ? stated.stream().flatMap(role -> role.operations().stream())
                : given.entries().stream().map(entry -> entry.call().operation()))
            .distinct()
            .toList();
  }

  static String describe(Subject subject, Call constructor) {
    return "new "
        + subject.type().getSimpleName()
        + "("
        + String.join(", ", constructor.arguments())
        + ")";
  }

  @Override
  public void prepare(Worker worker) {
    ScenarioCheck.Bench bench = benchOn(worker);
    Survey survey = new Survey(bench.subject(), threads, conditions, exercised);
    List<Alphabet> alphabets = given != null ? List.of(Alphabet.of(given)) : alphabets(survey);
    for (Alphabet alphabet : alphabets) {
      habits.add(survey.explore(alphabet));
    }
    views.addAll(survey.views());
    Exercised inSpecification = exercised;
    if (specification != subject) {
      inSpecification = new Exercised();
      new Survey(bench.specification(), threads, conditions, inSpecification)
          .explore(alphabets.get(0));
    }
    operations.stream().filter(inSpecification::finished).forEach(completesAlone::add);
    generator = given == null ? new Generator(threads, shapes, habits) : null;
  }

  @Override
  public @Nullable Case next() {
    if (given != null) {
      boolean first = !handedOutGiven;
      handedOutGiven = true;
      return first ? caseOf(given, conditions) : null;
    }
    Scenario scenario = requireNonNull(generator).next();
    if (scenario == null) {
      return null;
    }
    // A seed for each scenario, so that together they meet many node heights and hash codes.
    int variation = 0;
    for (Scenario.Entry entry : scenario.entries()) {
      variation = variation * 31 + entry.call().hashCode();
    }
    return caseOf(scenario, conditions.withSeed(conditions.seed() + (variation & 0xffff)));
  }

  @Override
  public boolean isSingle() {
    return given != null;
  }

  @Override
  public Case recall(List<String> words, Conditions under) {
    List<Scenario.Entry> entries = new ArrayList<>();
    for (Iterator<String> word = words.iterator(); word.hasNext(); ) {
      String[] place = word.next().split(" ", -1);
      List<String> arguments = new ArrayList<>();
      while (arguments.size() < Integer.parseInt(place[3])) {
        arguments.add(word.next());
      }
      Call call = subject.call(place[2], arguments, List.of());
      entries.add(new Scenario.Entry(Integer.parseInt(place[0]), Integer.parseInt(place[1]), call));
      completesAlone.add(call.operation());
      if (place.length > 4) {
        views.add(call.operation());
      }
    }
    return caseOf(new Scenario(entries), under);
  }

  @Override
  public @Nullable Case without(Case failing, int part) {
    Scenario scenario = requireNonNull(failing.scenario());
    return given != null || scenario.size() == 1
        ? null
        : caseOf(scenario.without(part), failing.conditions());
  }

  @Override
  public @Nullable String unexercised() {
    for (Operation operation : operations) {
      if (!exercised.finished(operation) && (given == null || !exercised.anyReturned())) {
        return ScenarioCheck.onlyBlocks(operation);
      }
    }
    return exercised.anyReturned()
        ? null
        : "threw from every call, so nothing was exercised. Give other arguments with --new, or"
            + " other calls with --ops or --scenario";
  }

  @Override
  public String reach() {
    return generator == null
        ? ""
        : "; it had reached those of " + generator.currentSize() + " calls, final calls aside";
  }

  @Override
  public Bounds bounds() {
    Bounds bounds = new Bounds().line("subject", describe(subject, constructor));
    if (specification != subject) {
      bounds.line("specification", describe(specification, specificationConstructor));
    }
    List<String> names = namesOf(operation -> true);
    bounds.fact("new", String.join(", ", constructor.arguments())).fact("operations", names);
    if (given != null) {
      return bounds
          .fact("threads", given.threads())
          .fact("scenario", given.toString())
          .line("bounds", "every schedule of " + given);
    }
    if (roles != null) {
      bounds.fact("roles", roles).line("roles", roles);
    }
    return bounds
        .fact("threads", Math.min(shapes.threads(), threads.size()))
        .fact("opsPerThread", shapes.callsOfTwo())
        .fact("prefix", Shapes.PREFIX)
        .fact("leftOut", subject.leftOut(operations))
        .line("operations", String.join(", ", names))
        .line(
            "arguments",
            habits.stream()
                .flatMap(each -> each.alphabet().describe())
                .distinct()
                .collect(joining(", ")))
        .line("left out", String.join(", ", subject.leftOut(operations)))
        .line("always threw", String.join(", ", namesOf(exercised::onlyThrew)))
        .line(
            "not compared",
            String.join(", ", namesOf(views::contains)) + (views.isEmpty() ? "" : " (live views)"))
        .line(
            "bounds",
            shapes.describe(threads.size())
                + ", after up to "
                + Shapes.PREFIX
                + " calls and before calls that read the final state");
  }

  private List<String> namesOf(Predicate<Operation> wanted) {
    return operations.stream().filter(wanted).map(Operation::name).distinct().toList();
  }

  private List<Role> rolesOf(Request request, boolean hasOwnCalls) {
    List<Operation> listed =
        request.operations() == null ? null : subject.operations(request.operations());
    if (roles == null) {
      return List.of(
          new Role(
              listed != null ? listed : hasOwnCalls ? List.of() : subject.defaultOperations(),
              true));
    }
    List<Role> stated = new ArrayList<>();
    for (Role role : Role.parse(roles, subject)) {
      List<Operation> allowed =
          role.operations().stream()
              .filter(
                  each ->
                      listed == null
                          || listed.stream()
                              .anyMatch(other -> other.signature().equals(each.signature())))
              .toList();
      if (!allowed.isEmpty()) {
        stated.add(new Role(allowed, role.several()));
      }
    }
    if (stated.isEmpty()) {
      throw new BadInputException(
          "none of --ops is in the roles '" + roles + "'; change --ops or --roles");
    }
    return stated;
  }

  private List<Alphabet> alphabets(Survey survey) {
    if (Alphabet.onlyStoresPayloads(subject.type(), operations)) {
      List<Alphabet> fresh = Alphabet.of(subject.type(), operations, true);
      if (survey.ignoresPayloads(fresh.get(0))) {
        return fresh;
      }
    }
    return Alphabet.of(subject.type(), operations, false);
  }

  /** A specification takes the subject's arguments if it can, and else its own defaults. */
  private static Call constructorOf(Subject specification, @Nullable String arguments) {
    try {
      return specification.constructor(arguments);
    } catch (BadInputException e) {
      return specification.constructor(null);
    }
  }

  private Case caseOf(Scenario scenario, Conditions under) {
    return new Case(
        worker -> new ScenarioCheck(benchOn(worker), scenario, under),
        under,
        () -> wordsOf(scenario),
        scenario);
  }

  private List<String> wordsOf(Scenario scenario) {
    List<String> words = new ArrayList<>();
    for (Scenario.Entry entry : scenario.entries()) {
      Operation operation = entry.call().operation();
      words.add(
          "%d %d %s %d%s"
              .formatted(
                  entry.stage(),
                  entry.thread(),
                  operation.signature(),
                  entry.call().arguments().size(),
                  views.contains(operation) ? " view" : ""));
      words.addAll(entry.call().arguments());
    }
    return words;
  }

  private ScenarioCheck.Bench benchOn(Worker worker) {
    return worker.own(
        this,
        ScenarioCheck.Bench.class,
        () -> {
          Invoker invoker = new Invoker(worker.machine, worker.sandbox, subject, constructor);
          Invoker judge =
              specification == subject
                  ? invoker
                  : new Invoker(
                      worker.machine, worker.sandbox, specification, specificationConstructor);
          return new ScenarioCheck.Bench(
              invoker, judge, views, completesAlone, exercised, properties);
        });
  }
}

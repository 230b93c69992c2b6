package dev.heddle.check.internal.kind.object;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.ComparisonLimits;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A class, how it is made, and which thread may call what. */
public final class SubjectSetup {

  final Subject subject;
  final Call constructor;
  final Shapes shapes;

  /** One role for each thread that may run. */
  final List<Role> threads;

  /** The user's own scenarios, if any. */
  final List<Scenario> given = new ArrayList<>();

  final List<Operation> operations;
  final ComparisonLimits limits = new ComparisonLimits();

  private final @Nullable String roles;
  private final boolean triesEqualHashes;

  SubjectSetup(CheckSpec spec) {
    subject = spec.operatedClass();
    triesEqualHashes = spec.get(Setting.DEEP);
    roles = spec.find(Setting.ROLES);
    Construction.constructor(
        subject, spec.find(Setting.ARGUMENTS), 2); // Its fault is the first to name.
    List<Role> stated = rolesOf(subject, spec);
    shapes =
        Shapes.of(spec.find(Setting.THREADS), spec.find(Setting.CALLS_PER_THREAD), stated.size());
    constructor = Construction.constructor(subject, spec.find(Setting.ARGUMENTS), shapes.threads());
    threads = Generator.threadsFor(stated, shapes);
    spec.get(Setting.SCENARIOS).forEach(text -> given.add(Scenario.parse(text, subject, stated)));
    operations =
        (given.isEmpty()
                ? stated.stream().flatMap(role -> role.operations().stream())
                : given.stream()
                    .flatMap(scenario -> scenario.entries().stream())
                    .map(entry -> entry.call().operation()))
            .distinct()
            .toList();
  }

  Invoker invokerOn(Worker worker) {
    return worker.own(
        this,
        Invoker.class,
        () -> new Invoker(worker.machine, worker.sandbox, subject, constructor, limits));
  }

  /** Returns why calls with made-up ids would find nothing, if the subject makes its own. */
  @Nullable Inconclusive takesItsOwnIds() {
    Predicate<Operation> takesId =
        operation -> operation.parameters().stream().anyMatch(type -> type.raw() == UUID.class);
    Optional<Operation> maker =
        operations.stream()
            .filter(
                operation ->
                    operation.member() instanceof Method method
                        && method.getReturnType() == UUID.class
                        && !takesId.test(operation))
            .findFirst();
    // A container of ids, such as a queue, hands out only those that it was given.
    return maker.isEmpty() || Collection.class.isAssignableFrom(subject.type())
        ? null
        : operations.stream()
            .filter(takesId)
            .findFirst()
            .map(
                taker -> Inconclusive.of(Cause.TAKES_ITS_OWN_IDS, taker.name(), maker.get().name()))
            .orElse(null);
  }

  /** Returns the alphabets to go through. */
  List<Alphabet> alphabets(SequentialSurvey survey) {
    if (!given.isEmpty()) {
      return List.of(Alphabet.of(given));
    }
    if (Alphabet.onlyStoresPayloads(subject.type(), operations)) {
      List<Alphabet> fresh = Alphabet.of(subject.type(), operations, true);
      if (survey.ignoresPayloads(fresh.get(0))) {
        return fresh;
      }
    }
    return Alphabet.of(subject.type(), operations, false);
  }

  /** Returns the alphabet of keys with equal hash codes, to follow {@code usual}, if it applies. */
  Optional<Alphabet> equalHashes(Alphabet usual, SequentialSurvey survey) {
    return !given.isEmpty() || !triesEqualHashes
        ? Optional.empty()
        : Alphabet.ofEqualHashes(
                subject.type(),
                operations,
                usual.calls().stream().anyMatch(Alphabet::hasFreshValue))
            .filter(survey::accepts);
  }

  /** Returns what every search of this class covers. */
  Bounds bounds() {
    Bounds bounds =
        new Bounds()
            .line("subject", Construction.describe(subject, constructor))
            .fact("new", String.join(", ", constructor.arguments()))
            .fact("operations", namesOf(operation -> true));
    if (constructor.arguments().stream()
        .anyMatch(each -> each.matches("(?s)(.*[(, ])?(stub|f)([,)].*)?"))) {
      bounds.assume(
          "a stub or f that the subject is made with keeps no state, and answers by its arguments alone");
    }
    if (!given.isEmpty()) {
      return bounds
          .fact("threads", given.stream().mapToInt(Scenario::threads).max().orElse(0))
          .fact("scenario", describeGiven());
    }
    if (!subject.leftOut(operations).isEmpty()) {
      bounds.assume("no thread calls the operations that are left out");
    }
    if (roles != null) {
      bounds.assume("each thread keeps to its role").fact("roles", roles).line("roles", roles);
    }
    return bounds
        .fact("threads", Math.min(shapes.threads(), threads.size()))
        .fact("leftOut", subject.leftOut(operations))
        .line("operations", String.join(", ", namesOf(operation -> true)))
        .line("left out", String.join(", ", subject.leftOut(operations)));
  }

  String describeGiven() {
    return given.stream().map(Scenario::toString).collect(joining(", and of "));
  }

  List<String> namesOf(Predicate<Operation> wanted) {
    return operations.stream().filter(wanted).map(Operation::name).distinct().toList();
  }

  /** Returns a scenario as words, with remarks on how each call is made and compared. */
  static List<String> wordsOf(Scenario scenario, Comparison comparison) {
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
                  (comparison.views().contains(operation) ? " view" : "")
                      + (comparison.randomIds().contains(operation) ? " ids" : "")
                      + (entry.call().isRepeated() ? " " + entry.call().times() : "")));
      words.addAll(entry.call().arguments());
    }
    return words;
  }

  /** Undoes {@link #wordsOf}, and adds to the sets of {@code comparison}. */
  Scenario scenarioOf(List<String> words, Comparison comparison) {
    List<Scenario.Entry> entries = new ArrayList<>();
    for (Iterator<String> word = words.iterator(); word.hasNext(); ) {
      String[] place = word.next().split(" ", -1);
      List<String> arguments = new ArrayList<>();
      while (arguments.size() < Integer.parseInt(place[3])) {
        arguments.add(word.next());
      }
      List<String> remarks = List.of(place).subList(4, place.length);
      int times =
          remarks.stream().filter(each -> each.matches("\\d+")).mapToInt(Integer::parseInt).sum();
      Call call = subject.call(place[2], arguments, times, List.of());
      entries.add(new Scenario.Entry(Integer.parseInt(place[0]), Integer.parseInt(place[1]), call));
      if (remarks.contains("view")) {
        comparison.views().add(call.operation());
      }
      if (remarks.contains("ids")) {
        comparison.randomIds().add(call.operation());
      }
    }
    return new Scenario(entries);
  }

  public static List<Role> rolesOf(Subject subject, CheckSpec spec) {
    String roles = spec.find(Setting.ROLES);
    List<Operation> listed =
        !spec.has(Setting.OPERATIONS) ? null : subject.operations(spec.get(Setting.OPERATIONS));
    if (roles == null) {
      boolean hasOwnCalls = !spec.get(Setting.SCENARIOS).isEmpty() || spec.isReplay();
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
}

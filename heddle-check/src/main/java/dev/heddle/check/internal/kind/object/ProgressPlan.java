package dev.heddle.check.internal.kind.object;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.SequentialBehaviour;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Threads that call a class's operations for ever: two in any order, more with one call each. */
public final class ProgressPlan implements Plan {
  private static final String ANY_ORDER = "any order";
  private static final String IN_TURN = "in turn";

  private final SubjectSetup setup;
  private final CheckSpec spec;
  private final Set<Property> properties;
  private final Set<Operation> methods = new HashSet<>();
  private final OperationCoverage coverage = new OperationCoverage();
  private final Deque<Case> cases = new ArrayDeque<>();
  private final Set<List<String>> planned = new HashSet<>();

  public ProgressPlan(CheckSpec spec) {
    this.spec = spec;
    setup = new SubjectSetup(spec);
    properties = spec.properties();
    for (Operation named :
        !spec.has(Setting.METHODS)
            ? List.<Operation>of()
            : setup.subject.operations(spec.get(Setting.METHODS))) {
      setup.operations.stream()
          .filter(each -> each.signature().equals(named.signature()))
          .forEach(methods::add);
    }
    for (String name :
        !spec.has(Setting.METHODS)
            ? List.<String>of()
            : setup.subject.operations(spec.get(Setting.METHODS)).stream()
                .map(Operation::name)
                .toList()) {
      if (methods.stream().noneMatch(each -> each.name().equals(name))) {
        throw new BadInputException(
            "--methods names " + name + ", which no thread calls; add it to --ops or --roles");
      }
    }
  }

  @Override
  public void prepare(Worker worker) {
    SequentialSurvey survey =
        new SequentialSurvey(setup.invokerOn(worker), setup.threads, spec.conditions(), coverage);
    GrowthProbe growth = new GrowthProbe(setup.invokerOn(worker), setup.threads, spec.conditions());
    List<SequentialBehaviour> alphabets =
        setup.alphabets(survey).stream().map(survey::explore).toList();
    for (SequentialBehaviour behaviour : alphabets) {
      behaviour.alphabet().calls().forEach(call -> growth.study(call, behaviour.prefixes()));
    }
    Set<Call> growing =
        growth.growing().stream().map(Alphabet::withOneValue).collect(Collectors.toSet());
    EndlessRun.Rules rules = new EndlessRun.Rules(properties, methods, growing, growth.waiting());
    for (Scenario given : setup.given) {
      add(caseOf(rules, given.upToLastRivalry(), false, growth.sizeLimits(), true));
    }
    int most = setup.given.isEmpty() ? Math.min(setup.shapes.threads(), setup.threads.size()) : 0;
    for (int count = Math.min(2, most); count <= most && count > 0; count++) {
      for (SequentialBehaviour behaviour : alphabets) {
        boolean inAnyOrder = count <= 2;
        for (List<List<Call>> calls : assignments(behaviour, 0, count, inAnyOrder)) {
          if (isWorthRunning(behaviour, calls, inAnyOrder)) {
            add(
                caseOf(
                    rules,
                    new Scenario.Builder().together(calls).build(),
                    inAnyOrder,
                    growth.sizeLimits(),
                    inAnyOrder));
          }
        }
      }
    }
  }

  @Override
  public @Nullable Case next() {
    return cases.poll();
  }

  @Override
  public boolean isSingle() {
    return false;
  }

  @Override
  public Case recall(List<String> words, Conditions conditions) {
    Scenario scenario = setup.scenarioOf(words.subList(1, words.size()), Comparison.AT_RETURN);
    EndlessRun.Rules rules = new EndlessRun.Rules(properties, Set.of(), Set.of(), Set.of());
    return caseOf(rules, scenario, words.get(0).equals(ANY_ORDER), List.of(), false)
        .under(conditions);
  }

  @Override
  public @Nullable Inconclusive unexercised() {
    return coverage.anyReturned() || setup.operations.stream().noneMatch(coverage::onlyThrew)
        ? null
        : Inconclusive.of(Cause.ONLY_THREW);
  }

  @Override
  public Bounds bounds() {
    int most = Math.min(setup.shapes.threads(), setup.threads.size());
    String generated =
        Text.count(Math.min(2, most), "thread")
            + " that make any calls for ever"
            + (most > 2 ? ", and " + most + " that each repeat one" : "");
    return setup
        .bounds()
        .endless(
            spec.find(Setting.METHODS),
            setup.given.isEmpty()
                ? generated
                : "the concurrent calls, for ever, of " + setup.describeGiven());
  }

  private void add(Case next) {
    if (planned.add(next.words().get())) {
      cases.add(next);
    }
  }

  private boolean isWorthRunning(
      SequentialBehaviour behaviour, List<List<Call>> calls, boolean inAnyOrder) {
    List<Operation> operations = calls.stream().flatMap(List::stream).map(Call::operation).toList();
    return (methods.isEmpty() || !Collections.disjoint(methods, operations))
        && (inAnyOrder || !behaviour.observers().containsAll(operations));
  }

  /** Returns each way to give calls to {@code count} of the threads from {@code first} on. */
  private List<List<List<Call>>> assignments(
      SequentialBehaviour behaviour, int first, int count, boolean all) {
    if (count == 0) {
      return List.of(List.of());
    }
    List<List<List<Call>>> assignments = new ArrayList<>();
    for (int thread = first; thread + count <= setup.threads.size(); thread++) {
      Role role = setup.threads.get(thread);
      List<Call> calls =
          behaviour.alphabet().calls().stream()
              .filter(call -> role.operations().contains(call.operation()))
              .map(Alphabet::withOneValue)
              .toList();
      if (calls.size() > Scenario.MAX_CALLS / 2) {
        throw new BadInputException(
            "has "
                + calls.size()
                + " different calls, too many to decide progress; name fewer operations with --ops");
      }
      for (List<List<Call>> rest : assignments(behaviour, thread + 1, count - 1, all)) {
        // Of threads in one role, one order will do.
        boolean likeNext = !rest.isEmpty() && role.equals(setup.threads.get(thread + 1));
        int choices =
            all || !likeNext || !calls.contains(rest.get(0).get(0))
                ? calls.size()
                : calls.indexOf(rest.get(0).get(0)) + 1;
        for (List<Call> own :
            all ? List.of(calls) : calls.subList(0, choices).stream().map(List::of).toList()) {
          assignments.add(Stream.concat(Stream.of(own), rest.stream()).toList());
        }
      }
    }
    return assignments;
  }

  private Case caseOf(
      EndlessRun.Rules rules,
      Scenario scenario,
      boolean inAnyOrder,
      List<Integer> sizeLimits,
      boolean mustRecur) {
    return new Case(
        worker -> new EndlessRun(setup.invokerOn(worker), rules, scenario, inAnyOrder),
        spec.conditions().trackingStates(),
        () ->
            Stream.concat(
                    Stream.of(inAnyOrder ? ANY_ORDER : IN_TURN),
                    SubjectSetup.wordsOf(scenario, Comparison.AT_RETURN).stream())
                .toList(),
        null,
        sizeLimits,
        mustRecur);
  }
}

package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.SequentialBehaviour;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.strategy.Dpor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a class's calls one at a time, to learn what the concurrent scenarios should be. */
public final class SequentialSurvey {
  private final Invoker invoker;
  private final List<Role> threads;
  private final Conditions conditions;
  private final OperationCoverage coverage;
  private final Set<Operation> views = new HashSet<>();
  private final Set<Operation> randomIds = new HashSet<>();
  private boolean symmetric = true;
  private boolean sawWrongType;

  private record Reached(List<Call> calls, @Nullable Object state) {}

  public SequentialSurvey(
      Invoker invoker, List<Role> threads, Conditions conditions, OperationCoverage coverage) {
    this.invoker = invoker;
    this.threads = threads;
    this.conditions = conditions.forStudy();
    this.coverage = coverage;
  }

  /** Returns the operations whose result was seen to change after they returned it. */
  public Set<Operation> views() {
    return views;
  }

  /** Returns the operations whose results were seen to depend on a random number. */
  Set<Operation> randomIds() {
    return randomIds;
  }

  /** Tells whether the subject takes an alphabet's values, and casts none to another class. */
  boolean accepts(Alphabet alphabet) {
    sawWrongType = false;
    alphabet.calls().forEach(call -> run(List.of(call, call), false));
    return !sawWrongType;
  }

  /** Tells whether renaming the payloads only renames the results, as it does in a FIFO queue. */
  boolean ignoresPayloads(Alphabet alphabet) {
    for (Call insert : alphabet.calls()) {
      for (Call other : alphabet.calls()) {
        if (Alphabet.hasFreshValue(insert) && !Alphabet.hasFreshValue(other)) {
          Scenario scenario = Generator.sequence(List.of(insert, insert, other, other), threads);
          List<String> ascending = resultsOf(Alphabet.number(scenario, n -> n == 1 ? 77 : 99));
          if (!rename(ascending, "99", "77")
                  .equals(resultsOf(Alphabet.number(scenario, n -> n == 1 ? 99 : 77)))
              || !rename(ascending, "77", "77")
                  .equals(resultsOf(Alphabet.number(scenario, n -> 77)))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Tries every prefix, and keeps one for each state. */
  public SequentialBehaviour explore(Alphabet alphabet) {
    Set<Operation> observers = new HashSet<>();
    alphabet.calls().forEach(call -> observers.add(call.operation()));
    List<Reached> reached = new ArrayList<>();
    reached.add(new Reached(List.of(), stateAfter(run(List.of(), false))));
    Set<Object> states = new HashSet<>(Collections.singleton(reached.get(0).state));
    for (int i = 0; i < reached.size() && reached.get(i).calls.size() < Shapes.PREFIX; i++) {
      Reached from = reached.get(i);
      for (Call call : alphabet.calls()) {
        List<Call> calls = append(from.calls, call);
        ScenarioRun run = run(calls, false);
        Object state = stateAfter(run);
        if (run.result(from.calls.size()) == null) {
          continue;
        }
        if (state == null || !state.equals(from.state)) {
          observers.remove(call.operation());
        }
        if (state == null || states.add(state)) {
          reached.add(new Reached(calls, state));
        }
        Object value = run.rawResult(from.calls.size());
        if (hasDrawn() && !randomIds.contains(call.operation()) && differsBySeed(run)) {
          randomIds.add(call.operation());
        }
        if (value != null
            && !(value instanceof Throwable)
            && Shape.of(value).kind() != Shape.Kind.LEAF) {
          alphabet.calls().forEach(next -> run(append(calls, next), true));
        }
      }
    }
    return new SequentialBehaviour(
        alphabet, reached.stream().map(Reached::calls).toList(), observers, symmetric);
  }

  private boolean hasDrawn() {
    ThreadTable table = invoker.machine().threads;
    return IntStream.range(0, table.count()).anyMatch(thread -> table.get(thread).hasDrawn());
  }

  private boolean differsBySeed(ScenarioRun run) {
    ScenarioRun again = new ScenarioRun(invoker, run.scenario(), Comparison.AT_RETURN, false);
    Specification.runUntilConclusive(
        invoker.machine(), again, new Dpor(), conditions.withSeed(conditions.seed() + 1));
    int last = run.scenario().size() - 1;
    return !Objects.equals(run.result(last), again.result(last));
  }

  private static List<Call> append(List<Call> calls, Call call) {
    List<Call> longer = new ArrayList<>(calls);
    longer.add(call);
    return longer;
  }

  private static List<String> rename(List<String> results, String first, String second) {
    return results.stream()
        .map(text -> text.replace("77", "\0").replace("99", second).replace("\0", first))
        .toList();
  }

  private List<String> resultsOf(Scenario scenario) {
    ScenarioRun run = new ScenarioRun(invoker, scenario, Comparison.AT_RETURN, false);
    execute(run);
    return IntStream.range(0, scenario.size())
        .mapToObj(call -> String.valueOf(run.result(call)))
        .toList();
  }

  private @Nullable Object stateAfter(ScenarioRun run) {
    Object subject = run.subject();
    return subject == null ? null : invoker.machine().snapshot(subject);
  }

  private ScenarioRun run(List<Call> calls, boolean watchingView) {
    Scenario scenario = Alphabet.number(Generator.sequence(calls, threads), value -> value);
    ScenarioRun run = new ScenarioRun(invoker, scenario, Comparison.AT_RETURN, false);
    if (watchingView) {
      run.finishWith(() -> noteIfChanged(run, calls.size() - 2));
    }
    execute(run);
    for (int call = 0; call < calls.size(); call++) {
      coverage.note(calls.get(call).operation(), run.result(call));
      sawWrongType |= run.rawResult(call) instanceof ClassCastException;
    }
    return run;
  }

  private void noteIfChanged(ScenarioRun run, int call) {
    Object now;
    try {
      now = Results.of(run.rawResult(call), requireNonNull(run.subject()), invoker);
    } catch (RuntimeException e) {
      now = Results.thrown(e);
    }
    if (!now.equals(run.result(call))) {
      views.add(run.scenario().get(call).call().operation());
    }
  }

  private void execute(ScenarioRun run) {
    Machine machine = invoker.machine();
    Specification.runUntilConclusive(machine, run, new Dpor(), conditions);
    symmetric &= !machine.execution().dependsOn(Execution.Dependency.THREAD_IDENTITY);
  }
}

package dev.heddle.check.internal.kind.litmus;

import static java.util.stream.Collectors.joining;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.strategy.Dpor;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a test's final states. */
public final class LitmusRun implements Workload {
  private final Litmus test;
  private final Machine machine;
  private final SharedWords memory;
  private final Map<Variable, Long> values = new HashMap<>();

  /**
   * What a search found.
   *
   * @param states each final state as text, and whether it satisfies the formula
   * @param problem why there may be more, if so
   */
  public record Outcome(
      SortedMap<String, Boolean> states, long executions, @Nullable Inconclusive problem) {
    public boolean isAllowed() {
      return states.containsValue(true);
    }
  }

  private LitmusRun(Litmus test, Machine machine, Sandbox sandbox) {
    this.test = test;
    this.machine = machine;
    Stream<String> accessed =
        test.threads.stream()
            .flatMap(List::stream)
            .flatMap(each -> Stream.of(each.target(), each.source()))
            .filter(Operand::isMemory)
            .map(Operand::name);
    Stream<String> named =
        Stream.concat(test.initial.keySet().stream(), test.conclusion.shown.keySet().stream())
            .filter(LitmusRun::isShared)
            .map(Variable::name);
    memory = new SharedWords(sandbox, Stream.concat(accessed, named).distinct().toList());
  }

  public static Outcome search(Litmus test, MemoryModel model, Duration time)
      throws InterruptedException {
    long deadline = System.nanoTime() + time.toNanos();
    FutureTask<Outcome> task =
        new FutureTask<>(
            () -> {
              Sandbox sandbox =
                  new Sandbox(
                      new Rewriter(
                          new ClassSource(Map.of(), LitmusRun.class.getClassLoader()),
                          EnumSet.complementOf(EnumSet.of(Shortcut.SEQUENTIAL_MEMORY))));
              try (Machine machine = new Machine(sandbox, () -> System.nanoTime() - deadline > 0)) {
                return new LitmusRun(test, machine, sandbox).explore(model);
              }
            });
    new Carrier(task, "heddle-litmus").start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  @Override
  public int threads() {
    return test.threads.size();
  }

  @Override
  public int stages() {
    return 3;
  }

  @Override
  public long threadsOf(int stage) {
    return stage == 1 ? (1L << threads()) - 1 : 1;
  }

  @Override
  public boolean stopsOnException() {
    return true;
  }

  @Override
  public void run(int stage, int thread) throws ReflectiveOperationException {
    if (stage == 0) {
      memory.renew(machine);
      values.clear();
      values.putAll(test.initial);
      test.initial.keySet().stream()
          .filter(LitmusRun::isShared)
          .forEach(each -> memory.write(each.name(), values.getOrDefault(each, 0L)));
    } else if (stage == 1) {
      new Processor(thread, values, memory).run(test.threads.get(thread));
    } else {
      for (Variable each : test.conclusion.shown.keySet()) {
        values.put(each, isShared(each) ? memory.read(each.name()) : values.getOrDefault(each, 0L));
      }
    }
  }

  private Outcome explore(MemoryModel model) {
    Conditions conditions =
        new Conditions(0, false, false).under(MemoryRules.of(model, MemoryRules.Races.IGNORED));
    SortedMap<String, Boolean> states = new TreeMap<>();
    Dpor search = new Dpor();
    long executions = 0;
    Execution execution;
    do {
      execution = machine.run(this, search, conditions);
      Ending ending = execution.ending();
      if (ending == Ending.CANCELLED) {
        return new Outcome(states, executions, Inconclusive.of(Cause.OUT_OF_TIME));
      } else if (ending == Ending.TOO_LONG || execution.unobserved() != null) {
        return new Outcome(
            states,
            executions,
            ending == Ending.TOO_LONG ? execution.problem() : execution.unobserved());
      } else if (ending == Ending.COMPLETE) {
        executions++;
        states.put(describeState(), test.conclusion.formula.test(values));
      } else if (ending != Ending.REDUNDANT) {
        throw new IllegalStateException("a litmus test ended as " + ending);
      }
    } while (search.next(execution));
    return new Outcome(states, executions, null);
  }

  private String describeState() {
    return test.conclusion.shown.entrySet().stream()
        .map(each -> each.getValue() + "=" + values.get(each.getKey()) + ";")
        .collect(joining(" "));
  }

  private static boolean isShared(Variable variable) {
    return variable.thread() == Variable.SHARED;
  }
}

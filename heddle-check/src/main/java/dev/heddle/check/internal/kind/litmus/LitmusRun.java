package dev.heddle.check.internal.kind.litmus;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.axioms.LitmusModel;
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
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a test's final states on the machine that runs checks. */
final class LitmusRun implements Workload {
  private final Litmus test;
  private final LitmusModel model;
  private final Machine machine;
  private final SharedWords memory;
  private final List<Processor> processors = new ArrayList<>();
  private Map<Variable, Long> state = Map.of();
  private boolean isCut;
  private @Nullable BadInputException fault;

  private LitmusRun(Litmus test, LitmusModel model, Machine machine, Sandbox sandbox) {
    this.test = test;
    this.model = model;
    this.machine = machine;
    memory = new SharedWords(sandbox);
  }

  static FinalStates search(Litmus test, LitmusModel model, long deadline)
      throws InterruptedException {
    FutureTask<FinalStates> task =
        new FutureTask<>(
            () -> {
              Sandbox sandbox =
                  new Sandbox(
                      new Rewriter(
                          new ClassSource(Map.of(), LitmusRun.class.getClassLoader()),
                          EnumSet.complementOf(EnumSet.of(Shortcut.SEQUENTIAL_MEMORY))));
              try (Machine machine = new Machine(sandbox, () -> System.nanoTime() - deadline > 0)) {
                return new LitmusRun(test, model, machine, sandbox).explore();
              }
            });
    new Carrier(task, "heddle-litmus").start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof BadInputException bad
          ? bad
          : new IllegalStateException(e.getCause());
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
      memory.renew(machine, test.cells.names().size(), test::initialValueOf);
      processors.clear();
      IntStream.range(0, threads())
          .forEach(each -> processors.add(new Processor(test, each, model, memory)));
      isCut = false;
    } else if (stage == 1) {
      try {
        boolean ended = processors.get(thread).run();
        isCut |= !ended;
      } catch (BadInputException e) {
        fault = e;
      }
    } else {
      state = test.finalState(processors, cell -> memory.read(cell, test.cells.widthOf(cell)));
    }
  }

  private FinalStates explore() {
    Conditions conditions =
        new Conditions(0, false, false)
            .under(MemoryRules.of(MemoryModel.valueOf(model.name()), MemoryRules.Races.IGNORED));
    FinalStates found = new FinalStates(test);
    Dpor search = new Dpor();
    Execution execution;
    do {
      execution = machine.run(this, search, conditions);
      Ending ending = execution.ending();
      if (fault != null) {
        throw fault;
      } else if (ending == Ending.CANCELLED) {
        return found.stoppedBy(Inconclusive.of(Cause.OUT_OF_TIME));
      } else if (ending == Ending.TOO_LONG || execution.unobserved() != null) {
        return found.stoppedBy(
            ending == Ending.TOO_LONG ? execution.problem() : execution.unobserved());
      } else if (ending == Ending.COMPLETE) {
        found.add(state, isCut);
      } else if (ending != Ending.REDUNDANT) {
        throw new IllegalStateException("a litmus test ended as " + ending);
      }
    } while (search.next(execution));
    return found;
  }
}

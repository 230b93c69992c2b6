package dev.heddle.check.internal.isolated.heap;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.kernel.Choices;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.memory.Access;
import dev.heddle.check.internal.memory.ExecutionGraph;
import dev.heddle.check.internal.memory.Location;
import dev.heddle.check.internal.memory.View;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Lets the search choose which write a step reads or follows, where the model allows an old one.
 */
public final class Staleness {
  /** How many of a location's writes can be missed where states are tracked. */
  public static final int WRITES_IN_A_STATE = 2;

  public static final int NO_VARIABLE = 0;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Choices choices;
  private final Heap heap;
  private final Set<Integer> missable = new HashSet<>();

  private int choosingFor;

  Staleness(ExecutionStatus status, ThreadTable threads, Choices choices, Heap heap) {
    this.status = status;
    this.threads = threads;
    this.choices = choices;
    this.heap = heap;
  }

  /**
   * Returns the variables whose writes could have been missed, had states told them apart, and
   * forgets them.
   */
  public Set<Integer> takeMissable() {
    Set<Integer> variables = Set.copyOf(missable);
    missable.clear();
    return variables;
  }

  /**
   * Returns the variable of the choice that is being made, if it has an old write to offer, and
   * forgets it.
   */
  public int takeVariableOfChoice() {
    int variable = choosingFor;
    choosingFor = NO_VARIABLE;
    return variable;
  }

  /** Returns the age of the write. */
  int choose(ExecutionGraph graph, Step step, Location location, View granted) {
    if (status.tracksStates()) {
      return chooseInState(graph, step, location, granted);
    }
    int reach = graph.writesWorthMissing(step.thread, location, granted);
    if (reach >= Long.SIZE) {
      status.noteUnobserved("could miss more than " + (Long.SIZE - 1) + " writes to one variable");
    }
    // The strategy is asked even if there is only one answer. A reordered schedule then gets the
    // same questions, and its recorded answers still fit.
    int tried = status.conditions().memory().missesWrites() ? Math.min(reach, Long.SIZE - 1) : 0;
    return reach == 0 ? 0 : choices.chooseAge(Fork.FREE, allowedAges(graph, step, location, tried));
  }

  /** Adds to a state which old writes each thread could read from a watched location. */
  void describe(
      ExecutionGraph graph, Location location, LongConsumer words, Consumer<Access> values) {
    int deepest = 0;
    for (int thread = 0; thread < threads.count(); thread++) {
      int reach =
          threads.get(thread).state == ControlledThread.State.IDLE
              ? 0
              : Math.min(WRITES_IN_A_STATE, graph.unknownWrites(thread, location, View.EMPTY));
      for (int age = 1; age <= reach; age++) {
        for (Mode mode : List.of(Mode.OPAQUE, Mode.VOLATILE)) {
          if (graph.allows(graph.propose(thread, AccessKind.READ, mode, location, age))) {
            words.accept(thread * 64L + age * 2L + (mode == Mode.OPAQUE ? 0 : 1));
            deepest = Math.max(deepest, age);
          }
        }
      }
    }
    for (int age = 1; age <= deepest; age++) {
      values.accept(location.write(age));
    }
  }

  // A state does not record which steps could have run in another order, so every write that the
  // thread does not know of is offered. Only a plain read may go on missing a write for ever. Any
  // other miss counts as spurious, which keeps it out of the cycles that break progress.
  private int chooseInState(ExecutionGraph graph, Step step, Location location, View granted) {
    MemoryRules rules = status.conditions().memory();
    int variable = heap.variableOf(step.tag, step.base, step.offset);
    boolean mayBeHoisted =
        rules.model() == MemoryModel.RELAXED
            && step.action == Action.READ
            && step.mode == Mode.PLAIN;
    boolean watched = rules.watched().containsKey(variable);
    int reach =
        watched || mayBeHoisted
            ? graph.unknownWrites(step.thread, location, granted)
            : graph.writesWorthMissing(step.thread, location, granted);
    long ages = allowedAges(graph, step, location, Math.min(reach, WRITES_IN_A_STATE));
    if (watched) {
      threads.observe(ages);
      choosingFor = ages == 1 ? NO_VARIABLE : variable;
      return choices.chooseAge(mayBeHoisted ? Fork.FREE : Fork.SPURIOUS, ages);
    }
    if (ages != 1) {
      missable.add(variable);
    }
    return 0;
  }

  private static long allowedAges(ExecutionGraph graph, Step step, Location location, int reach) {
    long ages = 1;
    for (int age = 1; age <= reach; age++) {
      Access proposed =
          graph.propose(step.thread, location.write(age).kindOf(step), step.mode, location, age);
      ages |= graph.allows(proposed) ? 1L << age : 0;
    }
    return ages;
  }
}

package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.heap.Sharing;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Observers;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a search of states takes at once, and tries no other thread before. Such a step
 * conflicts with no step that another thread was ever seen to take, neither begins nor ends a call,
 * and lies on no cycle of its kind. So it moves to the front of any execution, finite or not, and
 * changes no result and no cycle. That is a guess until the search ends: the states of a step that
 * proves loud are opened again.
 */
final class AmpleSets {
  /**
   * A thread could go on quietly for ever without coming round, and keep the others from running.
   */
  private static final int LONGEST_RUN = 64;

  private final Observers observers;
  private final Sharing sharing;
  private final Map<Move, Move> quiet = new HashMap<>();
  private final Set<Long> loudPlaces = new HashSet<>();
  private boolean foundLoudPlace;

  /** One thread's access to one variable, at one place in the code. */
  record Move(int thread, long place, int variable, boolean mayWrite) {}

  AmpleSets(Machine machine) {
    observers = machine.status.observers;
    sharing = new Sharing(machine.heap);
  }

  /** Learns from the rest of the present execution. */
  void watch() {
    observers.add(sharing);
  }

  /** Gives a new state its quiet step, if a thread is about to take one. */
  void reduce(State state, @Nullable State source, Scheduler scheduler) {
    int run = source == null || source.ampleMove == null ? 0 : source.ampleRun + 1;
    for (int thread = 0; run < LONGEST_RUN && thread < scheduler.threadCount(); thread++) {
      ControlledThread next = scheduler.thread(thread);
      int variable =
          (state.options >>> thread & 1) == 0 || next.firstStep() == Step.NONE
              ? Sharing.NONE
              : sharing.variableOf(next.pending());
      if (variable != Sharing.NONE) {
        Move step = new Move(thread, next.place(), variable, next.pending().action != Action.READ);
        if (!isLoud(step)) {
          state.ampleMove = quiet.computeIfAbsent(step, same -> same);
          state.ampleRun = (byte) run;
          state.untried = 1L << thread;
          return;
        }
      }
    }
  }

  /** Checks the edge just taken from {@code source}, which has no target if the execution ended. */
  void review(State source) {
    Move step = source.ampleMove;
    if (step == null) {
      return;
    }
    State target = source.next(step.thread);
    if (target == null
        || target.fork != Fork.THREAD
        || source.completes(step.thread)
        || leadsBack(source, target)) {
      loudPlaces.add(step.place);
      foundLoudPlace = true;
    }
  }

  /** Gives back their other options to the states whose steps have proved loud, and names each. */
  void reopen(StateGraph graph, Consumer<State> reopened) {
    boolean news = sharing.takeNews() || foundLoudPlace;
    foundLoudPlace = false;
    if (!news || !quiet.keySet().removeIf(this::isLoud)) {
      return;
    }
    for (State state : graph.states()) {
      Move step = state.ampleMove;
      if (step != null && state.replacement == null && !quiet.containsKey(step)) {
        state.ampleMove = null;
        state.untried |= state.options & ~(1L << step.thread);
        reopened.accept(state);
      }
    }
  }

  private boolean isLoud(Move step) {
    return sharing.isContested(step.variable, step.thread, step.mayWrite)
        || loudPlaces.contains(step.place);
  }

  // An earlier cycle may not have been opened yet, so a long way counts as one.
  private static boolean leadsBack(State source, State target) {
    State state = target;
    for (int steps = 0; state != null && state.ampleMove != null; steps++) {
      if (state.number == source.number || steps > LONGEST_RUN) {
        return true;
      }
      state = state.next(state.ampleMove.thread);
    }
    return false;
  }
}

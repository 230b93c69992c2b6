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

/** Partial-order reduction for the search of states, by ample sets of one step. */
final class AmpleSets {
  // Suppose a thread is about to read a field that no other thread ever writes. Whatever the other
  // threads do first, that read gives the same value and changes nothing for them. So the search
  // need only try that one step from this state, and not the others' steps as well.
  //
  // A step may stand alone in this way if it conflicts with no step of another thread, neither
  // begins nor ends a call, and lies on no cycle of such steps. The last condition keeps one
  // thread from running alone for ever, which would hide the others' cycles.
  //
  // Which variables the other threads touch is known only from what the search has seen so far. So
  // each choice is a guess, and if a step later proves to conflict, its states get their other
  // options back.

  /**
   * A thread could take such steps for ever without coming round, and keep the others from running.
   */
  private static final int LONGEST_RUN = 64;

  private final Observers observers;
  private final Sharing sharing;
  private final Map<Move, Move> ample = new HashMap<>();
  private final Set<Long> unfitPlaces = new HashSet<>();
  private boolean foundUnfitPlace;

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

  /** Gives a new state a single step to try, if some thread has one that may stand alone. */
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
        if (!isUnfit(step)) {
          state.ampleMove = ample.computeIfAbsent(step, same -> same);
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
      unfitPlaces.add(step.place);
      foundUnfitPlace = true;
    }
  }

  /** Gives back their other options to the states whose steps have proved unfit, and names each. */
  void reopen(StateGraph graph, Consumer<State> reopened) {
    boolean news = sharing.takeNews() || foundUnfitPlace;
    foundUnfitPlace = false;
    if (!news || !ample.keySet().removeIf(this::isUnfit)) {
      return;
    }
    for (State state : graph.states()) {
      Move step = state.ampleMove;
      if (step != null && state.replacement == null && !ample.containsKey(step)) {
        state.ampleMove = null;
        state.untried |= state.options & ~(1L << step.thread);
        reopened.accept(state);
      }
    }
  }

  private boolean isUnfit(Move step) {
    return sharing.isContested(step.variable, step.thread, step.mayWrite)
        || unfitPlaces.contains(step.place);
  }

  // The steps may lead into another cycle of their kind, so a long run of them counts as a cycle
  // too.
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

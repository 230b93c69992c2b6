package dev.heddle.check.internal.states;

import dev.heddle.check.internal.kernel.Scheduler;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Of threads that nothing tells apart, only the first need begin a call: whatever another would do
 * is the same but for their names. That ends once a thread has a {@code Thread} object, whose id or
 * name could make a difference.
 */
final class Symmetry {
  private final Map<State, Long> skipped = new LinkedHashMap<>();
  private boolean holds;

  Symmetry(ProgressGoals goals) {
    holds = goals.treatsThreadsAlike();
  }

  /** Takes the needless options from a new state. */
  void reduce(State state, Scheduler scheduler) {
    long blank = 0;
    for (int thread = 0; holds && thread < scheduler.threadCount(); thread++) {
      blank |= scheduler.thread(thread).isBlank() ? 1L << thread : 0;
    }
    long others = blank & (blank - 1);
    if (others != 0 && state.ampleMove == null) {
      state.untried &= ~others;
      skipped.put(state, others);
    }
  }

  /**
   * Gives all options back if the threads can be told apart, and names the states that get some.
   */
  void review(Scheduler scheduler, Consumer<State> reopened) {
    for (int thread = 0; holds && thread < scheduler.threadCount(); thread++) {
      holds = scheduler.thread(thread).body() == null;
    }
    if (!holds && !skipped.isEmpty()) {
      skipped.forEach(
          (state, options) -> {
            state.untried |= state.replacement == null ? options : 0;
            reopened.accept(state);
          });
      skipped.clear();
    }
  }
}

package dev.heddle.check.internal.kind.stm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for an order of the committed transactions that explains what attempts have read. */
final class Serialization {
  /** A read or a write, with its value. */
  record Effect(boolean writes, int cell, int value) {
    @Override
    public String toString() {
      return writes ? "write(" + cell + ", " + value + ")" : "read(" + cell + ") = " + value;
    }
  }

  /** One call that runs a transaction. */
  static final class Run {
    final List<List<Effect>> attempts = new ArrayList<>();
    boolean committed;

    /** The set of runs that had committed before it began. */
    long earlier;
  }

  private final List<Run> runs;
  private final boolean judgesAborted;

  Serialization(List<Run> runs, boolean judgesAborted) {
    this.runs = runs;
    this.judgesAborted = judgesAborted;
  }

  boolean exists() {
    return extend(List.of(0L), List.of(Map.of()));
  }

  /** Goes on from the sets of runs after each commit so far, and the cells' values there. */
  private boolean extend(List<Long> sets, List<Map<Integer, Integer>> states) {
    long done = sets.get(sets.size() - 1);
    boolean complete = true;
    for (int index = 0; index < runs.size(); index++) {
      Run run = runs.get(index);
      if (run.committed && (done >>> index & 1) == 0) {
        complete = false;
        Map<Integer, Integer> next =
            (run.earlier & ~done) == 0
                ? after(states.get(states.size() - 1), run.attempts.get(run.attempts.size() - 1))
                : null;
        if (next != null && extend(append(sets, done | 1L << index), append(states, next))) {
          return true;
        }
      }
    }
    return complete
        && (!judgesAborted
            || IntStream.range(0, runs.size())
                .allMatch(index -> explainsAborted(index, sets, states)));
  }

  private boolean explainsAborted(int index, List<Long> sets, List<Map<Integer, Integer>> states) {
    Run run = runs.get(index);
    int moment = 0;
    for (List<Effect> attempt :
        run.attempts.subList(0, run.attempts.size() - (run.committed ? 1 : 0))) {
      while (moment < sets.size()
          && ((run.earlier & ~sets.get(moment)) != 0
              || after(states.get(moment), attempt) == null)) {
        moment++;
      }
      if (moment == sets.size() || (sets.get(moment) >>> index & 1) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the state after an attempt, or null if it could not have read what it did. */
  private static @Nullable Map<Integer, Integer> after(
      Map<Integer, Integer> before, List<Effect> attempt) {
    Map<Integer, Integer> state = new HashMap<>(before);
    for (Effect step : attempt) {
      if (step.writes) {
        state.put(step.cell, step.value);
      } else if (state.getOrDefault(step.cell, 0) != step.value) {
        return null;
      }
    }
    return state;
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}

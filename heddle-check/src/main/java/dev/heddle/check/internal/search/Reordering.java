package dev.heddle.check.internal.search;

import dev.heddle.check.internal.runtime.Machine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Puts an execution's steps in an equivalent order with few switches. */
public final class Reordering {
  /** Says that the step at one trace index must come before that at another. */
  public record Constraint(int earlier, int later) {}

  private final HappensBefore order;
  private final List<Constraint> constraints;
  private final List<List<Integer>> stepsOfThread = new ArrayList<>();
  private final BitSet placed = new BitSet();
  private final int[] progress;

  private Reordering(Machine machine, HappensBefore order, List<Constraint> constraints) {
    this.order = order;
    this.constraints = constraints;
    progress = new int[machine.scheduler().threadCount()];
    for (int thread = 0; thread < progress.length; thread++) {
      stepsOfThread.add(new ArrayList<>());
    }
    for (int index = 0; index < machine.trace().size(); index++) {
      if (machine.trace().get(index).scheduled) {
        stepsOfThread.get(machine.trace().get(index).thread).add(index);
      }
    }
  }

  /** Returns a schedule for the machine's last execution that also meets {@code constraints}. */
  public static Schedule of(Machine machine, List<Constraint> constraints) {
    HappensBefore order = new HappensBefore();
    order.compute(machine);
    List<Integer> threads = new Reordering(machine, order, constraints).longestTurnsFirst();
    return new Schedule(threads, List.copyOf(machine.scheduler().choices()));
  }

  private List<Integer> longestTurnsFirst() {
    List<Integer> threads = new ArrayList<>();
    while (true) {
      int best = 0;
      int longest = 0;
      for (int thread = 0; thread < progress.length; thread++) {
        int turn = longestTurn(thread);
        if (turn > longest) {
          best = thread;
          longest = turn;
        }
      }
      if (longest == 0) {
        return threads;
      }
      for (int i = 0; i < longest; i++) {
        placed.set(stepsOfThread.get(best).get(progress[best]++));
        threads.add(best);
      }
    }
  }

  private int longestTurn(int thread) {
    List<Integer> steps = stepsOfThread.get(thread);
    int end = progress[thread];
    while (end < steps.size() && isReady(thread, steps.get(end))) {
      end++;
    }
    return end - progress[thread];
  }

  private boolean isReady(int thread, int step) {
    for (int other = 0; other < progress.length; other++) {
      int needed = order.clock(step, other) - 1;
      if (other != thread && needed >= 0 && !placed.get(needed)) {
        return false;
      }
    }
    for (Constraint constraint : constraints) {
      if (constraint.later == step && !placed.get(constraint.earlier)) {
        return false;
      }
    }
    return true;
  }
}

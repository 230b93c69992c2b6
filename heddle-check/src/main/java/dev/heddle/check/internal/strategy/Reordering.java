package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.HappensBefore;
import dev.heddle.check.internal.model.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Puts an execution's steps in an equivalent order with few switches. */
public final class Reordering {

  private final HappensBefore order;
  private final List<Schedule.Constraint> constraints;
  private final List<List<Integer>> stepsOfThread = new ArrayList<>();
  private final BitSet placed = new BitSet();
  private final int[] progress;

  private Reordering(
      Execution execution, HappensBefore order, List<Schedule.Constraint> constraints) {
    this.order = order;
    this.constraints = constraints;
    progress = new int[execution.threadCount()];
    for (int thread = 0; thread < progress.length; thread++) {
      stepsOfThread.add(new ArrayList<>());
    }
    for (int index = 0; index < execution.trace().size(); index++) {
      if (execution.trace().get(index).scheduled) {
        stepsOfThread.get(execution.trace().get(index).thread).add(index);
      }
    }
  }

  /** Returns a schedule for an execution that also meets {@code constraints}. */
  public static Schedule of(Execution execution, List<Schedule.Constraint> constraints) {
    HappensBefore order = new HappensBefore();
    order.compute(execution);
    return new Reordering(execution, order, constraints)
        .longestTurnsFirst()
        .add(execution.schedule().choices())
        .build();
  }

  private Schedule.Builder longestTurnsFirst() {
    Schedule.Builder threads = new Schedule.Builder();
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
        threads.add(best, 1);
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
    for (Schedule.Constraint constraint : constraints) {
      if (constraint.later() == step && !placed.get(constraint.earlier())) {
        return false;
      }
    }
    return true;
  }
}

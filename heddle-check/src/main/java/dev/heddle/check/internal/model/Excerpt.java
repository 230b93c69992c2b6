package dev.heddle.check.internal.model;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The steps of an execution that a report shows. Walking a stack costs a hundred times more than a
 * step, so of a long execution only the steps around its last switches are recorded.
 */
public final class Excerpt {
  public static final Excerpt ALL = new Excerpt(null, new int[0]);

  private static final int TURNS = 60;
  private static final int STEPS_AFTER_SWITCH = 3;
  private static final int STEPS_BEFORE_SWITCH = 6;

  private final @Nullable BitSet steps;

  /** For each thread, one more than the number of its last step. */
  private final int[] ends;

  private Excerpt(@Nullable BitSet steps, int[] ends) {
    this.steps = steps;
    this.ends = ends;
  }

  static Excerpt aroundSwitches(Schedule schedule) {
    BitSet steps = new BitSet();
    int[] ends = new int[schedule.threadCount()];
    int turnsLeft = schedule.switches() + 1;
    for (Schedule.Cursor turn = schedule.turns(); turn.advance(); turnsLeft--) {
      ends[turn.thread()] = turn.end();
      if (turnsLeft <= TURNS) {
        steps.set(turn.start(), Math.min(turn.end(), turn.start() + STEPS_AFTER_SWITCH));
        steps.set(Math.max(turn.start(), turn.end() - STEPS_BEFORE_SWITCH), turn.end());
      }
    }
    steps.set(schedule.length());
    return new Excerpt(steps, ends);
  }

  /** Tells whether it has the scheduled step of this number. */
  public boolean has(int step) {
    return steps == null || steps.get(step);
  }

  /** Tells whether a thread that stops before this step is never scheduled again. */
  public boolean isLastStop(int thread, int step) {
    return thread >= ends.length || ends[thread] <= step;
  }
}

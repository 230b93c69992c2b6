package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;

/** Applies transitions to cells, as steps. All synchronisation is built from these. */
public final class Cells {
  private final ThreadTable threads;
  private final SharedMemory memory;

  Cells(ThreadTable threads, SharedMemory memory) {
    this.threads = threads;
    this.memory = memory;
  }

  /** Applies the transition if its guard allows, and returns the value before. */
  public long attempt(Cell cell, Transition transition, long operand) {
    return attempt(cell, transition, operand, false);
  }

  public boolean succeeds(Cell cell, Transition transition, long operand) {
    return transition.allows(attempt(cell, transition, operand, false));
  }

  /** As {@link #succeeds}, for a try that stands for a whole wait. */
  boolean succeedsInTime(Cell cell, Transition transition, long operand) {
    return transition.allows(attempt(cell, transition, operand, true));
  }

  /** Tells whether the guard allows, and no other thread could change that. */
  boolean isPrivatelyOpen(Cell cell, Transition transition) {
    return memory.isPrivate(cell.tag, cell) && transition.allows(cell.value);
  }

  /** Waits for the guard and applies the transition. Returns false if it is woken before that. */
  boolean block(Cell cell, Transition transition, long operand) {
    threads.beforeWaiting();
    long tag = cell.tag;
    Step step = memory.sharedStep(tag, Action.TRANSITION, cell, Cell.VALUE, Width.LONG);
    step.transition = transition;
    step.operand = operand;
    step.blocking = true;
    return memory.perform(tag, step);
  }

  private long attempt(Cell cell, Transition transition, long operand, boolean yields) {
    long tag = cell.tag;
    Step step = memory.open(tag, Action.TRANSITION, cell, Cell.VALUE, Width.LONG);
    step.transition = transition;
    step.operand = operand;
    step.yields = yields;
    memory.perform(tag, step);
    return step.before;
  }
}

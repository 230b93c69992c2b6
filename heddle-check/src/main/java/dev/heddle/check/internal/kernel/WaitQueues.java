package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Transition;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the set of enabled threads up to date, where there are too many to ask each in turn.
 * Threads that wait for the same guard on the same cell are enabled and disabled together, so when
 * a lock changes hands its ten thousand waiters cost one operation on a set.
 */
final class WaitQueues {
  private final ThreadSet enabled = new ThreadSet();
  private final IdentityHashMap<Cell, Queue> firstQueues = new IdentityHashMap<>();

  /** The cell of the latest step, whose new value may not have been stored when it was named. */
  private @Nullable Cell changed;

  private static final class Queue {
    final Transition guard;
    final ThreadSet members = new ThreadSet();
    boolean isOpen;

    /** One for another guard on the same cell. */
    @Nullable Queue next;

    Queue(Transition guard) {
      this.guard = guard;
    }
  }

  ThreadSet enabled() {
    refresh();
    return enabled;
  }

  /** Adds a thread that has stopped before {@code step}. */
  void add(Step step) {
    boolean isEnabled = true;
    if (step.blocking) {
      refresh();
      Queue queue = queueOf(step);
      queue.members.add(step.thread);
      isEnabled = queue.isOpen;
    }
    if (isEnabled) {
      enabled.add(step.thread);
    }
  }

  /** Removes a thread that was waiting to take {@code step}. */
  void remove(Step step) {
    enabled.remove(step.thread);
    if (step.blocking) {
      queueOf(step).members.remove(step.thread);
      Queue queue = firstQueues.get(step.base);
      while (queue != null && queue.members.isEmpty()) {
        queue = queue.next;
      }
      if (queue == null) {
        firstQueues.remove(step.base);
      }
    }
  }

  /** Hears that a step is about to change a cell. */
  void beforeChange(Cell cell) {
    refresh();
    changed = cell;
  }

  private void refresh() {
    Cell cell = changed;
    changed = null;
    if (cell == null) {
      return;
    }
    for (Queue queue = firstQueues.get(cell); queue != null; queue = queue.next) {
      if (queue.isOpen != queue.guard.allows(cell.value)) {
        queue.isOpen = !queue.isOpen;
        if (queue.isOpen) {
          enabled.addAll(queue.members);
        } else {
          enabled.removeAll(queue.members);
        }
      }
    }
  }

  private Queue queueOf(Step step) {
    Cell cell = (Cell) step.base;
    Transition guard = requireNonNull(step.transition);
    Queue queue = firstQueues.get(cell);
    while (queue != null && !queue.guard.hasGuardOf(guard)) {
      queue = queue.next;
    }
    if (queue == null) {
      queue = new Queue(guard);
      queue.isOpen = guard.allows(cell.value);
      queue.next = firstQueues.put(cell, queue);
    }
    return queue;
  }
}

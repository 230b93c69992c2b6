package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.PaddedLong;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The backlog of {@link WorkSharingPool}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    fails = LOCK_FREE,
    id = "work-sharing-queues",
    bookSection = "16.5.3")
final class SharedQueues implements Backlog {
  // Two queues are locked in the order of their workers. A task is counted while it moves between
  // them, so that nobody goes to sleep for having missed it in both.
  private final List<Deque<Task<?>>> queues;
  private final PaddedLong tasks = new PaddedLong();

  SharedQueues(int workers) {
    List<Deque<Task<?>>> made = new ArrayList<>();
    while (made.size() < workers) {
      made.add(new ArrayDeque<>());
    }
    queues = List.copyOf(made);
  }

  @Override
  public Pile<Task<?>> pileOf(int worker) {
    return new Pile<>() {
      @Override
      public void push(Task<?> task) {
        add(worker, task);
      }

      @Override
      public @Nullable Task<?> pop() {
        return take(worker);
      }
    };
  }

  void add(int worker, Task<?> task) {
    Deque<Task<?>> own = queues.get(worker);
    synchronized (own) {
      own.addLast(task);
      tasks.getAndAdd(1);
    }
  }

  /** Returns the worker's own newest task or, if it has none, another's; or null. */
  @Nullable Task<?> take(int worker) {
    if (!hasTasks()) {
      return null;
    }
    Deque<Task<?>> own = queues.get(worker);
    Task<?> task;
    int left;
    synchronized (own) {
      task = counted(own.pollLast());
      left = own.size();
    }
    int others = queues.size() - 1;
    ThreadLocalRandom random = ThreadLocalRandom.current();
    // One that has nothing asks each of the others in turn.
    int partners = task == null ? others : others > 0 && random.nextInt(left + 1) == 0 ? 1 : 0;
    int first = partners == 0 ? 0 : random.nextInt(others);
    for (int tried = 0; tried < partners && (tried == 0 || task == null); tried++) {
      Task<?> gained =
          balance(worker, (worker + 1 + (first + tried) % others) % queues.size(), task == null);
      task = task == null ? gained : task;
    }
    return task;
  }

  // Under the queue's lock: a worker that saw a stale count could keep that lock from its taker.
  private @Nullable Task<?> counted(@Nullable Task<?> taken) {
    if (taken != null) {
      tasks.getAndAdd(-1);
    }
    return taken;
  }

  @Override
  public boolean hasTasks() {
    return tasks.get() > 0;
  }

  /**
   * Moves the oldest tasks from the longer queue to the shorter, and takes one first if the worker
   * is {@code idle}.
   */
  private @Nullable Task<?> balance(int worker, int partner, boolean idle) {
    Deque<Task<?>> own = queues.get(worker);
    Deque<Task<?>> other = queues.get(partner);
    synchronized (worker < partner ? own : other) {
      synchronized (worker < partner ? other : own) {
        Task<?> task = idle ? counted(other.pollFirst()) : null;
        Deque<Task<?>> longer = own.size() > other.size() ? own : other;
        Deque<Task<?>> shorter = own.size() > other.size() ? other : own;
        while (longer.size() > shorter.size() + 1) {
          shorter.addFirst(longer.removeFirst());
        }
        return task;
      }
    }
  }
}

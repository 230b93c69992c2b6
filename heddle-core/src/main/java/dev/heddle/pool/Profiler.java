package dev.heddle.pool;

import dev.heddle.internal.Patience;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.LongSupplier;

/** Runs each task as it is forked, and adds up the time on the longest chain of dependencies. */
final class Profiler extends Runner {
  private final Task<?> root;
  private final LongSupplier clock;

  /** The length of the chain that ends with each task which has not been joined yet. */
  private final IdentityHashMap<Task<?>, Long> ends = new IdentityHashMap<>();

  private long lastReading;
  private long chain;
  private long work;
  private long span;

  Profiler(Task<?> root, LongSupplier clock) {
    this.root = root;
    this.clock = clock;
  }

  @Override
  public void run() {
    lastReading = clock.getAsLong();
    root.run();
    advance();
  }

  /** Returns what was measured, once its thread has ended. */
  Cost cost() {
    return new Cost(Duration.ofNanos(work), Duration.ofNanos(span));
  }

  @Override
  void fork(Task<?> task) {
    advance();
    long start = chain;
    task.run();
    advance();
    ends.put(task, chain);
    chain = start;
    lastReading = clock.getAsLong();
  }

  @Override
  void await(Task<?> task, Patience patience) {
    task.run();
    advance();
    chain = Math.max(chain, Objects.requireNonNullElse(ends.remove(task), 0L));
    lastReading = clock.getAsLong();
  }

  @Override
  boolean serves(Crew crew) {
    return true; // What the task would hand to a pool is measured too.
  }

  private void advance() {
    long now = clock.getAsLong();
    work += now - lastReading;
    chain += now - lastReading;
    span = Math.max(span, chain);
    lastReading = now;
  }
}

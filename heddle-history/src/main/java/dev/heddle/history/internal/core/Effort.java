package dev.heddle.history.internal.core;

import org.jspecify.annotations.Nullable;

/** What a check has spent and reached. Its worker writes it, and the caller reads it or cancels. */
public final class Effort {
  private volatile boolean cancelled;
  // Plain, for speed: the caller only reports them, so a stale value does no harm.
  private long steps;
  private long states;
  private int ordered;
  private @Nullable Operation obstacle;

  /** Unwinds a worker whose check has been cancelled. */
  public static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Counts work, and throws {@link Cancelled} if the check is over. */
  public void spend(int amount) {
    steps += amount;
    if (cancelled) {
      throw new Cancelled();
    }
  }

  /** Counts a state of the search. */
  public void visit() {
    states++;
    spend(1);
  }

  /** Notes how many calls are in order, and the first that is not. */
  public void reach(int count, @Nullable Operation next) {
    ordered = count;
    obstacle = next;
  }

  /** Returns a measure of the work so far that is the same in every run. */
  public long steps() {
    return steps;
  }

  public long states() {
    return states;
  }

  public int ordered() {
    return ordered;
  }

  public @Nullable Operation obstacle() {
    return obstacle;
  }
}

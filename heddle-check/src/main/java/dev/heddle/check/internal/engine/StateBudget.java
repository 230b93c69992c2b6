package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.model.Cancelled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One search's share of the memory for graphs of states. Each search in the JVM may use all of it,
 * so whether a graph is too large does not depend on how many are being built. When together they
 * would need more, all but the oldest drop their graphs, and start again when they are the oldest.
 */
final class StateBudget implements AutoCloseable {
  private static final int BYTES_PER_STATE = 200;

  static final long MOST_STATES = Runtime.getRuntime().maxMemory() / 4 * 3 / BYTES_PER_STATE;

  private static final int STATES_BETWEEN_UPDATES = 4096;
  private static final long POLL_MILLIS = 50;

  /** The searches under way, the oldest first. It guards their sizes too. */
  private static final List<StateBudget> SEARCHES = new ArrayList<>();

  private long size;

  StateBudget() {
    synchronized (SEARCHES) {
      SEARCHES.add(this);
    }
  }

  /** Notes the size of its graph, and tells whether it may keep it. */
  boolean admits(int states) {
    if (Math.abs(states - size) < STATES_BETWEEN_UPDATES) {
      return true;
    }
    synchronized (SEARCHES) {
      size = states;
      return isOldest() || SEARCHES.stream().mapToLong(search -> search.size).sum() <= MOST_STATES;
    }
  }

  /**
   * Notes that it has dropped its graph, and waits until no older search is left.
   *
   * @throws Cancelled when the time is up
   */
  void awaitTurn(BooleanSupplier cancelled) {
    synchronized (SEARCHES) {
      size = 0;
      while (!isOldest()) {
        if (cancelled.getAsBoolean()) {
          throw new Cancelled();
        }
        try {
          SEARCHES.wait(POLL_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new Cancelled();
        }
      }
    }
  }

  @Override
  public void close() {
    synchronized (SEARCHES) {
      SEARCHES.remove(this);
      SEARCHES.notifyAll();
    }
  }

  private boolean isOldest() {
    return SEARCHES.indexOf(this) == 0;
  }
}

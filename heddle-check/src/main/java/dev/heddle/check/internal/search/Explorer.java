package dev.heddle.check.internal.search;

import dev.heddle.check.internal.runtime.Machine;
import dev.heddle.check.internal.runtime.Strategy;

/** A strategy that goes through many executions. */
public interface Explorer extends Strategy {
  /** Tells whether the execution that has just ended made all the choices that were planned. */
  default boolean followedItsPlan() {
    return true;
  }

  /**
   * Learns from the execution that has just ended, and prepares the next.
   *
   * @param order where to work out that execution's order, if the explorer needs it
   * @return false if there is no next execution
   */
  boolean advance(Machine machine, HappensBefore order);
}

package dev.heddle.check.internal.model;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What to run: stages in turn, each with tasks for some of a fixed set of threads. */
public interface Workload {
  int threads();

  int stages();

  /** Returns the set of threads that have a task in {@code stage}. */
  long threadsOf(int stage);

  /** Runs one task, under the machine's control. */
  void run(int stage, int thread) throws Throwable;

  /** Tells whether the run lasts until the non-daemon threads that it starts have ended. */
  default boolean awaitsStartedThreads() {
    return false;
  }

  /** Tells whether an uncaught exception ends the execution, or only its thread. */
  boolean stopsOnException();

  /** Tells whether its threads make calls for ever. */
  default boolean isEndless() {
    return false;
  }

  /** Tells whether reading the clock leaves it as it is, so that no deadline passes by itself. */
  default boolean holdsClock() {
    return false;
  }

  /** Adds its subject and its own state, if it has any, to the description of a state. */
  default void describe(StateDescription state) {}

  /** Returns the clock that its code reads, in nanoseconds, or null for the kernel's own. */
  default @Nullable LongSupplier clock() {
    return null;
  }
}

package dev.heddle.check.internal.model;

import org.jspecify.annotations.Nullable;

/** An execution that has ended. */
public interface Execution {
  /** Something that an execution may have depended on, and that a report must then mention. */
  enum Dependency {
    SEED,
    RANDOM_DRAW,
    /** It passed a point where a spurious event or an early timeout was possible. */
    DISTURBANCE,
    /** It asked which thread was running. */
    THREAD_IDENTITY,
    /** The subject's own code read the clock. */
    CLOCK
  }

  Ending ending();

  Conditions conditions();

  Trace trace();

  int threadCount();

  /** Returns how many steps it took, whether or not the trace has them all. */
  int length();

  /** Returns its schedule, which is empty unless the trace has every step. */
  Schedule schedule();

  /** Returns why it was too long or uncontrolled. */
  Inconclusive problem();

  /** Returns why it failed. */
  Failure failure();

  /** Returns something that it did out of the checker's sight, after which nothing "holds". */
  @Nullable Inconclusive unobserved();

  boolean dependsOn(Dependency dependency);

  /** Tells whether a thread stopped in a spin that, had it gone on, might have kept another out. */
  default boolean mayHideLivelock() {
    return false;
  }

  /** Tells whether a data race was noticed. */
  boolean hasDataRace();

  /**
   * Lets this execution stand for all that order its conflicting steps alike, and reports each race
   * whose later step is at index {@code from} or after.
   */
  void represent(int from, HappensBefore.RaceListener listener);

  /**
   * Returns the order of its conflicting steps, if it {@linkplain #represent stands} for others.
   */
  @Nullable HappensBefore order();
}

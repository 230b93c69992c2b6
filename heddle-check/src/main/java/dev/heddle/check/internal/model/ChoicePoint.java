package dev.heddle.check.internal.model;

/** What a strategy sees when it picks a thread. Every live thread's next step is known here. */
public interface ChoicePoint {
  int threadCount();

  /** Returns the index that the next step will have in a whole trace. */
  int position();

  /** Returns how many steps were taken since there first were several threads. */
  int scheduledSteps();

  /** Returns the workload's present stage. */
  int stage();

  /** Returns the thread that was picked last. */
  int lastScheduled();

  /** Tells whether a thread can take its pending step. */
  boolean isEnabled(int thread);

  /** Returns the threads that can. The set is valid until the next call of any method here. */
  ThreadSet enabled();

  /**
   * Tells whether a thread is enabled, or has a reason to look again: what it spins on has changed,
   * or its wait was interrupted. Such a thread goes straight on to its next step if it is picked.
   * An exhaustive search need not pick it, because it also tries the order in which that reason
   * came first.
   */
  boolean isReady(int thread);

  /** Returns the threads that are ready. The set is valid as long as that of {@link #enabled}. */
  ThreadSet ready();

  /** Tells whether a thread has stopped at the head of a spin loop. */
  boolean isSpinning(int thread);

  /** Returns the next step of a thread that is enabled. */
  Step pending(int thread);

  /** Tells whether the order of two enabled threads' steps matters in the present state. */
  boolean conflict(int thread, int other);
}

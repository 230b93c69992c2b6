package dev.heddle.check.internal.runtime;

/** What to run: stages in turn, each with tasks for some of a fixed set of threads. */
public interface Workload {
  int threads();

  int stages();

  /** Returns the set of threads that have a task in {@code stage}. */
  long threadsOf(int stage);

  /** Runs one task, under the machine's control. */
  void run(int stage, int thread) throws Throwable;

  /** Tells whether the run lasts until the non-daemon threads that it starts have ended. */
  boolean awaitsStartedThreads();

  /** Tells whether an uncaught exception ends the execution, or only its thread. */
  boolean stopsOnException();
}

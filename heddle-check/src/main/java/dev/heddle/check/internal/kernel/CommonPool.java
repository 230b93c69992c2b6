package dev.heddle.check.internal.kernel;

import java.util.BitSet;

/**
 * Watches the model of the common fork-join pool, which gives every task a thread. A real one has
 * only so many, and stalls if all of them wait for tasks that are still queued.
 */
public final class CommonPool {
  /** As many as the subject is told that there are processors. */
  public static final int WORKERS = 2;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final BitSet tasks = new BitSet();
  private final BitSet working = new BitSet();
  private final BitSet waited = new BitSet();

  CommonPool(ExecutionStatus status, ThreadTable threads) {
    this.status = status;
    this.threads = threads;
  }

  /**
   * Notes whether the current thread takes up a worker, as it does not while the pool knows that it
   * waits.
   */
  public void setWorking(boolean isWorking) {
    tasks.set(threads.current.index);
    working.set(threads.current.index, isWorking);
    review();
  }

  /** Precedes a wait for something other than a lock. */
  void beforeWait() {
    if (working.get(threads.current.index)) {
      waited.set(threads.current.index);
      review();
    }
  }

  void reset() {
    tasks.clear();
    working.clear();
    waited.clear();
  }

  private void review() {
    if (waited.cardinality() >= WORKERS && tasks.cardinality() > WORKERS) {
      status.noteUnobserved(
          "has tasks that wait in the common pool, whose size depends on the machine,");
    }
  }
}

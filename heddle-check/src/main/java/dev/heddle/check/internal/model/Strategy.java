package dev.heddle.check.internal.model;

/** Makes the choices of one execution after another. */
public interface Strategy {
  /** No thread can run. */
  int IDLE = -1;

  /** Whatever could follow is covered elsewhere. */
  int PRUNE = -2;

  /** The execution did not repeat what it did before under the same choices. */
  int DIVERGED = -3;

  /** What has just run would go on for ever. */
  int LOOPS = -4;

  /** The execution has more than {@link #MOST_THREADS_IN_A_MASK} threads, which is too many. */
  int TOO_MANY_THREADS = -5;

  /** The limit of a strategy that keeps a set of threads in one word, for speed. */
  int MOST_THREADS_IN_A_MASK = Long.SIZE;

  /** Starts an execution, or starts it again with the same choices. */
  void begin();

  /** Returns the thread that goes on, or one of the constants. */
  int pick(ChoicePoint point);

  /** Returns a number below {@code options}, where zero is the ordinary case, or a constant. */
  int choose(int thread, int options);

  /**
   * Returns one of a set of writes by its age, or a constant. Zero, the newest, is always among
   * them.
   */
  default int chooseAge(int thread, long ages) {
    int choice = ages == 1 ? 0 : choose(thread, Long.bitCount(ages));
    long rest = ages;
    for (int skipped = 0; skipped < choice; skipped++) {
      rest &= rest - 1;
    }
    return choice < 0 ? choice : Long.numberOfTrailingZeros(rest);
  }

  /** As {@link #choose} between two options, of which only a complete search needs the second. */
  default int chooseUnlikely(int thread) {
    return choose(thread, 2);
  }

  /**
   * Lets the running thread take {@code step} without a {@link #pick}. It is asked only where the
   * code runs {@linkplain Tracking#LITERAL literally}, and so has very many steps.
   *
   * @param mustWait whether the step may block, or new threads have yet to reach their first
   */
  default boolean letsRun(Step step, boolean mustWait) {
    return false;
  }

  /** Tells whether the execution that has just ended made all the choices that were planned. */
  default boolean followedItsPlan() {
    return true;
  }

  /** Tells whether that execution counts, as one that another shard reports does not. */
  default boolean ownsExecution() {
    return true;
  }

  /** Learns from an execution, and prepares the next. Returns false if there is none. */
  default boolean next(Execution finished) {
    return false;
  }
}

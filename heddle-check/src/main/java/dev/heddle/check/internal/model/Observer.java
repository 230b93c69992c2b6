package dev.heddle.check.internal.model;

/** Hears what an execution does, on the stack of the thread that does it. */
public interface Observer {
  /** What {@link #loopHead} gets for a round that repeats no earlier one. */
  long NO_STAMP = -1;

  /** Hears that an execution starts, or starts again. */
  default void restart() {}

  /** Hears of a step just before it takes effect. The object is reused afterwards. */
  void step(Step step);

  /** Hears of a choice that was not one of threads. */
  default void chose(Schedule.Choice choice) {}

  /** Hears of a new object, if the code runs {@linkplain Tracking#LITERAL literally}. */
  default void allocated(Object object) {}

  /**
   * Hears that code which runs literally has reached the head of a loop.
   *
   * @param repeated the stamp of an earlier round that began with the same locals
   * @return the observer's own stamp for this round
   */
  default long loopHead(long repeated) {
    return NO_STAMP;
  }
}

package dev.heddle.check.internal.model;

/**
 * A simplification that is exact for most code. The search starts again without one that is not.
 */
public enum Shortcut {
  /**
   * Unfair locks, latches, semaphores and futures are one step each, instead of the JDK's bytecode.
   */
  MODELLED_LOCKS,
  /** Additions to a {@code LongAdder} commute, which is right unless a sum runs beside them. */
  MODELLED_ADDERS,
  /** The usual thread pools hand a task over in one step, instead of running the JDK's bytecode. */
  MODELLED_POOLS,
  /**
   * A waiting writer does not hold back readers. That could only make them wait longer, which
   * matters if a reader waits for something while it has the lock.
   */
  SILENT_WRITERS,
  /** Reading a final field is no step, which is right unless its object escapes a constructor. */
  CONSTANT_FINALS,

  /**
   * Weak memory is taken to be sequential, and free of races. It is, unless two conflicting
   * accesses that are not both volatile can run one straight after the other.
   */
  SEQUENTIAL_MEMORY,
  /**
   * Starting, joining and ending leave a thread's monitor alone, which is right if nothing else
   * uses it.
   */
  UNUSED_THREAD_MONITORS,
  /**
   * Printing takes no lock, which is right unless progress is judged or a stream's monitor is used.
   */
  LOCKLESS_PRINTING,
  /**
   * One step of a model may stand for a loop that retries, which is right unless a call must end.
   */
  HIDDEN_RETRIES,
  /**
   * The clock never leaps between two readings. Calls that are compared with instant ones need
   * that.
   */
  STEADY_CLOCK,
  /**
   * A wait in a model leaves the permit to park alone, which is right unless its thread then parks.
   */
  KEPT_PERMITS,
  /** The steps are those that the first releases took. Only their replay tokens ask for this. */
  FIRST_STEPS;

  /** Says that this shortcut does not fit the subject. */
  public static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Shortcut shortcut;

    public Unfit(Shortcut shortcut) {
      super(shortcut.name(), null, false, false);
      this.shortcut = shortcut;
    }

    public Shortcut shortcut() {
      return shortcut;
    }
  }
}

package dev.heddle.check.internal.kernel;

/** The threads' interrupt flags. */
public final class Interrupts {
  private final ThreadTable threads;
  private final Cells cells;

  Interrupts(ThreadTable threads, Cells cells) {
    this.threads = threads;
    this.cells = cells;
  }

  /** Gives a permit to park too, as HotSpot does. */
  public void interrupt(ControlledThread thread) {
    cells.attempt(thread.signals, Signals.INTERRUPT, Signals.PERMIT | Signals.INTERRUPTED);
    threads.noteInterrupt(thread);
  }

  public boolean isSet(ControlledThread thread) {
    return cells.succeeds(thread.signals, Signals.ASK_INTERRUPT, 0);
  }

  /** Clears the current thread's flag, and tells whether it was set. */
  public boolean take() {
    return cells.succeeds(threads.current.signals, Signals.TAKE_INTERRUPT, 0);
  }

  void throwIfSet() throws InterruptedException {
    if (take()) {
      threads.current.awaitsTermination = false; // The exception will skip its hook.
      threads.current.blockedIn = null;
      throw new InterruptedException();
    }
  }
}

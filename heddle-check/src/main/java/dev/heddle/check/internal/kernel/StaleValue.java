package dev.heddle.check.internal.kernel;

import org.jspecify.annotations.Nullable;

/** An old write that stands in the heap for the length of one step, in place of the newest. */
public final class StaleValue {
  private @Nullable Runnable restoration;

  /** Says how to put the newest write back. */
  public void restoreBy(Runnable action) {
    restoration = action;
  }

  /** Puts it back. This precedes anything else that looks at memory. */
  public void restore() {
    if (restoration != null) {
      restoration.run();
      restoration = null;
    }
  }
}

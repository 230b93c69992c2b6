package dev.heddle.check.internal.isolated.standin;

import org.jspecify.annotations.Nullable;

/** Stands in for {@code ThreadGroup}, as a name and a handler. */
public class StandInThreadGroup implements StandInThread.UncaughtExceptionHandler {
  static final StandInThreadGroup MAIN = new StandInThreadGroup(null, "main");

  private final @Nullable StandInThreadGroup parent;
  private final String name;

  public StandInThreadGroup(String name) {
    this(MAIN, name);
  }

  public StandInThreadGroup(@Nullable StandInThreadGroup parent, String name) {
    this.parent = parent;
    this.name = name;
  }

  public final String getName() {
    return name;
  }

  public final @Nullable StandInThreadGroup getParent() {
    return parent;
  }

  public final boolean parentOf(@Nullable StandInThreadGroup other) {
    return other != null && (other == this || parentOf(other.parent));
  }

  @Override
  public void uncaughtException(StandInThread thread, Throwable thrown) {
    StandInThread.UncaughtExceptionHandler next =
        parent != null ? parent : StandInThread.getDefaultUncaughtExceptionHandler();
    if (next != null) {
      next.uncaughtException(thread, thrown);
    }
  }
}

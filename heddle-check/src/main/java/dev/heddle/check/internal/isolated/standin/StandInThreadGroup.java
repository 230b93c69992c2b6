package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code ThreadGroup}, as a name and a handler. */
public class StandInThreadGroup implements StandInThread.UncaughtExceptionHandler {
  private static final StandInThreadGroup SYSTEM = new StandInThreadGroup();
  static final StandInThreadGroup MAIN = new StandInThreadGroup(SYSTEM, "main");
  static final StandInThreadGroup VIRTUAL = new StandInThreadGroup(SYSTEM, "VirtualThreads");

  private final @Nullable StandInThreadGroup parent;
  private final String name;

  public StandInThreadGroup(String name) {
    this((StandInThreadGroup) Sync.currentGroupOr(MAIN), name);
  }

  private StandInThreadGroup() {
    parent = null;
    name = "system";
  }

  public StandInThreadGroup(StandInThreadGroup parent, String name) {
    this.parent = requireNonNull(parent);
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
  public String toString() {
    return getClass().getName() + "[name=" + name + ",maxpri=" + Thread.MAX_PRIORITY + "]";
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

package dev.heddle.check.internal.isolated.runtime;

import org.jspecify.annotations.Nullable;

/** A platform thread that may run rewritten code. The hooks find their machine through it. */
public final class Carrier extends Thread {
  private static final long STACK_BYTES = 4L << 20;

  private @Nullable Machine machine;

  public Carrier(Runnable body, String name) {
    super(null, body, name, STACK_BYTES);
    setDaemon(true);
  }

  void attach(Machine machine) {
    if (this.machine != machine) {
      this.machine = machine;
      setContextClassLoader(machine.code.loader());
    }
  }

  public static Machine machine() {
    if (currentThread() instanceof Carrier carrier && carrier.machine != null) {
      return carrier.machine;
    }
    throw new IllegalStateException(
        "code under check ran on a thread that Heddle does not control");
  }
}

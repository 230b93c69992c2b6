package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ThreadBody;

/** The {@code Thread} object that rewritten code sees, as the machine needs it. */
public interface ThreadPeer extends ThreadBody {
  /** A thread that a model made for one task, where the JDK would reuse one. */
  interface OfOneTask extends ThreadPeer {}

  void start();

  void join(long millis, int nanos) throws InterruptedException;

  ControlledThread controlled();
}

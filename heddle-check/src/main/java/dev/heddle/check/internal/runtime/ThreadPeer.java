package dev.heddle.check.internal.runtime;

/** The {@code Thread} object that rewritten code sees, as the machine needs it. */
public interface ThreadPeer extends Runnable {
  /** A thread that a model made for one task, where the JDK would reuse one. */
  interface OfOneTask extends ThreadPeer {}

  void start();

  void join(long millis, int nanos) throws InterruptedException;

  ControlledThread controlled();

  /** Gives {@code thrown} to the thread's own or the default handler. */
  void handleUncaught(Throwable thrown);
}

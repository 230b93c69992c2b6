package dev.heddle.check.internal.kernel;

/** The {@code Thread} object that the subject sees, as far as the kernel needs it. */
public interface ThreadBody extends Runnable {
  /** Gives {@code thrown} to the thread's own or the default handler. */
  void handleUncaught(Throwable thrown);
}

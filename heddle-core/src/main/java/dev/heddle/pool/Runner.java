package dev.heddle.pool;

import dev.heddle.internal.Patience;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** What a thread does on which tasks can fork. */
abstract class Runner implements Runnable {
  /** For the threads of a user's factory. The others carry their runner, which is quicker. */
  private static final ThreadLocal<Runner> GUEST = new ThreadLocal<>();

  /** Returns the caller's runner, if it has one. */
  static @Nullable Runner current() {
    return Thread.currentThread() instanceof OwnThread own ? own.runner : GUEST.get();
  }

  abstract void fork(Task<?> task);

  /** Runs other tasks, or waits, until this one is done or the patience is spent. */
  abstract void await(Task<?> task, Patience patience);

  /** Tells whether it runs the tasks of this crew. */
  abstract boolean serves(Crew crew);

  /** Returns a thread for this runner that has not started, by the factory if there is one. */
  final Thread newThread(@Nullable ThreadFactory factory, String name) {
    if (factory == null) {
      return new OwnThread(this, name);
    }
    Thread thread =
        factory.newThread(
            () -> {
              GUEST.set(this);
              try {
                run();
              } finally {
                GUEST.remove();
              }
            });
    if (thread == null) {
      throw new IllegalStateException("the thread factory refused to make a thread");
    }
    return thread;
  }

  private static final class OwnThread extends Thread {
    final Runner runner;

    OwnThread(Runner runner, String name) {
      super(runner, name);
      this.runner = runner;
      setDaemon(false);
    }
  }
}

package dev.heddle.agent.internal.hooks;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The hooks for threads, monitors and time. Most take the place of a JDK method, and do just what
 * that does for a thread that is not controlled.
 */
public final class ThreadHooks {
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private ThreadHooks() {}

  private static @Nullable Controlled controlled() {
    Controlled self = Control.installed == null ? null : JdkThread.currentThread().heddleControl;
    return self != null && (self.region & Region.UNCONTROLLED) == 0 ? self : null;
  }

  private static long toNanos(long millis) {
    return millis > Long.MAX_VALUE / NANOS_PER_MILLI ? Long.MAX_VALUE : millis * NANOS_PER_MILLI;
  }

  /** Comes first in every {@code run} method, as any may be the first that a thread runs. */
  public static void run() {
    Controlled self = controlled();
    if (self != null && !self.hasBegun) {
      self.begin();
    }
  }

  public static void start(Thread thread) {
    Controlled self = controlled();
    if (self != null) {
      self.start(thread);
    }
  }

  public static void end() {
    Controlled self = JdkThread.currentThread().heddleControl;
    if (self != null) {
      self.end();
    }
  }

  public static void uncaughtException(
      Thread.UncaughtExceptionHandler handler, Thread thread, Throwable uncaught) {
    Controlled self = JdkThread.currentThread().heddleControl;
    if (self == null || !self.fail(uncaught)) {
      handler.uncaughtException(thread, uncaught);
    }
  }

  public static void lock(@Nullable Object monitor) {
    Controlled self = controlled();
    if (self != null && monitor != null) {
      self.lock(monitor);
    }
  }

  public static void unlock(Object monitor) {
    Controlled self = controlled();
    if (self != null) {
      self.unlock(monitor);
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
  public static void await(Object monitor, long millis) throws InterruptedException {
    Controlled self = controlled();
    if (self == null || millis < 0 || !Thread.holdsLock(monitor)) {
      monitor.wait(millis);
    } else if (!self.await(monitor, toNanos(millis))) {
      throw new InterruptedException();
    }
  }

  public static void signal(Object monitor) {
    if (passesSignalOn(monitor, false)) {
      monitor.notifyAll(); // One notify might go to a controlled waiter, which would ignore it.
    }
  }

  public static void signalAll(Object monitor) {
    if (passesSignalOn(monitor, true)) {
      monitor.notifyAll();
    }
  }

  private static boolean passesSignalOn(Object monitor, boolean all) {
    Controlled self = controlled();
    if (self != null && Thread.holdsLock(monitor)) {
      return self.signal(monitor, all);
    }
    Control control = Control.installed;
    if (control != null && Thread.holdsLock(monitor)) {
      control.notifiedFromOutside(monitor);
    }
    if (!all) {
      monitor.notify();
    }
    return all;
  }

  /** Comes before the user's code itself waits or parks, which may end for no reason. */
  public static void allowSpuriousEnd() {
    Controlled self = controlled();
    if (self != null) {
      self.mayEndSpuriously = true;
    }
  }

  public static void park(Object unsafe, boolean isAbsolute, long time) {
    Controlled self = controlled();
    if (self == null) {
      ((JdkUnsafe) unsafe).park(isAbsolute, time);
    } else {
      self.park(isAbsolute, time);
    }
  }

  public static void unpark(Object unsafe, @Nullable Object thread) {
    if (thread instanceof Thread target) {
      Controlled self = controlled();
      Controlled other = Natives.controlOf(target);
      if (self != null) {
        self.unpark(target);
      } else if (other != null) {
        other.unparkFromOutside();
      }
      if (self == null || other == null) {
        ((JdkUnsafe) unsafe).unpark(thread);
      }
    }
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    Controlled self = controlled();
    if (self == null || millis < 0 || nanos < 0 || nanos >= NANOS_PER_MILLI) {
      Thread.sleep(millis, nanos);
    } else if (!self.sleep(Math.max(toNanos(millis), toNanos(millis) + nanos))) {
      throw new InterruptedException("sleep interrupted");
    }
  }

  public static void sleep(Duration time) throws InterruptedException {
    long nanos = TimeUnit.NANOSECONDS.convert(time);
    if (nanos >= 0) {
      sleep(nanos / NANOS_PER_MILLI, (int) (nanos % NANOS_PER_MILLI));
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // It is the subject that yields.
  public static void yieldCore() {
    Controlled self = controlled();
    if (self == null) {
      Thread.yield();
    } else {
      self.pause();
    }
  }

  public static void onSpinWait() {
    Controlled self = controlled();
    if (self != null) {
      self.pause();
    }
  }

  public static void interrupt(Thread thread) {
    Controlled self = controlled();
    if (self != null) {
      self.interrupt(thread);
    }
  }

  public static void checkInterrupt(Thread thread) {
    Controlled self = controlled();
    if (self != null) {
      self.checkInterrupt(thread, false);
    }
  }

  public static void clearInterrupt() {
    Controlled self = controlled();
    if (self != null) {
      self.checkInterrupt(Thread.currentThread(), true);
    }
  }

  public static boolean isInterrupted(boolean really, Thread thread) {
    Controlled other = Natives.controlOf(thread);
    return really || (other != null && other.hasKeptInterrupt());
  }

  public static void observeLife(Thread thread) {
    Controlled self = controlled();
    if (self != null) {
      self.observe(thread, false);
    }
  }

  public static void observeState(Thread thread) {
    Controlled self = controlled();
    if (self != null) {
      self.observe(thread, true);
    }
  }

  /** A thread that has ended for the scheduler takes a moment more to end for the JVM. */
  public static boolean isAlive(boolean really, Thread thread) {
    Controlled other = Natives.controlOf(thread);
    return other == null ? really : other.state() != Thread.State.TERMINATED;
  }

  public static Thread.State state(Thread.State really, Thread thread) {
    Controlled other = Natives.controlOf(thread);
    return other == null ? really : other.state();
  }

  public static Thread[] living(Thread[] threads) {
    int count = 0;
    for (Thread thread : threads) {
      if (isAlive(true, thread)) {
        threads[count++] = thread;
      }
    }
    return Arrays.copyOf(threads, count);
  }

  /** Returns what a generator of random numbers uses in place of the present thread's id. */
  public static long stableId(long id) {
    Controlled self = controlled();
    return self == null ? id : self.number();
  }

  public static long nanoTime() {
    Controlled self = controlled();
    return self == null ? System.nanoTime() : self.readClock(false);
  }

  public static long nanoTimeForDeadline() {
    Controlled self = controlled();
    return self == null ? System.nanoTime() : self.readClock(true);
  }

  public static long currentTimeMillis() {
    Controlled self = controlled();
    return self == null ? System.currentTimeMillis() : self.readClock(false) / NANOS_PER_MILLI;
  }

  public static long currentTimeMillisForDeadline() {
    Controlled self = controlled();
    return self == null ? System.currentTimeMillis() : self.readClock(true) / NANOS_PER_MILLI;
  }

  /** Returns the nanoseconds since a given second, which is how {@code java.time} reads clocks. */
  public static long nanosSince(long second, long really) {
    Controlled self = controlled();
    return self == null ? really : self.readClock(false) - second * NANOS_PER_SECOND;
  }

  /** Returns the timeout for the system call of a wait for sockets: none, if it is controlled. */
  public static long realTimeout(long millis) {
    return controlled() == null ? millis : 0;
  }

  /**
   * Follows a look at sockets that was to wait for so many milliseconds, or for ever if that is
   * negative. Returns how much longer to wait after another look, or zero if the wait is over.
   */
  public static long awaitTraffic(int ready, long millis) {
    Controlled self = controlled();
    if (self == null) {
      return 0;
    } else if (ready != 0) {
      self.causeTraffic();
    }
    if (ready != 0 || millis == 0) {
      return 0;
    }
    long left = self.awaitTraffic(millis < 0 ? Long.MAX_VALUE : toNanos(millis));
    return millis < 0 ? millis : (left + NANOS_PER_MILLI - 1) / NANOS_PER_MILLI;
  }

  public static void exit(int status) {
    Control control = Control.installed;
    if (control != null) {
      control.exit(status);
    }
  }

  /** Tells whether the execution takes the hook, as it does from the user's code. */
  public static boolean changeShutdownHook(Thread hook, boolean adds) {
    Controlled self = controlled();
    return self != null
        && (self.region & (Region.ATOMIC | Region.LASTING)) == 0
        && self.changeShutdownHook(hook, adds);
  }

  public static void gc() {
    Controlled self = controlled();
    if (self != null) {
      self.collectGarbage();
    }
  }
}

package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.BareLock;
import dev.heddle.textbook.internal.Monitor;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** A monitor that records an owner and a count of holds, so that the owner may lock again. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    id = "simple-reentrant-lock",
    bookSection = "8.4")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SimpleReentrantLock.Nested.class)
public final class SimpleReentrantLock extends BareLock {
  private final Monitor monitor = new Monitor();
  private @Nullable Thread owner;
  private int holds;

  /** Creates a free lock. */
  public SimpleReentrantLock() {}

  @Override
  public void lock() {
    Thread me = Thread.currentThread();
    monitor.when(
        () -> owner == null || me.equals(owner),
        () -> {
          owner = me;
          holds++;
        });
  }

  @Override
  public void unlock() {
    monitor.run(
        () -> {
          if (!Thread.currentThread().equals(owner)) {
            throw new IllegalMonitorStateException("the caller does not hold this lock");
          }
          if (--holds == 0) {
            owner = null;
            monitor.signal();
          }
        });
  }

  @SuppressWarnings("LockNotBeforeTry") // A failed assertion ends the program.
  static final class Nested {
    private Nested() {}

    public static void main(String[] arguments) {
      Lock lock = new SimpleReentrantLock();
      AtomicInteger inside = new AtomicInteger();
      Together.run(
          2,
          thread -> {
            lock.lock();
            inside.incrementAndGet();
            lock.lock();
            lock.unlock();
            int others = inside.decrementAndGet();
            assert others == 0 : "the inner unlock let a thread in";
            lock.unlock();
          });
    }
  }
}

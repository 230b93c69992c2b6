package dev.heddle.lock;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** The programs that the locks' guarantees name, for what taking turns in a section cannot show. */
final class LockPrograms {
  /** The sections that enter a lock in each way that needs no interrupt. */
  static final String EVERY_WAY_IN = "lock/unlock, tryLock/unlock, tryLock(1,SECONDS)/unlock";

  private LockPrograms() {}

  private static void holding(Lock lock, Together.Task task) throws Exception {
    lock.lock();
    try {
      task.run();
    } finally {
      lock.unlock();
    }
  }

  private static void requireRefusal(Runnable misuse) {
    try {
      misuse.run();
    } catch (IllegalMonitorStateException expected) {
      return;
    }
    throw new AssertionError("a misuse went through");
  }

  /** Takes both locks in this order, and tells whether that was refused as a deadlock. */
  private static boolean isRefused(Lock first, Lock second) throws Exception {
    try {
      holding(first, () -> holding(second, () -> {}));
      return false;
    } catch (DeadlockException e) {
      assert e.cycle().size() == 2 : "the cycle is of two threads";
      return true;
    }
  }

  /** A waiter is interrupted, at any moment, with another thread in line before or behind it. */
  private static void interruptOneWaiter(OwnedLock lock) {
    Thread impatient = Thread.currentThread();
    lock.acquire(Patience.ENDLESS);
    Together.run(
        () -> {
          if (lock.acquire(Patience.UNTIL_INTERRUPTED)) {
            lock.release();
          }
          for (int round = 0; !Thread.interrupted(); round = Waiting.pause(round)) {}
        },
        () -> holding(lock, () -> {}),
        () -> {
          lock.release();
          impatient.interrupt();
        });
    assert !lock.isLocked() : "the lock was left taken";
  }

  static final class InterruptedInLine {
    private InterruptedInLine() {}

    public static void main(String[] arguments) {
      interruptOneWaiter(new AbortableClhLock(0));
    }
  }

  static final class InterruptedSleeper {
    private InterruptedSleeper() {}

    public static void main(String[] arguments) {
      interruptOneWaiter(new SpinThenParkLock(0));
    }
  }

  /** An await gives up all holds and gets them back, and a signal reaches it. */
  static final class Signal {
    private Signal() {}

    public static void main(String[] arguments) {
      ReentrantMutex lock = new ReentrantMutex(false, 0);
      Condition changed = lock.newCondition();
      boolean[] ready = {false};
      Together.Task await =
          () -> {
            while (!ready[0]) {
              changed.await();
            }
            assert lock.getHoldCount() == 2 : "a hold was lost";
          };
      Together.run(
          () -> holding(lock, () -> holding(lock, await)),
          () ->
              holding(
                  lock,
                  () -> {
                    ready[0] = true;
                    changed.signalAll();
                  }));
    }
  }

  /** A waiter that times out does not swallow the one signal that another needs. */
  @SuppressWarnings("WaitNotInLoop") // The impatient thread waits once.
  static final class TimeoutPassesSignalOn {
    private TimeoutPassesSignalOn() {}

    public static void main(String[] arguments) {
      Lock lock = new BackoffLock();
      Condition changed = lock.newCondition();
      boolean[] ready = {false};
      Together.Task impatient =
          () -> {
            if (!ready[0] && changed.await(1, SECONDS)) {
              changed.signal();
            }
          };
      Together.Task patient =
          () -> {
            while (!ready[0]) {
              changed.awaitUninterruptibly();
            }
          };
      Together.Task signal =
          () -> {
            ready[0] = true;
            changed.signal();
          };
      Together.run(
          () -> holding(lock, impatient),
          () -> holding(lock, patient),
          () -> holding(lock, signal));
    }
  }

  /**
   * No writer gets in during a downgrade, nor does one that waits keep a reader from reentering.
   */
  static final class Downgrade {
    private Downgrade() {}

    public static void main(String[] arguments) {
      ReadWriteLock lock = new StripedReadWriteLock(false, 1, 0);
      int[] data = {0};
      Together.run(
          () -> {
            holding(
                lock.writeLock(),
                () -> {
                  data[0] = 1;
                  lock.readLock().lock();
                });
            holding(lock.readLock(), () -> {});
            assert data[0] == 1 : "a writer got in";
            lock.readLock().unlock();
          },
          () -> holding(lock.writeLock(), () -> data[0] = 2));
    }
  }

  /** Opposite orders never hang, and cost at most one of the two threads its turn. */
  static final class OppositeOrders {
    private OppositeOrders() {}

    public static void main(String[] arguments) {
      Lock[] locks = {new DeadlockDetectingLock("a", 0), new DeadlockDetectingLock("b", 0)};
      boolean[] refused = new boolean[2];
      Together.run(2, thread -> refused[thread] = isRefused(locks[thread], locks[1 - thread]));
      assert !(refused[0] && refused[1]) : "both threads were refused";
    }
  }

  /** A wait that has ended is part of no cycle. */
  static final class NoFalseCycle {
    private NoFalseCycle() {}

    public static void main(String[] arguments) {
      Lock a = new DeadlockDetectingLock("a", 0);
      Lock b = new DeadlockDetectingLock("b", 0);
      Together.run(
          () -> holding(a, () -> holding(b, () -> {})),
          () -> {
            holding(a, () -> {});
            holding(b, () -> {});
          });
    }
  }

  /** A thread that awaits a condition keeps its other locks, and can so be part of a cycle. */
  static final class CycleThroughCondition {
    private CycleThroughCondition() {}

    public static void main(String[] arguments) throws Exception {
      Lock outer = new DeadlockDetectingLock("outer", 0);
      Lock inner = new DeadlockDetectingLock("inner", 0);
      Condition changed = inner.newCondition();
      boolean[] ready = {false};
      Together.Task await =
          () -> {
            while (!ready[0]) {
              changed.await();
            }
            inner.unlock();
            outer.unlock();
          };
      Together.Task signal =
          () -> {
            ready[0] = true;
            changed.signal();
            boolean refused = isRefused(inner, outer);
            assert refused : "the cycle was missed";
          };
      outer.lock();
      inner.lock();
      Together.run(await, () -> holding(inner, signal));
    }
  }

  /** A wait that cannot be interrupted keeps the interrupt for later. */
  static final class InterruptKept {
    private InterruptKept() {}

    public static void main(String[] arguments) {
      Lock lock = new ClhLock(0);
      Together.run(
          () -> {
            Thread.currentThread().interrupt();
            holding(lock, () -> {});
            boolean kept = Thread.interrupted();
            assert kept : "the interrupt was lost";
          },
          () -> holding(lock, () -> {}));
    }
  }

  /** Two readers on one stripe reenter, and no misuse harms the lock. */
  @SuppressWarnings("WaitNotInLoop") // No signal is to come.
  static final class ReaderCannotWrite {
    private ReaderCannotWrite() {}

    public static void main(String[] arguments) throws Exception {
      StripedReadWriteLock lock = new StripedReadWriteLock(false, 1, 0);
      Condition condition = lock.writeLock().newCondition();
      holding(
          lock.writeLock(),
          () -> {
            boolean signalled = condition.await(0, SECONDS);
            assert !signalled : "a signal came from nowhere";
            holding(lock.readLock(), () -> requireRefusal(condition::awaitUninterruptibly));
          });
      requireRefusal(lock.readLock()::unlock);
      Together.run(
          2,
          thread -> {
            holding(
                lock.readLock(),
                () -> {
                  holding(lock.readLock(), () -> requireRefusal(lock.writeLock()::lock));
                  assert lock.getReadHoldCount() == 1 : "a hold was miscounted";
                });
            assert lock.getReadHoldCount() == 0 : "a hold was left";
          });
    }
  }

  /** Two readers find their stripe taken, and are counted together. */
  static final class TwoGuests {
    private TwoGuests() {}

    public static void main(String[] arguments) {
      ReadWriteLock lock = new StripedReadWriteLock(false, 1, 0);
      int[] data = {0};
      Together.Task read =
          () -> {
            if (lock.readLock().tryLock()) {
              int seen = data[0];
              assert seen == data[0] : "a writer got in";
              lock.readLock().unlock();
            }
          };
      lock.readLock().lock();
      Together.run(
          () -> {
            lock.readLock().unlock();
            if (lock.writeLock().tryLock()) {
              data[0]++;
              lock.writeLock().unlock();
            }
          },
          read,
          read);
      boolean free = lock.writeLock().tryLock();
      assert free : "a reader that has left is still counted";
    }
  }

  /** Only the owner has holds, and its {@code tryLock} adds one. */
  static final class CountsHolds {
    private CountsHolds() {}

    public static void main(String[] arguments) {
      ReentrantMutex lock = new ReentrantMutex(false, 0);
      Together.run(
          2,
          thread -> {
            holding(
                lock,
                () -> {
                  boolean again = lock.tryLock();
                  assert again
                      && lock.getHoldCount() == 2
                      && !lock.toString().endsWith("[unlocked]");
                  lock.unlock();
                });
            assert lock.getHoldCount() == 0;
          });
    }
  }

  /** A waiter that has given up, and is queueing for the lock, leaves a signal to the next. */
  @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"}) // Each waits once.
  static final class SignalSkipsALeaver {
    private SignalSkipsALeaver() {}

    public static void main(String[] arguments) throws InterruptedException {
      ReentrantMutex lock = new ReentrantMutex(true, 0);
      Condition changed = lock.newCondition();
      Semaphore inside = new Semaphore(0);
      Thread leaver =
          new Thread(
              () -> {
                lock.lock();
                inside.release();
                try {
                  changed.await();
                  throw new AssertionError("a waiter that had given up took the signal");
                } catch (InterruptedException expected) {
                  lock.unlock();
                }
              });
      leaver.start();
      inside.acquire();
      lock.lock();
      leaver.interrupt();
      for (int round = 0; !lock.hasQueuedThread(leaver); round = Waiting.pause(round)) {}
      assert !lock.hasWaiters(changed) : "a waiter that has given up is counted";
      changed.signal();
      lock.unlock();
      leaver.join();
    }
  }

  /** A signalled waiter gets a fair lock before a thread that asks for it after the signal. */
  @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"}) // It waits once.
  static final class SignalFixesTheTurn {
    private SignalFixesTheTurn() {}

    public static void main(String[] arguments) {
      Lock lock =
          switch (arguments[0]) {
            case "clh" -> new ClhLock(0);
            case "mcs" -> new McsLock(0);
            case "ticket" -> new TicketLock();
            case "write" -> new StripedReadWriteLock(true, 1, 0).writeLock();
            default -> new ReentrantMutex(true, 0);
          };
      Condition changed = lock.newCondition();
      boolean[] served = {false};
      lock.lock();
      Together.run(
          () -> {
            changed.awaitUninterruptibly();
            served[0] = true;
            lock.unlock();
          },
          () -> {
            holding(lock, changed::signal);
            holding(
                lock,
                () -> {
                  assert served[0] : "the signalled waiter was overtaken";
                });
          });
    }
  }
}

package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.start;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.check.Race.Box;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Monitors, locks, parking, interrupts and timeouts. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"}) // Broken on purpose.
class BlockingTest {
  static final class Accounts {
    static final Object LEFT = new Object();
    static final Object RIGHT = new Object();

    static void both(Object first, Object second) {
      synchronized (first) {
        synchronized (second) {
          Thread.onSpinWait();
        }
      }
    }
  }

  @Test
  void deadlockShowsWhoHoldsAndWhoAwaitsWhat() {
    violated(
        () ->
            together(
                () -> Accounts.both(Accounts.LEFT, Accounts.RIGHT),
                () -> Accounts.both(Accounts.RIGHT, Accounts.LEFT)),
        "violated (deadlock-free)",
        "Thread-0 waits to lock RIGHT, held by Thread-1 (at BlockingTest.java:",
        "Thread-1 waits to lock LEFT, held by Thread-0",
        "main waits to join Thread-0");
    holds(() -> twice(() -> Accounts.both(Accounts.LEFT, Accounts.RIGHT)));
  }

  static final class Gate {
    int opened;

    synchronized void await(int number) throws InterruptedException {
      while (opened < number) {
        wait();
      }
    }

    synchronized void awaitOnce() throws InterruptedException {
      if (opened == 0) {
        wait();
      }
      expect(opened > 0);
    }

    synchronized void open(boolean wakeAll) {
      opened++;
      if (wakeAll) {
        notifyAll();
      } else {
        notify();
      }
    }
  }

  private static void passGate(boolean wakeAll) throws InterruptedException {
    Gate gate = new Gate();
    together(
        () -> {
          gate.await(1);
          gate.open(wakeAll);
        },
        () -> gate.await(2),
        () -> gate.open(wakeAll));
  }

  @Test
  void notifyMayWakeTheWrongWaiter() {
    violated(() -> passGate(false), "waits for a signal on Gate#1");
    holds(() -> passGate(true));
  }

  @Test
  void waitMayEndSpuriously() {
    Program program =
        () -> {
          Gate gate = new Gate();
          together(gate::awaitOnce, () -> gate.open(true));
        };
    violated(program, "wakes spuriously");
    holds(Heddle.of(program).withoutSpuriousEvents());
  }

  @Test
  void methodReferencesToMonitorMethodsAreControlled() {
    violated(
        () -> {
          Object monitor = new Object();
          Race.Task sleep = monitor::wait;
          synchronized (monitor) {
            sleep.run();
          }
        },
        "violated (deadlock-free)");
  }

  @Test
  void unparkBeforeParkIsRemembered() {
    holds(
        () -> {
          Box box = new Box();
          Thread waiter =
              start(
                  () -> {
                    while (!box.flag) {
                      LockSupport.park();
                    }
                  });
          box.flag = true;
          LockSupport.unpark(waiter);
        });
    violated(
        () -> {
          Box box = new Box();
          Thread waiter =
              start(
                  () -> {
                    while (!box.flag) {
                      LockSupport.park();
                    }
                  });
          LockSupport.unpark(waiter);
          box.flag = true;
        },
        "waits in park");
  }

  static Stream<Program> interruptibleWaits() {
    return Stream.of(
        () -> new CountDownLatch(1).await(),
        () -> new Semaphore(0).acquire(),
        () -> new Gate().await(1),
        () -> new LinkedBlockingQueue<>().take(),
        () -> new CompletableFuture<>().get(),
        () -> Thread.currentThread().join(),
        () -> Thread.sleep(Long.MAX_VALUE));
  }

  @TestFactory
  Stream<DynamicTest> interruptEndsEveryKindOfWait() {
    return IntStream.range(0, (int) interruptibleWaits().count())
        .mapToObj(
            kind ->
                DynamicTest.dynamicTest("wait " + kind, () -> holds(() -> interruptOnce(kind))));
  }

  private static void interruptOnce(int kind) throws InterruptedException {
    Box box = new Box();
    Program wait = interruptibleWaits().toList().get(kind);
    Thread waiter =
        start(
            () -> {
              try {
                wait.run();
              } catch (InterruptedException e) {
                box.flag = !Thread.currentThread().isInterrupted();
              }
            });
    waiter.interrupt();
    waiter.join();
    expect(box.flag);
  }

  @Test
  void timeoutMayFireAtAnyMoment() {
    Program program =
        () -> {
          CountDownLatch done = new CountDownLatch(1);
          start(done::countDown);
          expect(done.await(5, TimeUnit.SECONDS));
        };
    violated(program, "times out", "withoutEarlyTimeouts()", "a stall of");
    holds(Heddle.of(program).withoutEarlyTimeouts());
  }

  @Test
  void timedWaitIsNoDeadlockAndTimePasses() {
    holds(
        () -> {
          long before = System.nanoTime();
          expect(new LinkedBlockingQueue<>().poll(1, TimeUnit.HOURS) == null);
          expect(System.nanoTime() - before >= TimeUnit.HOURS.toNanos(1));
        });
  }

  @Test
  void whatFollowsALateTimeoutIsStillSearched() {
    Program spinner =
        () -> {
          Box box = new Box();
          start(
              () -> {
                while (!box.flag) {}
                expect(box.count == 1);
              });
          expect(!new CountDownLatch(1).await(1, TimeUnit.SECONDS));
          box.flag = true;
          box.count = 1;
        };
    violated(Heddle.of(spinner).withoutEarlyTimeouts(), "violated (no-exception)");
    Program sleeper =
        () -> {
          Thread waiter = start(() -> new Semaphore(0).acquire());
          waiter.join(10);
          waiter.interrupt();
        };
    violated(Heddle.of(sleeper).withoutEarlyTimeouts(), "InterruptedException");
  }

  @Test
  void sleepDoesNotOrderThreads() {
    violated(
        () -> {
          Box box = new Box();
          start(() -> box.flag = true);
          Thread.sleep(1000);
          expect(box.flag);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lockAndConditionWorkModelledOrReal(boolean fair) {
    holds(
        () -> {
          Box box = new Box();
          Lock lock = new ReentrantLock(fair);
          Condition changed = lock.newCondition();
          start(
              () -> {
                lock.lock();
                box.count++;
                changed.signal();
                lock.unlock();
              });
          lock.lock();
          while (box.count == 0) {
            changed.await();
          }
          lock.unlock();
        });
  }

  @Test
  void methodThatTheModelLacksBringsInTheRealLock() {
    holds(
        () -> {
          ReentrantLock lock = new ReentrantLock();
          lock.lock();
          start(lock::lock);
          while (!lock.hasQueuedThreads()) {}
          lock.unlock();
        });
  }

  @Test
  void readerWaitsBehindAWaitingWriter() {
    violated(
        () -> {
          ReadWriteLock lock = new ReentrantReadWriteLock();
          lock.readLock().lock();
          start(() -> lock.writeLock().lock());
          together(
              () -> {
                lock.readLock().lock();
                lock.readLock().unlock();
              });
          lock.readLock().unlock();
        },
        "waits to read-lock",
        "held by main");
  }

  @Test
  void readLockDoesNotExclude() {
    violated(
        () -> {
          Box box = new Box();
          Lock lock = new ReentrantReadWriteLock().readLock();
          twice(
              () -> {
                lock.lock();
                box.count++;
                lock.unlock();
              });
          expect(box.count == 2);
        });
  }

  @Test
  void barriersAndHandOversWork() {
    holds(
        () -> {
          Box box = new Box();
          CyclicBarrier barrier = new CyclicBarrier(2, () -> box.count++);
          twice(barrier::await);
          expect(box.count == 1);
        });
    holds(
        () -> {
          Phaser phaser = new Phaser(2);
          twice(() -> expect(phaser.arriveAndAwaitAdvance() == 1));
        });
    holds(
        () -> {
          BlockingQueue<Integer> queue = new SynchronousQueue<>();
          together(() -> queue.put(1), () -> expect(queue.take() == 1));
        });

    holds(
        () -> {
          Box box = new Box();
          StampedLock lock = new StampedLock();
          twice(
              () -> {
                long stamp = lock.writeLock();
                box.count++;
                lock.unlockWrite(stamp);
              });
          expect(box.count == 2);
        });
  }

  @Test
  void exchangerPairsThreads() {
    assumeTrue(
        Runtime.version().feature() >= 25, "older ones spin on a random number, without end");
    holds(
        () -> {
          Exchanger<Integer> exchanger = new Exchanger<>();
          together(
              () -> expect(exchanger.exchange(1) == 2), () -> expect(exchanger.exchange(2) == 1));
        });
  }

  private static void readPair(boolean validating) throws InterruptedException {
    Box box = new Box();
    StampedLock lock = new StampedLock();
    start(
        () -> {
          long stamp = lock.writeLock();
          box.count++;
          box.number = 1;
          lock.unlock(stamp);
        });
    long stamp = lock.tryOptimisticRead();
    boolean equal = box.count == box.number;
    if (validating && !lock.validate(stamp)) {
      stamp = lock.readLock();
      equal = box.count == box.number;
      lock.unlockRead(stamp);
    }
    expect(equal);
  }

  @Test
  void optimisticReadMustBeValidated() {
    holds(() -> readPair(true));
    violated(() -> readPair(false));
  }
}

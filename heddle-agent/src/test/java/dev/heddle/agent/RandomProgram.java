package dev.heddle.agent;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A program that a seed makes from the JDK's real threads, locks, conditions, permits, futures and
 * pools. It fails, and names its outcome, unless that is among its further arguments.
 */
@SuppressWarnings("all")
final class RandomProgram {
  private static final int KINDS = 10;
  private static final int ACTIONS = 3;

  private final Object monitor = new Object();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition raised = lock.newCondition();
  private final AtomicInteger atomic = new AtomicInteger();
  private final Semaphore permits = new Semaphore(1);
  private final CountDownLatch latch = new CountDownLatch(1);
  private final CompletableFuture<Integer> future = new CompletableFuture<>();
  private final Map<Integer, Integer> map = new ConcurrentHashMap<>();
  private final Thread[] threads = new Thread[2];
  private final int[] results = new int[2 * ACTIONS];
  private int plain;
  private int guarded;
  private boolean isRaised;
  private volatile int flag;

  public static void main(String[] arguments) throws InterruptedException {
    String outcome = new RandomProgram().run(Long.parseLong(arguments[0]));
    for (int i = 1; i < arguments.length; i++) {
      if (arguments[i].equals(outcome)) {
        return;
      }
    }
    throw new AssertionError("outcome=" + outcome + ";");
  }

  private String run(long seed) throws InterruptedException {
    // Both threads draw from two kinds of action, so that they mostly meet.
    int[] plan = new int[2 * ACTIONS];
    long state = seed * 0x9e3779b97f4a7c15L + 1;
    for (int i = 0; i < plan.length; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int kind =
          (int) ((state >>> 62 & 1) == 0 ? seed % KINDS : (seed / KINDS + 3 * seed + 1) % KINDS);
      plan[i] = 2 * kind + (int) (state >>> 63);
    }
    map.put(0, 0); // The map's first insertion spins, which no search on the jvm host can cover.
    threads[0] = Thread.currentThread();
    threads[1] = new Thread(() -> act(1, plan));
    threads[1].start();
    act(0, plan);
    threads[1].join();
    String outcome = "";
    for (int result : results) {
      outcome += result;
    }
    return outcome + "-" + plain + guarded + atomic.get();
  }

  private void act(int self, int[] plan) {
    try {
      for (int i = self * ACTIONS; i < (self + 1) * ACTIONS; i++) {
        results[i] = perform(self, plan[i]);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    if (self == 1) {
      release();
    }
  }

  /** Only the first thread waits, and the second releases it in the end, so none deadlocks. */
  private int perform(int self, int action) throws InterruptedException {
    boolean waits = self == 0;
    switch (action) {
      case 0:
        return ++plain;
      case 1:
        return plain;
      case 2:
        flag = self + 1;
        return 0;
      case 3:
        return flag;
      case 4:
        return atomic.getAndIncrement();
      case 5:
        return atomic.compareAndSet(0, self + 1) ? 1 : 0;
      case 6:
        synchronized (monitor) {
          monitor.notify();
          return ++guarded;
        }
      case 7:
        synchronized (monitor) {
          while (waits && guarded == 0) {
            monitor.wait();
          }
          return guarded;
        }
      case 8:
        if (!lock.tryLock()) {
          return 9;
        }
        isRaised = true;
        raised.signal();
        lock.unlock();
        return 1;
      case 9:
        lock.lock();
        int found = isRaised ? 1 : 0;
        while (waits && !isRaised) {
          raised.await();
        }
        lock.unlock();
        return found;
      case 10:
        return permits.tryAcquire() ? 1 : 0;
      case 11:
        permits.release();
        return permits.availablePermits();
      case 12:
        latch.countDown();
        return 0;
      case 13:
        return (int) latch.getCount();
      case 14:
        return future.complete(self + 1) ? 1 : 0;
      case 15:
        return waits ? future.join() : future.getNow(0);
      case 16:
        return map.putIfAbsent(1, self) == null ? 1 : 0;
      case 17:
        return map.remove(1) == null ? 0 : 1;
      case 18:
        if (waits) {
          threads[1].interrupt();
          return 0;
        }
        return Thread.currentThread().isInterrupted() ? 1 : 0;
      default:
        return waits ? (threads[1].isAlive() ? 1 : 0) : (Thread.interrupted() ? 1 : 0);
    }
  }

  private void release() {
    Thread.interrupted();
    future.complete(3);
    synchronized (monitor) {
      guarded += guarded == 0 ? 1 : 0;
      monitor.notifyAll();
    }
    lock.lock();
    isRaised = true;
    raised.signal();
    lock.unlock();
  }
}

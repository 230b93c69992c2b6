package dev.heddle.check.subjects;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Interprets short programs over a few variables and every kind of synchronisation. An instruction
 * is a letter and two digits, a variable or thread and a value. A call returns all that it saw.
 */
public final class RandomProgram {
  private final AtomicInteger first = new AtomicInteger();
  private final AtomicInteger second = new AtomicInteger();
  private final Object monitor = new Object();
  private final ReentrantLock lock = new ReentrantLock();
  private final ReentrantReadWriteLock table = new ReentrantReadWriteLock();
  private final Semaphore permits = new Semaphore(1);
  private final CountDownLatch latch = new CountDownLatch(1);
  private final Thread[] threads = new Thread[3];
  private int plain;

  public void register(int index) {
    threads[index] = Thread.currentThread();
  }

  public String state() {
    return first.get() + " " + second.get() + " " + plain + " " + permits.availablePermits();
  }

  public long run(String code) throws InterruptedException {
    return run(code, 0);
  }

  private long run(String code, int at) throws InterruptedException {
    if (at >= code.length()) {
      return 1;
    }
    AtomicInteger variable = code.charAt(at + 1) == '0' ? first : second;
    int value = code.charAt(at + 2) - '0';
    int next = at + 3;
    // These run the rest of the call inside, or instead of, something.
    switch (code.charAt(at)) {
      case '?' -> {
        return variable.get() == value ? 2 : run(code, next);
      }
      case 'M' -> {
        synchronized (monitor) {
          return run(code, next);
        }
      }
      case 'L' -> {
        lock.lockInterruptibly();
        return holding(lock, code, next);
      }
      case 'T' -> {
        return lock.tryLock(value, TimeUnit.SECONDS) ? holding(lock, code, next) : 3;
      }
      case 'R', 'W' -> {
        Lock side = code.charAt(at) == 'R' ? table.readLock() : table.writeLock();
        side.lock();
        return holding(side, code, next);
      }
      case 'F' -> {
        new Thread(() -> variable.getAndAdd(value + 1)).start();
        return run(code, next);
      }
      default -> {
        int seen = step(code.charAt(at), variable, code.charAt(at + 1) - '0', value);
        return run(code, next) * 16 + seen;
      }
    }
  }

  private long holding(Lock held, String code, int next) throws InterruptedException {
    try {
      return run(code, next);
    } finally {
      held.unlock();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The point is to reach every outcome.
  private int step(char instruction, AtomicInteger variable, int thread, int value)
      throws InterruptedException {
    switch (instruction) {
      case 'r' -> {
        return variable.get();
      }
      case 'c' -> {
        return variable.compareAndSet(value, value + 1) ? 1 : 0;
      }
      case 'a' -> {
        return variable.getAndIncrement();
      }
      case 'x' -> {
        return variable.getAndSet(value);
      }
      case 'i' -> {
        return plain++;
      }
      case 'b' -> {
        return latch.await(value, TimeUnit.SECONDS) ? 1 : 0;
      }
      case 'w' -> variable.set(value);
      case 's' -> {
        while (variable.get() == value) {}
      }
      case 't' -> {
        while (variable.getAndSet(1) == 1) {}
      }
      case 'z' -> {
        synchronized (monitor) {
          monitor.wait(value);
        }
      }
      case 'n' -> {
        synchronized (monitor) {
          monitor.notify();
        }
      }
      case 'p' -> LockSupport.parkNanos(value == 0 ? Long.MAX_VALUE : value);
      case 'S' -> Thread.sleep(600L * (1 + thread + 2 * value));
      case 'u' -> LockSupport.unpark(threads[thread]);
      case 'k' -> threads[thread].interrupt();
      case 'P' -> permits.acquire();
      case 'V' -> permits.release();
      case 'd' -> latch.countDown();
      default -> {}
    }
    return 0;
  }
}

package dev.heddle.bench.strategies;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Programs with one bug each, of the kinds that tests meet, amid steps that do not matter. */
@SuppressWarnings("NonAtomicVolatileUpdate") // Such are the bugs.
enum BuggyProgram {
  /** A counter that eight threads update without a lock. */
  LOST_UPDATE {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      inThreads(8, thread -> repeat(50, () -> shared.first++));
      expect(shared.first == 400);
    }
  },
  /** One update of many goes round the lock. */
  RARE_LOST_UPDATE {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      inThreads(
          4,
          thread -> {
            repeat(30, shared::addUnderLock);
            if (thread == 0) {
              shared.first++;
            }
            repeat(30, shared::addUnderLock);
          });
      expect(shared.first == 241);
    }
  },
  /** Two threads must both be between a check and an act, after work of different lengths. */
  DOUBLE_INITIALISATION {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      AtomicInteger made = new AtomicInteger();
      inThreads(
          4,
          thread -> {
            shared.work(20 + 60 * thread);
            if (shared.first == 0) {
              shared.first = made.incrementAndGet();
            }
          });
      expect(made.get() == 1);
    }
  },
  /** One thread must not have started by the time that another has done all its work. */
  LATE_STARTER {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      inThreads(
          5,
          thread -> {
            if (thread == 0) {
              shared.first = 1;
            } else {
              shared.work(300);
              expect(thread != 4 || shared.first == 1);
            }
          });
    }
  },
  /** A reader must come between two writes that fifty threads make. */
  HALF_PUBLISHED {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      inThreads(
          51,
          thread -> {
            if (thread < 50) {
              shared.first = 1;
              shared.second = 1;
            } else {
              expect(shared.first == 0 || shared.second == 1);
            }
          });
    }
  },
  /** Two of many transfers take their locks in opposite orders. */
  LOCK_ORDER {
    @Override
    void run() throws InterruptedException {
      List<Shared> accounts = Stream.generate(Shared::new).limit(6).toList();
      inThreads(
          6,
          thread -> {
            repeat(15 * (thread + 1), accounts.get(thread)::addUnderLock);
            synchronized (accounts.get(thread)) {
              accounts.get(thread == 1 ? 5 : thread == 5 ? 1 : thread).addUnderLock();
            }
          });
    }
  },
  /** A notification comes between a check that is outside the monitor and the wait. */
  LOST_WAKE_UP {
    @Override
    @SuppressWarnings("WaitNotInLoop") // That is the bug.
    void run() throws InterruptedException {
      Shared shared = new Shared();
      inThreads(
          4,
          thread -> {
            shared.work(thread == 0 ? 10 : 100);
            if (thread == 0 && shared.first == 0) {
              synchronized (shared) {
                shared.wait();
              }
            } else if (thread == 3) {
              synchronized (shared) {
                shared.first = 1;
                shared.notifyAll();
              }
            }
          });
    }
  },
  /** A value goes away and comes back while a thread waits to compare it. */
  ABA {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      AtomicInteger top = new AtomicInteger();
      inThreads(
          3,
          thread -> {
            shared.work(40);
            if (thread == 0) {
              int seen = top.get();
              int version = shared.first;
              expect(!top.compareAndSet(seen, seen) || shared.first - version < 12);
            } else {
              repeat(10, () -> top.set(++shared.first % 4));
            }
          });
    }
  },
  /** Three threads must take five steps in one order. */
  FIVE_IN_ORDER {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      AtomicInteger order = new AtomicInteger();
      inThreads(
          3,
          thread -> {
            shared.work(15);
            order.updateAndGet(digits -> digits * 10 + thread + 1);
            if (thread < 2) {
              shared.work(15);
              order.updateAndGet(digits -> digits * 10 + thread + 1);
            }
          });
      expect(order.get() != 21_312);
    }
  },
  /** A cache is asked whether it has a key, and then for the value, while it is cleared. */
  CHECK_THEN_GET {
    @Override
    void run() throws InterruptedException {
      Map<Integer, Integer> cache = new ConcurrentHashMap<>();
      ExecutorService pool = Executors.newFixedThreadPool(4);
      for (int key = 0; key < 24; key++) {
        int own = key;
        pool.execute(
            () -> {
              cache.put(own, own);
              expect(!cache.containsKey(own) || cache.get(own) != null);
              if (own == 17) {
                cache.remove(15);
              }
            });
      }
      pool.shutdown();
    }
  },
  /** A queue is closed between a producer's check and its offer, and after the last drain. */
  OFFER_AFTER_CLOSE {
    @Override
    void run() throws InterruptedException {
      Shared shared = new Shared();
      Queue<Integer> queue = new ConcurrentLinkedQueue<>();
      inThreads(
          4,
          thread -> {
            if (thread == 0) {
              shared.work(150);
              shared.first = 1;
              shared.work(60);
              queue.clear();
            }
            for (int item = 0; thread > 0 && item < 20 && shared.first == 0; item++) {
              queue.add(item);
            }
          });
      expect(queue.isEmpty());
    }
  },
  /** A real pool must refuse exactly one job, and hand another back when it is shut down. */
  REFUSED_AND_DROPPED {
    @Override
    void run() throws InterruptedException {
      ExecutorService pool =
          new ThreadPoolExecutor(1, 2, 1, TimeUnit.DAYS, new ArrayBlockingQueue<>(1));
      CountDownLatch finished = new CountDownLatch(4);
      int refused = 0;
      for (int job = 0; job < 6; job++) {
        try {
          pool.execute(finished::countDown);
        } catch (RejectedExecutionException e) {
          refused++;
        }
      }
      int dropped = pool.shutdownNow().size();
      expect(refused != 1 || dropped != 1 || finished.getCount() != 0);
    }
  };

  private interface Task {
    void run(int thread) throws InterruptedException;
  }

  private static final class Shared {
    volatile int first;
    volatile int second;
    private final AtomicInteger noise = new AtomicInteger();

    synchronized void addUnderLock() {
      first++;
    }

    void work(int steps) {
      repeat(steps, noise::incrementAndGet);
    }
  }

  abstract void run() throws InterruptedException;

  /** Runs the program of this name. */
  public static void main(String[] arguments) throws InterruptedException {
    for (BuggyProgram program : values()) {
      if (program.name().equals(arguments[0])) {
        program.run();
      }
    }
  }

  private static void inThreads(int count, Task task) throws InterruptedException {
    Thread[] threads = new Thread[count];
    for (int index = 0; index < count; index++) {
      int own = index;
      threads[index] =
          new Thread(
              () -> {
                try {
                  task.run(own);
                } catch (InterruptedException e) {
                  throw new IllegalStateException(e);
                }
              });
      threads[index].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void repeat(int times, Runnable action) {
    for (int time = 0; time < times; time++) {
      action.run();
    }
  }

  private static void expect(boolean condition) {
    if (!condition) {
      throw new AssertionError("the bug has shown");
    }
  }
}

package dev.heddle.check;

import java.util.Arrays;

/** What the programs under test are written with. */
final class Race {
  /** What a thread does. */
  interface Task {
    void run() throws Exception;
  }

  private Race() {}

  /** Runs each task in a thread of its own, and waits for them all. */
  static void together(Task... tasks) throws InterruptedException {
    Thread[] threads = new Thread[tasks.length];
    for (int i = 0; i < tasks.length; i++) {
      threads[i] = start(tasks[i]);
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  static void twice(Task task) throws InterruptedException {
    together(task, task);
  }

  static Thread start(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (RuntimeException e) {
                throw e;
              } catch (Exception e) {
                throw new IllegalStateException(e);
              }
            });
    thread.start();
    return thread;
  }

  static void expect(boolean condition) {
    if (!condition) {
      throw new AssertionError("expectation failed");
    }
  }

  /** Variables for a program to race on. */
  static final class Box {
    int count;
    volatile int number;
    volatile boolean flag;
    Object reference;
  }

  /** Runs one task in each of so many threads, and waits for them all. */
  static void inThreads(int count, Task task) throws InterruptedException {
    Task[] tasks = new Task[count];
    Arrays.fill(tasks, task);
    together(tasks);
  }
}

package dev.heddle.textbook.internal;

/** Runs the threads of the small programs that guarantees name. */
public final class Together {
  private Together() {}

  /** What one thread does. */
  @FunctionalInterface
  public interface Task {
    /** Does it. */
    void run() throws Exception;
  }

  /** What each of several threads does. */
  @FunctionalInterface
  public interface NumberedTask {
    /** Does the part of this thread, counting from zero. */
    void run(int thread) throws Exception;
  }

  /** Runs the first task on the caller and each other on a new thread, and waits for them all. */
  public static void run(Task... tasks) {
    run(tasks.length, thread -> tasks[thread].run());
  }

  /** Runs part 0 on the caller and each other part on a new thread, and waits for them all. */
  public static void run(int threads, NumberedTask task) {
    Thread[] others = new Thread[threads - 1];
    for (int other = 0; other < others.length; other++) {
      int thread = other + 1;
      others[other] = new Thread(() -> unchecked(() -> task.run(thread)));
      others[other].start();
    }
    unchecked(() -> task.run(0));
    for (Thread other : others) {
      unchecked(other::join);
    }
  }

  private static void unchecked(Task task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}

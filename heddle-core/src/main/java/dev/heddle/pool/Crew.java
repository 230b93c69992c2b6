package dev.heddle.pool;

import dev.heddle.internal.Arguments;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A pool's workers, its submissions and its life cycle. */
final class Crew {
  // Invariant: the lock guards the submissions, the phase and the count of idle workers. Only a
  // worker that is not idle adds to the backlog, and it looks there before it is. Only a take
  // empties a queue, so the last worker to add or take would have found any task that was left. So
  // once all are idle and no submission is left, no work is there or can appear after a shutdown.
  // The lock also guards spares, which lists those that run a submission, and isWatched. A spare
  // adds nothing to the backlog.
  private enum Phase {
    OPEN,
    SHUT_DOWN,
    STOPPED
  }

  final Backlog backlog;
  final int spins;
  final PaddedLong sleepers = new PaddedLong();

  private final @Nullable ThreadFactory factory;
  private final Thread.@Nullable UncaughtExceptionHandler handler;
  private final Lock lock = new ReentrantLock();
  private final Deque<Runnable> submissions = new ArrayDeque<>();
  private final Worker[] workers;
  private final CountDownLatch running;
  private volatile Phase phase = Phase.OPEN;
  private volatile boolean hasSubmissions;
  private volatile boolean finished;
  private int idle;
  private final List<Thread> spares = new ArrayList<>();
  private boolean isWatched;

  private Crew(
      int size,
      int spins,
      Backlog backlog,
      @Nullable ThreadFactory factory,
      Thread.@Nullable UncaughtExceptionHandler handler) {
    this.factory = factory;
    this.handler = handler;
    this.backlog = backlog;
    this.spins = Arguments.atLeast(0, spins, "spins");
    workers = new Worker[size];
    running = new CountDownLatch(size);
  }

  /** Returns one whose workers have not started. */
  static Crew of(int size, int spins, IntFunction<Backlog> backlogs) {
    return of(size, spins, backlogs, null, null);
  }

  static Crew of(
      int size,
      int spins,
      IntFunction<Backlog> backlogs,
      @Nullable ThreadFactory factory,
      Thread.@Nullable UncaughtExceptionHandler handler) {
    Backlog backlog = backlogs.apply(Arguments.atLeast(1, size, "workers"));
    Crew crew = new Crew(size, spins, backlog, factory, handler);
    for (int index = 0; index < size; index++) {
      crew.workers[index] = new Worker(crew, index);
    }
    return crew;
  }

  Crew start() {
    for (Worker worker : workers) {
      worker.thread.start();
    }
    return this;
  }

  /** Returns a thread for a worker or a spare, which has not started. */
  Thread threadFor(Runner runner, String name) {
    Thread thread = runner.newThread(factory, name);
    if (handler != null) {
      thread.setUncaughtExceptionHandler(handler);
    }
    return thread;
  }

  /** Tells whether the caller is a worker or a spare of this crew. */
  boolean hasCaller() {
    Runner runner = Runner.current();
    return runner != null && runner.serves(this);
  }

  /** Runs a forked task, or cancels it after a stop. */
  void perform(Task<?> task) {
    if (isStopped()) {
      task.cancel(false);
    } else {
      task.run();
    }
  }

  /** Runs a task on a thread that is in no other, and reports what it throws. */
  void runAfresh(Runnable task, boolean wasForked) {
    Thread thread = Thread.currentThread();
    // An interrupt that was meant for the last task must not reach this one, but a stop must.
    if (Thread.interrupted() && isStopped()) {
      thread.interrupt();
    }
    try {
      if (wasForked) {
        perform((Task<?>) task);
      } else {
        task.run();
      }
    } catch (Throwable thrown) {
      try {
        thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
      } catch (RuntimeException e) {
        // Ignored, as by the JVM.
      }
    }
  }

  int size() {
    return workers.length;
  }

  boolean isShutDown() {
    return phase != Phase.OPEN;
  }

  boolean isStopped() {
    return phase == Phase.STOPPED;
  }

  boolean awaitEnd(long nanos) throws InterruptedException {
    return running.await(nanos, TimeUnit.NANOSECONDS);
  }

  boolean hasEnded() {
    return running.getCount() == 0;
  }

  void submit(Runnable task) {
    lock.lock();
    try {
      if (isShutDown()) {
        throw new RejectedExecutionException("the pool has been shut down");
      }
      submissions.add(task);
      hasSubmissions = true;
    } finally {
      lock.unlock();
    }
    if (sleepers.get() > 0) {
      wakeOne(Worker.Rest.IDLE);
    }
  }

  @Nullable Runnable takeSubmission() {
    if (!hasSubmissions) {
      return null;
    }
    lock.lock();
    try {
      Runnable task = submissions.poll();
      hasSubmissions = !submissions.isEmpty();
      return task;
    } finally {
      lock.unlock();
    }
  }

  /**
   * Takes a task out of the submissions, for a join that would otherwise wait for its own thread.
   */
  boolean withdraw(Runnable task) {
    if (!hasSubmissions) {
      return false;
    }
    lock.lock();
    try {
      boolean found = submissions.removeLastOccurrence(task);
      hasSubmissions = !submissions.isEmpty();
      return found;
    } finally {
      lock.unlock();
    }
  }

  /** Makes sure that a spare is watching for workers that block, if any submission waits. */
  void watch() {
    lock.lock();
    try {
      if (!isWatched && !submissions.isEmpty()) {
        threadFor(new Spare(this), "heddle-pool-spare").start();
        isWatched = true;
      }
    } finally {
      lock.unlock();
    }
  }

  /**
   * Gives the watching spare a submission, if fewer threads can run than the pool has workers. It
   * then watches no more. The newest submission is the likeliest to be the one that they wait for.
   */
  @Nullable Runnable takeIfShortHanded() {
    if (!hasSubmissions) {
      return null;
    }
    lock.lock();
    try {
      int blocked = 0;
      for (Worker worker : workers) {
        blocked += Spare.isAwaitingWork(worker.thread) ? 1 : 0;
      }
      for (Thread spare : spares) {
        blocked += Spare.isAwaitingWork(spare) ? 1 : 0;
      }
      Runnable task = blocked > spares.size() ? submissions.pollLast() : null;
      if (task != null) {
        hasSubmissions = !submissions.isEmpty();
        spares.add(Thread.currentThread());
        isWatched = false;
      }
      return task;
    } finally {
      lock.unlock();
    }
  }

  /** Notes that a spare has run its submission, and tells whether it is to watch again. */
  boolean resumeWatch() {
    lock.lock();
    try {
      spares.remove(Thread.currentThread());
      finishIfAllIdle();
      boolean resumes = !isWatched;
      isWatched = true;
      return resumes;
    } finally {
      lock.unlock();
    }
  }

  /** Lets the watching spare go, unless a submission waits. Tells whether it did. */
  boolean endWatch() {
    lock.lock();
    try {
      isWatched = !submissions.isEmpty();
      return !isWatched;
    } finally {
      lock.unlock();
    }
  }

  void wakeForFork() {
    if (sleepers.get() > 0 && !wakeOne(Worker.Rest.IDLE)) {
      wakeOne(Worker.Rest.JOINING);
    }
  }

  /** Spins or yields between two looks for work, and returns the next round. */
  int pause(int round) {
    return round < spins ? Math.min(Waiting.beforeParking(round), spins) : round + 1;
  }

  /** Lets a worker that found nothing sleep. Returns false once there will never be anything. */
  boolean restUnlessFinished(Worker worker) {
    countIdle(1);
    worker.sleep(
        Worker.Rest.IDLE, () -> finished || hasSubmissions || backlog.hasTasks(), Patience.ENDLESS);
    if (finished) {
      return false;
    }
    countIdle(-1);
    return true;
  }

  void leave() {
    running.countDown();
  }

  /** Refuses further submissions. If it {@code stops} too, returns those that have not begun. */
  List<Runnable> shutDown(boolean stops) {
    List<Runnable> unbegun = new ArrayList<>();
    lock.lock();
    try {
      phase = stops || isStopped() ? Phase.STOPPED : Phase.SHUT_DOWN;
      while (stops && !submissions.isEmpty()) {
        unbegun.add(submissions.remove());
      }
      hasSubmissions = !submissions.isEmpty();
      if (stops) {
        spares.forEach(Thread::interrupt);
      }
      finishIfAllIdle();
    } finally {
      lock.unlock();
    }
    for (int index = 0; stops && index < workers.length; index++) {
      workers[index].thread.interrupt();
    }
    return unbegun;
  }

  private void countIdle(int change) {
    lock.lock();
    try {
      idle += change;
      finishIfAllIdle();
    } finally {
      lock.unlock();
    }
  }

  private void finishIfAllIdle() {
    if (isShutDown() && idle == workers.length && submissions.isEmpty() && spares.isEmpty()) {
      finished = true;
      for (Worker worker : workers) {
        worker.wake(Worker.Rest.IDLE);
      }
    }
  }

  private boolean wakeOne(Worker.Rest reason) {
    for (Worker worker : workers) {
      if (worker.wake(reason)) {
        return true;
      }
    }
    return false;
  }
}

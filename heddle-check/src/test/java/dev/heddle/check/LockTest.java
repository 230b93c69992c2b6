package dev.heddle.check;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.Test;

class LockTest {
  public static class TestThenSet {
    private volatile boolean held;

    public void lock() {
      while (held) {}
      held = true;
    }

    public void unlock() {
      held = false;
    }
  }

  @Test
  void twoThreadsInsideBreakMutualExclusion() {
    violated(
        Heddle.of(TestThenSet.class).properties(MUTUAL_EXCLUSION),
        "enters its critical section while");
  }

  public static class Swap {
    private final AtomicBoolean held = new AtomicBoolean();

    public void lock() {
      while (held.getAndSet(true)) {}
    }

    public void unlock() {
      held.set(false);
    }
  }

  @Test
  void testAndSetExcludesButIsUnfair() {
    holds(Heddle.of(Swap.class).properties(MUTUAL_EXCLUSION, DEADLOCK_FREE));
    violated(Heddle.of(Swap.class).sections("lock/unlock").properties(STARVATION_FREE), "starves");
    violated(
        Heddle.of(Swap.class).properties(FIRST_COME_FIRST_SERVED),
        "past its doorway",
        "The doorway was taken to end");
  }

  public static class Tickets {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger serving = new AtomicInteger();

    public void lock() {
      int mine = next.getAndIncrement();
      while (serving.get() != mine) {}
    }

    public void unlock() {
      serving.incrementAndGet();
    }
  }

  @Test
  void ticketsServeInOrderAndTheReportNamesTheDoorway() {
    assertThat(
            holds(
                Heddle.of(Tickets.class)
                    .properties(MUTUAL_EXCLUSION, STARVATION_FREE, FIRST_COME_FIRST_SERVED)))
        .contains("doorway");
  }

  public static class Polite {
    private final AtomicIntegerArray wants = new AtomicIntegerArray(2);

    public void lock(int me) {
      wants.set(me, 1);
      while (wants.get(1 - me) == 1) {
        wants.set(me, 0);
        wants.set(me, 1);
      }
    }

    public void unlock(int me) {
      wants.set(me, 0);
    }
  }

  @Test
  void livelockUnderAFairSchedulerIsADeadlock() {
    violated(
        Heddle.of(Polite.class).threads(2).properties(MUTUAL_EXCLUSION, DEADLOCK_FREE),
        "violated (deadlock-free)",
        "livelock");
  }

  @Test
  void exceptionFromALockIsUndecidedAndSaysWhatToDo() {
    undecided(
        Heddle.of(Polite.class).properties(MUTUAL_EXCLUSION), "with 3 threads", "use threads()");
  }

  public static class WriterIgnoresReaders implements ReadWriteLock {
    private final ReadWriteLock readers = new ReentrantReadWriteLock();
    private final Lock writers = new ReentrantLock();

    @Override
    public Lock readLock() {
      return readers.readLock();
    }

    @Override
    public Lock writeLock() {
      return writers;
    }
  }

  @Test
  void readersShareAndAWriterDoesNot() {
    holds(Heddle.of(ReentrantReadWriteLock.class).threads(2).operationsPerThread(1));
    violated(Heddle.of(WriterIgnoresReaders.class), "mutual-exclusion", "readLock().lock()");
  }

  public static class Permits {
    private int free;

    public Permits(int permits) {
      free = permits;
    }

    public synchronized void acquire() throws InterruptedException {
      while (free == 0) {
        wait();
      }
      free--;
    }

    public synchronized void release() {
      free++;
      notifyAll();
    }
  }

  @Test
  void permitsBoundHowManyAreInside() {
    assertThat(holds(Heddle.of(Permits.class).properties(MUTUAL_EXCLUSION)))
        .contains("for up to 2 threads at once");
    violated(
        Heddle.of(Permits.class).constructorArguments("3").permits(2).properties(MUTUAL_EXCLUSION),
        "are in theirs");
  }

  public static class OneShot {
    private final AtomicInteger arrived = new AtomicInteger();
    private final int needed;

    public OneShot(int parties) {
      needed = parties;
    }

    public void await() {
      arrived.incrementAndGet();
      while (arrived.get() < needed) {}
    }
  }

  public static class TwoShot {
    private final AtomicInteger arrived = new AtomicInteger();
    private final int parties;

    public TwoShot(int parties) {
      this.parties = parties;
    }

    public void await() {
      int needed = arrived.incrementAndGet() <= parties ? parties : 2 * parties;
      while (arrived.get() < needed) {}
    }
  }

  @Test
  void barrierIsCheckedOverThreePhases() {
    holds(Heddle.of(CyclicBarrier.class).properties(BARRIER_SAFE, DEADLOCK_FREE));
    violated(Heddle.of(OneShot.class).properties(BARRIER_SAFE), "leaves phase 2");
    violated(Heddle.of(TwoShot.class).properties(BARRIER_SAFE), "leaves phase 3");
  }

  @Test
  void aThreadThatComesStraightBackOvertakesTheOnlyOther() {
    violated(
        Heddle.of(ReentrantLock.class).threads(2).properties(FIRST_COME_FIRST_SERVED),
        "enters first, although it began only once");
  }
}

package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.history.Verdict;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** How a class with no interface of the JDK's and no option is read. */
@SuppressWarnings("NonAtomicVolatileUpdate") // As in the book.
class ReadingTest {
  static final class Open {
    void lock() {}

    void unlock() {}
  }

  public static final class Gate {
    public void acquire() {}

    public void release() {}
  }

  @Test
  void methodsMakeALock() {
    violated(
        Heddle.of(Open.class),
        "violated (mutual-exclusion)",
        "a lock, by its methods",
        "operations()");
    violated(Heddle.of(Gate.class), "violated (mutual-exclusion)");
  }

  public static final class CarelessAttempt {
    private final AtomicBoolean isHeld = new AtomicBoolean();

    public void lock() {
      while (!isHeld.compareAndSet(false, true)) {}
    }

    public boolean tryLock() {
      boolean isFree = !isHeld.get();
      if (isFree) {
        isHeld.set(true);
      }
      return isFree;
    }

    public void unlock() {
      isHeld.set(false);
    }
  }

  @Test
  void everyWayIntoALockIsTried() {
    violated(Heddle.of(CarelessAttempt.class), "violated (mutual-exclusion)", "tryLock");
  }

  public static final class Accounts {
    private final Set<UUID> ids = ConcurrentHashMap.newKeySet();

    public UUID open() {
      UUID id = UUID.randomUUID();
      ids.add(id);
      return id;
    }

    public boolean close(UUID id) {
      boolean isOpen = ids.contains(id);
      ids.remove(id);
      return isOpen;
    }
  }

  @Test
  void classThatTakesItsOwnIdsDoesNotHold() {
    assertThat(Heddle.of(Accounts.class).run().verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  /** Needs a slot for each thread. */
  public static final class Slots {
    private final boolean[] inside;
    private final ReentrantLock lock = new ReentrantLock();

    public Slots(int threads) {
      inside = new boolean[threads];
    }

    public void lock(int thread) {
      lock.lock();
      inside[thread] = true;
    }

    public void unlock(int thread) {
      inside[thread] = false;
      lock.unlock();
    }
  }

  /** Lets all in, once there are three. */
  public static final class Crowded {
    private final Semaphore permits;

    public Crowded(int threads) {
      permits = new Semaphore(threads < 3 ? 1 : threads);
    }

    public void lock() {
      permits.acquireUninterruptibly();
    }

    public void unlock() {
      permits.release();
    }
  }

  @Test
  void loneIntIsTheNumberOfThreads() {
    assertThat(holds(Heddle.of(Slots.class))).contains("new Slots(n), for n threads");
    violated(Heddle.of(Crowded.class), "violated (mutual-exclusion)");
  }

  @Test
  void atomicArrayMayItselfBeTheSubject() {
    violated(
        Heddle.of(AtomicIntegerArray.class)
            .scenario("setPlain(0, 1) || getPlain(0)")
            .properties(Property.RACE_FREE),
        "array[0]");
  }

  static final class ThreadId {
    private static volatile int next;
    private static final ThreadLocal<Integer> ID =
        new ThreadLocal<>() {
          @Override
          protected synchronized Integer initialValue() {
            return next++;
          }
        };

    private ThreadId() {}
  }

  public static final class Election {
    private final AtomicIntegerArray proposed = new AtomicIntegerArray(3);
    private final AtomicInteger winner = new AtomicInteger(-1);

    public int decide(int input) {
      int self = ThreadId.ID.get();
      proposed.set(self, input);
      winner.compareAndSet(-1, self);
      return proposed.get(winner.get());
    }
  }

  public static final class Selfish {
    public synchronized int decide(int input) {
      return input + ThreadId.ID.get() / 3;
    }
  }

  @Test
  void decideMakesAConsensusProtocol() {
    assertThat(holds(Heddle.of(Election.class).threads(2)))
        .contains("holds (", "agreement", "validity");
    violated(Heddle.of(Selfish.class), "violated (agreement)");
  }

  @Test
  void saysWhenOnlyTheThreadIdsSpoilProgress() {
    violated(
        Heddle.of(Election.class).threads(2).properties(Property.WAIT_FREE),
        "Only the synchronized initialValue",
        "getAndIncrement");
    assertThat(violated(Heddle.of(Selfish.class).threads(2).properties(Property.WAIT_FREE)))
        .doesNotContain("Only the synchronized");
  }
}

package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.story;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How a class's operations, arguments, results and specification are understood. */
@SuppressWarnings({
  "NonAtomicVolatileUpdate",
  "WaitNotInLoop",
  "DoNotCallSuggester"
}) // Broken on purpose.
class ScenarioTest {
  public static final class Counter {
    private int count;

    public void increment() {
      count++;
    }

    public int get() {
      return count;
    }
  }

  @Test
  void reportShowsTheSmallestScenarioWithTheFewestSwitches() throws IOException {
    String report = story(violated(Heddle.of(Counter.class))).replaceAll("java:\\d+", "java:N");
    assertThat(report + "\n")
        .isEqualTo(Files.readString(Path.of("src/test/resources/counter-report.txt")));
  }

  /** Its stale read shows only through the real-time order of calls that do not conflict. */
  public static final class CachedRegister {
    private final ThreadLocal<Integer> cache = new ThreadLocal<>();
    private volatile int value;

    public int read() {
      if (cache.get() == null) {
        cache.set(value);
      }
      return cache.get();
    }

    public void write() {
      value = 1;
      cache.set(1);
    }
  }

  public static final class Register {
    private int value;

    public int read() {
      return value;
    }

    public void write() {
      value = 1;
    }
  }

  @Test
  void realTimeOrderCountsEvenBetweenCallsThatDoNotConflict() {
    violated(
        Heddle.of(CachedRegister.class)
            .specification(Register.class)
            .scenario("read(), read() || write()"),
        "read() would return 1, but it returns 0");
  }

  @Test
  void specificationReplaysEachCallAsItsOwnThread() {
    holds(Heddle.of(CachedRegister.class));
  }

  @Test
  void specificationMayBeAnotherClass() {
    holds(Heddle.of(ConcurrentLinkedQueue.class).specification(ArrayDeque.class).threads(2));
    violated(
        Heddle.of(ConcurrentLinkedQueue.class).specification(PriorityQueue.class), "would return");
  }

  public static final class Bank {
    private final Object[] accounts = {new Object(), new Object()};
    private final AtomicInteger transfers = new AtomicInteger();

    public void transfer(int from, int to) {
      synchronized (accounts[from]) {
        synchronized (accounts[to]) {
          transfers.incrementAndGet();
        }
      }
    }
  }

  @Test
  void lockOrderDeadlockIsFoundThroughIndices() {
    violated(
        Heddle.of(Bank.class),
        "violated (deadlock-free)",
        "transfer(0, 1) || transfer(1, 0)",
        "held by T2");
  }

  public static final class Mailbox {
    private final boolean wakesAll;
    private int letters;

    public Mailbox(boolean wakesAll) {
      this.wakesAll = wakesAll;
    }

    public synchronized void put() {
      if (++letters == 1 && !wakesAll) {
        notify();
      } else if (wakesAll) {
        notifyAll();
      }
    }

    public synchronized void take() throws InterruptedException {
      while (letters == 0) {
        wait();
      }
      letters--;
    }
  }

  @Test
  void blockingWhereTheSpecificationBlocksIsNoDeadlock() {
    holds(Heddle.of(Mailbox.class).constructorArguments("true"));
    holds(Heddle.of(ArrayBlockingQueue.class).operations("put,take").constructorArguments("1"));
    violated(
        Heddle.of(Mailbox.class).constructorArguments("false").threads(3).operationsPerThread(2),
        "violated (deadlock-free)",
        "waits for a signal on this");
  }

  @Test
  void specificationThatCanOnlyBlockIsUndecided() {
    undecided(
        Heddle.of(SynchronousQueue.class).operations("put").threads(2).operationsPerThread(1),
        "can only block",
        "with specification()");
    undecided(Heddle.of(LinkedBlockingQueue.class).operations("take"), "can only block in take");
  }

  public static final class Dice {
    public synchronized int roll() {
      return ThreadLocalRandom.current().nextInt(100);
    }
  }

  @Test
  void nondeterministicSpecificationIsUndecided() {
    undecided(Heddle.of(Dice.class), "is not deterministic", "with specification()");
  }

  public static final class Unfinished {
    public int get() {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void runThatExercisedNothingNeverHolds() {
    undecided(Heddle.of(Unfinished.class), "nothing was exercised");
    undecided(
        Heddle.of(Dice.class)
            .properties(Property.DEADLOCK_FREE)
            .threads(1)
            .operationsPerThread(1)
            .shard(900, 1000),
        "shard");
  }

  @Test
  void exceptionThatTheSpecificationThrowsTooIsAResult() {
    holds(
        Heddle.of(ConcurrentLinkedQueue.class)
            .operations("add,remove(),element")
            .threads(2)
            .properties(Property.LINEARIZABLE, Property.NO_EXCEPTION));
    violated(
        Heddle.of(ArrayList.class)
            .operations("add(Object),clear")
            .properties(Property.NO_EXCEPTION),
        "which it does in no sequential order");
  }

  public static final class Snapshots {
    private final List<Integer> items = new ArrayList<>();

    public synchronized Snapshots add(Integer item) {
      items.add(item);
      return this;
    }

    public synchronized int[] copy() {
      return items.stream().mapToInt(item -> item).toArray();
    }

    public List<Integer> view() {
      return Collections.unmodifiableList(items);
    }
  }

  @Test
  void resultsAreComparedByValueAndLiveViewsAreNot() {
    assertThat(holds(Heddle.of(Snapshots.class))).contains("view (live views)");
  }

  public static final class Updater<T> {
    private volatile T value;

    public T update(UnaryOperator<T> change) {
      value = change.apply(value);
      return value;
    }
  }

  @Test
  void generatedFunctionsShowLostUpdates() {
    violated(Heddle.of(Updater.class), "update(f) || update(f)");
    holds(
        Heddle.of(ConcurrentHashMap.class)
            .operations("merge,compute,get")
            .threads(2)
            .operationsPerThread(1));
  }

  /** Only keys that share a bucket meet the race. */
  public static final class ChainedSet extends AbstractSet<Long> {
    private final AtomicReferenceArray<List<Long>> buckets = new AtomicReferenceArray<>(16);

    @Override
    public boolean add(Long key) {
      int bucket = (int) (key % 16);
      if (buckets.compareAndSet(bucket, null, List.of(key))) {
        return true;
      }
      List<Long> old = buckets.get(bucket);
      if (!old.contains(key)) {
        buckets.set(bucket, List.of(old.get(0), key));
      }
      return !old.contains(key);
    }

    @Override
    public Iterator<Long> iterator() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int size() {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void keysFollowTheGenericSignatureAndCollide() {
    violated(Heddle.of(ChainedSet.class).operations("add"), "add(65)");
  }

  @Test
  void queueThatComparesItsElementsGetsThemInEveryOrder() {
    assertThat(holds(Heddle.of(PriorityBlockingQueue.class).threads(2)))
        .containsPattern("arguments +1, 2");
    assertThat(holds(Heddle.of(LinkedBlockingQueue.class).threads(2))).contains("a distinct value");
  }

  public static final class NeedsThree {
    private final AtomicInteger inside = new AtomicInteger();

    public boolean visit() {
      boolean crowded = inside.incrementAndGet() == 3;
      inside.decrementAndGet();
      return crowded;
    }
  }

  @Test
  void twoThreadsNeverRunsAThird() {
    violated(Heddle.of(NeedsThree.class), "visit() || visit() || visit()");
    holds(Heddle.of(NeedsThree.class).threads(2));
  }

  @Test
  void counterexampleDoesNotDependOnTheNumberOfJobs() {
    String alone = Heddle.of(ConcurrentLinkedDeque.class).jobs(1).run().replayToken().orElseThrow();
    assertThat(Heddle.of(ConcurrentLinkedDeque.class).jobs(3).run().replayToken()).contains(alone);
  }

  @Test
  void shardsTogetherAreTheWholeSearch() {
    long parts =
        IntStream.rangeClosed(1, 3)
            .mapToLong(
                shard -> Heddle.of(ConcurrentLinkedQueue.class).shard(shard, 3).run().executions())
            .sum();
    assertThat(parts).isEqualTo(Heddle.of(ConcurrentLinkedQueue.class).run().executions());
  }

  /** Only the thread that opened it may count, so only the other's peek can race with that. */
  public static final class Session {
    private final ReentrantLock lock = new ReentrantLock();
    private volatile int count;

    public boolean a() {
      return !lock.isHeldByCurrentThread() && count % 2 == 1;
    }

    public void b() {
      if (lock.isHeldByCurrentThread()) {
        count++;
        count++;
      } else {
        lock.tryLock();
      }
    }
  }

  @Test
  void lockThatAPrefixLeavesHeldMakesThreadsDiffer() {
    violated(Heddle.of(Session.class).threads(2).operationsPerThread(1), "b(); b() || a()");
  }
}

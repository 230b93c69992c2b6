package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractQueue;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** What lies beyond the default bounds and operations. */
class DeepStateTest {
  /** Its readers take no lock, which is right until the map resizes. */
  public static final class Table {
    private final Map<Integer, Integer> map = new HashMap<>();

    public synchronized void put(Integer key) {
      map.putIfAbsent(key, key);
    }

    public boolean has(Integer key) {
      return map.containsKey(key);
    }
  }

  @Test
  void findsARaceWithAResize() {
    violated(Heddle.of(Table.class), "12 * put(#); put(13) || has(");
    violated(Heddle.of(Table.class).scenario("12 * put(#); put(13) || has(1)"));
  }

  /** Its index is out of range for a moment when it wraps. */
  public static final class Ring {
    private final int[] slots = new int[100];
    private volatile int index;

    public synchronized void advance() {
      int next = index + 1;
      index = next;
      if (next == slots.length) {
        index = 0;
      }
    }

    public int read() {
      return slots[index];
    }

    public int guarded(int key) {
      if (key == -77) {
        return index;
      }
      return 0;
    }
  }

  @Test
  void findsARaceWithAWrap() {
    violated(
        Heddle.of(Ring.class).operations("advance,read"), "99 * advance(); advance() || read()");
  }

  @Test
  void reportsTheLinesThatNothingReached() throws IOException {
    int line =
        Files.readAllLines(Path.of("src/test/java/dev/heddle/check/DeepStateTest.java"))
                .indexOf("        return index;")
            + 1;
    assertThat(holds(Heddle.of(Ring.class).operations("guarded").threads(2)))
        .containsPattern("never reached +DeepStateTest.java:" + line + "\n");
  }

  public static final class Pair {
    private volatile int left;
    private volatile int right;

    public synchronized void move(boolean back) {
      left = back ? 0 : 1;
      right = back ? 0 : -1;
    }

    public synchronized int safeSum() {
      return left + right;
    }

    public int sum() {
      return left + right;
    }

    public boolean isBalanced() {
      return left == -right;
    }
  }

  @Test
  void allOperationsGoOnPastAViolation() {
    violated(
        Heddle.of(Pair.class).operations("all").threads(2),
        "sum is not linearizable beside move",
        "isBalanced is not linearizable beside move",
        "the rest holds: move and safeSum");
  }

  public static final class Sieve extends AbstractQueue<Integer> {
    @Override
    public boolean offer(Integer element) {
      return true;
    }

    @Override
    public Integer poll() {
      return null;
    }

    @Override
    public Integer peek() {
      return null;
    }

    @Override
    public int size() {
      return 0;
    }

    @Override
    public Iterator<Integer> iterator() {
      return Collections.emptyIterator();
    }
  }

  @Test
  void warnsOfAQueueThatDropsWhatItAccepts() {
    assertThat(holds(Heddle.of(Sieve.class).threads(2)))
        .contains("Warning: It breaks the contract of java.util.Queue");
    assertThat(holds(Heddle.of(LinkedBlockingQueue.class).threads(2).operationsPerThread(1)))
        .doesNotContain("contract");
  }
}

package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.Verdict;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jctools.queues.SpscArrayQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published classes with known verdicts, under the default bounds and operations. */
class RealClassTest {
  @Test
  void concurrentLinkedDequeIsNotLinearizable() {
    violated(
        Heddle.of(ConcurrentLinkedDeque.class),
        "violated (linearizable)",
        "ConcurrentLinkedDeque.java:");
    violated(
        Heddle.of(ConcurrentLinkedDeque.class)
            .scenario("addLast(1); pollFirst() || addFirst(2), peekLast()"),
        "pollFirst() returns 1",
        "peekLast() returns 1");
  }

  @Test
  void nonBlockingHashMapLongLosesAnEntryUntilItsFix() {
    String lostEntry = "remove(1) || put(1, 2); get(1)";
    violated(Heddle.of(NonBlockingHashMapLong.class), "NonBlockingHashMapLong.java:");
    violated(Heddle.of(NonBlockingHashMapLong.class).scenario(lostEntry));
    violated(
        () -> {
          Map<Long, Integer> map = new NonBlockingHashMapLong<>();
          Integer[] old = new Integer[2];
          Race.together(() -> old[0] = map.remove(1L), () -> old[1] = map.put(1L, 2));
          Race.expect(old[0] != null || old[1] != null || map.get(1L) != null);
        });

    CheckSpec spec = CheckSpec.DEFAULTS.with(Setting.SCENARIOS, List.of(lostEntry));
    List<Path> fixed = List.of(Path.of("target/subjects/jctools-core-3.2.0.jar"));
    Target target = Target.find(NonBlockingHashMapLong.class.getName(), fixed, null);
    assertThat(Checker.check(target, spec).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void agronasQueueMissesItsOwnThreadsOffer() {
    violated(
        Heddle.of(ManyToManyConcurrentArrayQueue.class).constructorArguments("8"),
        "Scenario: offer(1), poll() || offer(2)",
        "poll() returns null");
  }

  @ParameterizedTest
  @ValueSource(classes = {ArrayDeque.class, HashMap.class, StringBuilderLog.class})
  void unsynchronizedClassIsNotLinearizable(Class<?> type) {
    violated(Heddle.of(type), "violated (linearizable)");
  }

  public static final class StringBuilderLog {
    private final StringBuilder text = new StringBuilder();

    public String add(char letter) {
      return text.append(letter).toString();
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ConcurrentLinkedQueue.class,
        ConcurrentHashMap.class,
        ConcurrentSkipListSet.class,
        ArrayBlockingQueue.class,
        LinkedBlockingQueue.class
      })
  void concurrentCollectionHolds(Class<?> type) {
    // The budget is no part of the verdict, and a busy machine must not fail the test.
    assertThat(holds(Heddle.of(type).timeLimit(Duration.ofMinutes(5))))
        .contains("up to 2 threads with 2 calls each and 3 with 1", "sequential consistency");
  }

  @Test
  void spscQueueHoldsOnlyUnderItsRoles() {
    holds(Heddle.of(SpscArrayQueue.class).roles("offer || poll,peek"));
    violated(Heddle.of(SpscArrayQueue.class));
    violated(Heddle.of(SpscArrayQueue.class).roles("offer* || poll,peek"));
  }

  @Test
  void lockIsCheckedOnItsOwnBytecode() {
    Result result =
        Heddle.of(ReentrantLock.class)
            .properties(Property.DEADLOCK_FREE)
            .threads(2)
            .operationsPerThread(1)
            .run();
    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.executions()).isGreaterThan(10);
  }

  @Test
  void jdkClassThatIsNotRewrittenNeverHolds() {
    Verdicts.undecided(
        Heddle.of(ByteArrayOutputStream.class).operations("write(int),size").threads(2),
        "cannot see");
  }

  @Test
  void stringBuilderLosesAnAppend() {
    violated(Heddle.of(StringBuilder.class).operations("append(char),toString"));
    holds(Heddle.of(StringBuffer.class).operations("append(char),toString").threads(2));
  }
}

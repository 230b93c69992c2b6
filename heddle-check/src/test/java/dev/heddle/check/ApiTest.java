package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Property;
import dev.heddle.check.Race.Box;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The one-line checks, as a user's test would call them. */
class ApiTest {
  private final List<Integer> captured = new ArrayList<>(List.of(1));

  @Test
  void violationIsAnAssertionErrorThatCarriesTheReport() {
    assertThatThrownBy(() -> Heddle.check(ArrayDeque.class))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("java.util.ArrayDeque: violated", "Scenario:", "ArrayDeque.java:");
  }

  @Test
  void undecidedFailsTheTestToo() {
    assertThatThrownBy(() -> Heddle.check(() -> System.in.read()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("undecided");
  }

  @Test
  void programMayUseTheTestFrameworksAssertions() {
    Heddle.check(
        () -> {
          AtomicInteger count = new AtomicInteger();
          twice(count::incrementAndGet);
          assertEquals(2, count.get());
          assertThat(count.get()).isEqualTo(2);
        });
    violated(
        () -> {
          Box box = new Box();
          twice(() -> box.count++);
          assertEquals(2, box.count);
        },
        "expected: <2> but was: <1> (at ApiTest.java:");
  }

  @Test
  void eachExecutionGetsItsOwnCopyOfWhatWasCaptured() {
    AtomicInteger count = new AtomicInteger(5);
    Heddle.check(
        () -> {
          twice(count::incrementAndGet);
          captured.add(count.get());
          assertEquals(List.of(1, 7), captured);
        });
    assertThat(count).hasValue(5);
    assertThat(captured).containsExactly(1);
  }

  @Test
  void captureThatCannotBeCopiedIsExplained() {
    Lock lock = new ReentrantLock();
    assertThatThrownBy(() -> Heddle.check(() -> twice(lock::lock)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("create it inside the program");
  }

  @Test
  void onlyTheAskedPropertiesDecide() {
    Result result = Heddle.of(() -> expect(false)).properties(Property.DEADLOCK_FREE).run();
    assertThat(result.properties()).isEqualTo(Map.of(Property.DEADLOCK_FREE, Verdict.HOLDS));
  }

  private static void manyTurns(int wanted) throws InterruptedException {
    AtomicInteger turns = new AtomicInteger();
    Race.Task take =
        () -> {
          for (int i = 0; i < 3; i++) {
            turns.set(turns.get() * 2 % 1009 + 1);
          }
        };
    together(take, take, () -> turns.addAndGet(turns.addAndGet(3)));
    expect(turns.get() != wanted);
  }

  @Test
  void shardsOfOneProgramShareItsSearch() {
    long whole = Heddle.of(() -> manyTurns(-1)).run().executions();
    for (int shard = 1; shard <= 3; shard++) {
      Result part = Heddle.of(() -> manyTurns(-1)).shard(shard, 3).run();
      assertThat(part.verdict()).isEqualTo(Verdict.HOLDS);
      assertThat(part.executions()).isBetween(whole / 10, whole * 2 / 3);
    }
  }
}

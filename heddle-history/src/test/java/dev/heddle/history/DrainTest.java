package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A drain is a series of dequeues within one call, which ends with one that finds nothing. */
class DrainTest {
  private static final int HISTORIES = Integer.getInteger("histories", 1500);

  @ParameterizedTest
  @CsvSource({"LINEARIZABLE", "SEQUENTIALLY_CONSISTENT", "QUIESCENTLY_CONSISTENT"})
  void theVerdictIsThatOfTryingEveryOrder(Condition condition) {
    int violated = 0;
    for (int seed = 0; seed < HISTORIES; seed++) {
      History history = random(new SplittableRandom(seed));
      Report report =
          HistoryChecker.of("queue").condition(condition).traceStates(true).check(history);
      boolean holds = new AllOrders(history.calls(), condition).holds();
      assertThat(report.verdict())
          .as("seed %s", seed)
          .isEqualTo(holds ? Verdict.HOLDS : Verdict.VIOLATED);
      assertThat(report.conflict().isPresent()).as("seed %s", seed).isEqualTo(!holds);
      violated += holds ? 0 : 1;
    }
    assertThat(violated).isBetween(HISTORIES / 20, HISTORIES * 9 / 10);
  }

  @Test
  void twoLongDrainsMayInterleaveAndALostValueIsFound() {
    Recorder recorder = new Recorder();
    List<List<Integer>> taken = List.of(new ArrayList<>(), new ArrayList<>());
    for (int first = 0; first < 3000; first += 30) {
      List<Recorder.OpenCall> open = new ArrayList<>();
      for (int client = 0; client < 30; client++) {
        open.add(recorder.begin(client, "enqueue", first + client));
        taken.get(client % 2).add(first + 29 - client);
      }
      open.forEach(call -> call.ok(null));
    }
    recorder.begin(30, "enqueue", 3000).unknown();
    taken.get(1).add(3000);
    Recorder.OpenCall one = recorder.begin(0, "drain", null);
    Recorder.OpenCall other = recorder.begin(1, "drain", null);
    one.ok(taken.get(0));
    other.ok(taken.get(1));
    HistoryChecker.of("queue").check(recorder.history()).assertHolds();
    recorder.begin(0, "enqueue", -1).ok(null);
    recorder.begin(0, "drain", null).ok(List.of());
    assertThat(
            HistoryChecker.of("queue").check(recorder.history()).conflict().orElseThrow().calls())
        .map(Call::toString)
        .containsExactly("enqueue(-1)", "drain() -> []");
  }

  /** Runs clients against a real queue, one step at a time, and now and then spoils a result. */
  private static History random(SplittableRandom random) {
    Deque<Integer> queue = new ArrayDeque<>();
    int values = random.nextInt(4) == 0 ? 2 : 100;
    List<Deque<Runnable>> clients = new ArrayList<>();
    StringJoiner script = new StringJoiner(";");
    for (int process = random.nextInt(1, 4); process > 0; process--) {
      Deque<Runnable> steps = new ArrayDeque<>();
      clients.add(steps);
      for (int calls = random.nextInt(1, 4); calls > 0; calls--) {
        String outcome = process + (calls == 1 && random.nextInt(4) == 0 ? " info " : " ok ");
        String invoke = process + " invoke ";
        int value = (process * 10 + calls) % values;
        if (random.nextInt(3) > 0) {
          steps.add(() -> script.add(invoke + "enqueue " + value));
          steps.add(() -> queue.add(value));
          steps.add(() -> script.add(outcome + "enqueue " + value));
        } else {
          List<Integer> taken = new ArrayList<>();
          steps.add(() -> script.add(invoke + "drain"));
          steps.add(() -> take(queue, taken, steps));
          steps.add(() -> script.add(outcome + "drain " + spoil(taken, random)));
        }
      }
    }
    while (!clients.isEmpty()) {
      clients.get(random.nextInt(clients.size())).remove().run();
      clients.removeIf(Deque::isEmpty);
    }
    return Scripts.history(script.toString());
  }

  private static void take(Deque<Integer> queue, List<Integer> taken, Deque<Runnable> steps) {
    if (!queue.isEmpty()) {
      taken.add(queue.remove());
      steps.addFirst(() -> take(queue, taken, steps));
    }
  }

  private static List<Integer> spoil(List<Integer> taken, SplittableRandom random) {
    int fault = taken.isEmpty() ? -1 : random.nextInt(4);
    if (fault == 0) {
      taken.remove(random.nextInt(taken.size()));
    } else if (fault == 1) {
      Collections.swap(taken, 0, random.nextInt(taken.size()));
    }
    return taken;
  }

  private static final class AllOrders {
    private final List<Call> calls;
    private final BruteForce definitions;
    private final Set<List<Object>> seen = new HashSet<>();

    AllOrders(List<Call> calls, Condition condition) {
      this.calls = calls;
      definitions = new BruteForce("queue", condition, calls);
    }

    boolean holds() {
      return extend(Collections.nCopies(calls.size(), 0), List.of());
    }

    private boolean extend(List<Integer> done, List<Object> queue) {
      boolean complete = true;
      for (int i = 0; i < calls.size(); i++) {
        complete &=
            calls.get(i).outcome() != Call.Outcome.OK || done.get(i) == stepsOf(calls.get(i));
      }
      boolean isNew = seen.add(List.of(done, queue));
      for (int i = 0; i < calls.size() && isNew && !complete; i++) {
        List<Object> after = mayStep(done, i) ? step(calls.get(i), done.get(i), queue) : null;
        if (after != null) {
          List<Integer> further = new ArrayList<>(done);
          further.set(i, done.get(i) + 1);
          complete = extend(further, after);
        }
      }
      return complete;
    }

    private boolean mayStep(List<Integer> done, int next) {
      for (int i = 0; i < calls.size(); i++) {
        if (definitions.precedes(calls.get(i), calls.get(next))
            && done.get(i) < stepsOf(calls.get(i))) {
          return false;
        }
      }
      return done.get(next) < stepsOf(calls.get(next));
    }

    private static List<Object> step(Call call, int number, List<Object> queue) {
      List<Object> after = new ArrayList<>(queue);
      if (call.function().equals("enqueue")) {
        after.add(call.argument());
        return after;
      }
      Object found = after.isEmpty() ? null : after.remove(0);
      if (!(call.result() instanceof List<?> taken)) {
        return found == null ? null : after;
      }
      return Objects.equals(found, number < taken.size() ? taken.get(number) : null) ? after : null;
    }

    private static int stepsOf(Call call) {
      if (call.function().equals("enqueue")) {
        return 1;
      }
      return call.result() instanceof List<?> taken ? taken.size() + 1 : Integer.MAX_VALUE;
    }
  }
}

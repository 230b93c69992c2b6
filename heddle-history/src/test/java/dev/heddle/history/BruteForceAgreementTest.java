package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares every path to a verdict with the definitions, on seeded random histories. */
class BruteForceAgreementTest {
  // -Dhistories=50000 makes a longer hunt.
  private static final int HISTORIES = Integer.getInteger("histories", 600);

  static Stream<Arguments> workloads() {
    List<Arguments> all = new ArrayList<>();
    for (String workload :
        List.of(
            "register: read write",
            "cas-register: read write cas cas",
            "multi-register: txn",
            "kv: get put append append",
            "kv: get put",
            "mutex: acquire release",
            "counter: read increment get-and-add",
            "set: add remove contains insert delete",
            "set: add insert read",
            "set: add remove read contains",
            "queue: enqueue dequeue",
            "queue: enqueue enqueue dequeue peek",
            "stack: push pop",
            "stack: push push push pop pop",
            "priority-queue: enqueue dequeue peek")) {
      for (Condition condition :
          new Condition[] {
            Condition.LINEARIZABLE,
            Condition.SEQUENTIALLY_CONSISTENT,
            Condition.QUIESCENTLY_CONSISTENT
          }) {
        int colon = workload.indexOf(':');
        all.add(
            Arguments.of(workload.substring(0, colon), workload.substring(colon + 2), condition));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void verdictWitnessAndLegalResultsAreThoseOfBruteForce(
      String model, String functions, Condition condition) {
    boolean linearizable = condition == Condition.LINEARIZABLE;
    int histories = linearizable ? 2 * HISTORIES : HISTORIES / 2;
    int violated = 0;
    for (int seed = 0; seed < histories; seed++) {
      violated += compare(model, functions, condition, seed) == Verdict.VIOLATED ? 1 : 0;
    }
    assertThat(violated)
        .as("both verdicts are common")
        .isBetween(histories / 50, histories * 9 / 10);
  }

  // In these, a blind take could be taken to excuse the culprit's own result.
  @ParameterizedTest
  @CsvSource({
    "queue, enqueue dequeue, 1874",
    "stack, push pop, 1874",
    "stack, push push push pop pop, 9012",
    "priority-queue, enqueue dequeue peek, 8775"
  })
  void rareHistoriesFromALongerHuntAreExplainedTruly(String model, String functions, int seed) {
    assertThat(compare(model, functions, Condition.LINEARIZABLE, seed)).isEqualTo(Verdict.VIOLATED);
  }

  private static Verdict compare(String model, String functions, Condition condition, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Simulation simulation = new Simulation(model, functions, random.nextLong());
    simulation.clients = random.nextInt(1, 6);
    simulation.keys = random.nextInt(4) == 0 ? 2 : 1;
    simulation.values = random.nextBoolean() ? 0 : random.nextInt(1, 4);
    simulation.crashes = random.nextBoolean() ? 0 : 0.2;
    simulation.faults = random.nextInt(1, 5) / 10.0;
    History history =
        simulation.run(random.nextInt(2, condition == Condition.LINEARIZABLE ? 17 : 10)).history();
    Report report = HistoryChecker.of(model).condition(condition).traceStates(true).check(history);
    BruteForce bruteForce = new BruteForce(model, condition, history.calls());
    String description = "seed " + seed;
    assertThat(report.verdict())
        .as(description)
        .isEqualTo(bruteForce.holds() ? Verdict.HOLDS : Verdict.VIOLATED);
    if (report.verdict() == Verdict.HOLDS) {
      assertThat(bruteForce.accepts(report.witness())).as(description).isTrue();
      assertThat(report.trace()).map(Transition::call).as(description).isEqualTo(report.witness());
    } else {
      checkConflict(report, description);
      if (condition == Condition.LINEARIZABLE) {
        checkEachKey(report, description);
      }
    }
    return report.verdict();
  }

  /** The failing keys are those that fail alone, and each trace goes as far as an order can. */
  private static void checkEachKey(Report report, String description) {
    for (Object key : report.calls().stream().map(Call::key).distinct().toList()) {
      List<Call> own =
          report.calls().stream().filter(call -> Objects.equals(call.key(), key)).toList();
      boolean holds = new BruteForce(report.model(), report.condition(), own).holds();
      if (key != null) {
        assertThat(report.failingKeys().contains(key)).as(description).isEqualTo(!holds);
      }
      List<Transition> trace =
          report.trace().stream().filter(each -> Objects.equals(each.call().key(), key)).toList();
      List<Call> order = trace.stream().filter(Transition::legal).map(Transition::call).toList();
      assertThat(trace).as(description).hasSize(order.size() + (holds ? 0 : 1));
      int stop = holds ? Integer.MAX_VALUE : trace.get(order.size()).call().end();
      List<Call> before = upTo(own, stop - 1);
      List<Call> placed =
          order.stream()
              .flatMap(call -> before.stream().filter(each -> each.start() == call.start()))
              .toList();
      assertThat(new BruteForce(report.model(), report.condition(), before).accepts(placed))
          .as(description)
          .isTrue();
    }
  }

  private static List<Call> upTo(List<Call> calls, int time) {
    return calls.stream()
        .filter(call -> call.start() <= time)
        .map(
            call ->
                call.outcome() == Call.Outcome.OK && call.end() > time
                    ? ending(call, null, Call.Outcome.UNKNOWN)
                    : call)
        .toList();
  }

  private static void checkConflict(Report report, String description) {
    Conflict conflict = report.conflict().orElseThrow();
    Call culprit = conflict.culprit();
    assertThat(conflict.calls()).as(description).contains(culprit);
    boolean returnsState = List.of("cas", "acquire", "release").contains(culprit.function());
    if (returnsState || report.condition() == Condition.QUIESCENTLY_CONSISTENT) {
      return;
    }
    boolean whole = report.condition() == Condition.SEQUENTIALLY_CONSISTENT;
    assertThat(conflict.legalResults()).as(description).doesNotContain(culprit.result());
    for (Object legal : conflict.legalResults()) {
      List<Call> mended = new ArrayList<>();
      for (Call call : report.calls()) {
        if (call.equals(culprit)) {
          mended.add(ending(call, legal, Call.Outcome.OK));
        } else if (whole || (call.start() < culprit.end() && sharesState(report, call, culprit))) {
          boolean open = !whole && call.end() > culprit.end() && call.outcome() == Call.Outcome.OK;
          mended.add(open ? ending(call, null, Call.Outcome.UNKNOWN) : call);
        }
      }
      assertThat(new BruteForce(report.model(), report.condition(), mended).holds())
          .as("%s: %s", description, report)
          .isTrue();
    }
  }

  // A violation on another key or element is no reason to call a result illegal.
  private static boolean sharesState(Report report, Call call, Call culprit) {
    if (!Objects.equals(call.key(), culprit.key())) {
      return false;
    }
    return switch (report.model()) {
      case "set" -> culprit.argument() == null || culprit.argument().equals(call.argument());
      case "multi-register" ->
          report.calls().stream()
                  .anyMatch(
                      other ->
                          Objects.equals(other.key(), call.key())
                              && other.start() < culprit.end()
                              && registersOf(other).size() > 1
                              && other.outcome() == Call.Outcome.OK
                              && other.end() <= culprit.end())
              || !Collections.disjoint(registersOf(call), registersOf(culprit));
      default -> true;
    };
  }

  private static Set<Object> registersOf(Call call) {
    return ((List<?>) call.argument())
        .stream().map(step -> ((List<?>) step).get(1)).collect(Collectors.toSet());
  }

  private static Call ending(Call call, Object result, Call.Outcome outcome) {
    return new Call(
        call.process(),
        call.key(),
        call.function(),
        call.argument(),
        result,
        outcome,
        call.start(),
        call.end(),
        call.line(),
        call.returnLine());
  }
}

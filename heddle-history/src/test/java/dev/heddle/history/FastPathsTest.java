package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.judge.Trial;
import dev.heddle.history.internal.model.Readings;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.model.Specs;
import dev.heddle.history.internal.search.Search;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tries each monitor, and the search, by itself: in a whole check one may cover for another. */
class FastPathsTest {
  private static final int HISTORIES = Integer.getInteger("histories", 600);
  // A long hunt meets queues on which the bare search, unlike the monitor, would fill the heap.
  private static final long MOST_STATES = 1_000_000;

  @ParameterizedTest
  @CsvSource({
    "register, read write",
    "cas-register, read write cas cas",
    "queue, enqueue dequeue",
    "stack, push pop",
    "stack, push push pop pop pop",
    "priority-queue, enqueue dequeue",
    "set, add insert read",
    "set, add remove contains read"
  })
  void theMonitorAgreesWithTheSearchOnLongerHistories(String model, String functions) {
    Spec spec = spec(model);
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    for (int seed = 0; seed < HISTORIES; seed++) {
      Simulation simulation = new Simulation(model, functions, seed);
      simulation.clients = 2 + seed % 3;
      simulation.crashes = seed % 2 == 0 ? 0 : 0.05;
      simulation.faults = 0.04;
      List<Operation> operations = decode(spec, simulation.run(40).history());
      Decision monitored = spec.monitor(operations, part -> search(spec, part).run(Long.MAX_VALUE));
      Verdict searched = search(spec, operations).run(MOST_STATES).verdict();
      if (monitored != null && searched != Verdict.UNDECIDED) {
        assertThat(monitored.verdict()).as("seed %s", seed).isEqualTo(searched);
        counts.merge(monitored.verdict(), 1, Integer::sum);
      }
    }
    assertThat(counts.get(Verdict.HOLDS)).isGreaterThan(HISTORIES / 10);
    assertThat(counts.get(Verdict.VIOLATED)).isGreaterThan(HISTORIES / 20);
  }

  @ParameterizedTest
  @CsvSource({"cas-register, read write cas", "mutex, acquire release", "multi-register, txn"})
  void theSearchAgreesWithBruteForceAndReusingPendingCallsRefutesNoMore(
      String model, String functions) {
    Spec spec = spec(model);
    int refuted = 0;
    for (int seed = 0; seed < HISTORIES; seed++) {
      Simulation simulation = new Simulation(model, functions, seed);
      simulation.values = 3;
      simulation.crashes = 0.2;
      simulation.faults = 0.3;
      History history = simulation.run(16).history();
      boolean holds = new BruteForce(model, Condition.LINEARIZABLE, history.calls()).holds();
      List<Operation> operations = decode(spec, history);
      assertThat(search(spec, operations).run(Long.MAX_VALUE).isHeld())
          .as("seed %s", seed)
          .isEqualTo(holds);
      Decision generous = search(spec, operations).refuteGenerously(Long.MAX_VALUE);
      assertThat(generous.verdict())
          .as("seed %s", seed)
          .isIn(Verdict.UNDECIDED, holds ? Verdict.UNDECIDED : Verdict.VIOLATED);
      refuted += generous.isViolated() ? 1 : 0;
    }
    assertThat(refuted).isGreaterThan(HISTORIES / 20);
  }

  @Test
  void aMonitorThatWronglySaysHoldsIsCaught() {
    List<UnaryOperator<List<Operation>>> lies =
        List.of(all -> all, all -> all.subList(0, 1), all -> List.of(all.get(1), all.get(0)));
    for (UnaryOperator<List<Operation>> lie : lies) {
      Trial trial =
          new Trial(
              Scripts.inTurn("write 1; read").subject(),
              lyingRegister(lie),
              Condition.LINEARIZABLE,
              null,
              false);
      assertThatThrownBy(trial::run).hasMessageContaining("not a linearization");
    }
  }

  private static Spec lyingRegister(UnaryOperator<List<Operation>> lie) {
    Spec honest = spec("register");
    return new Spec() {
      @Override
      public String name() {
        return "liar";
      }

      @Override
      public Operation decode(Call call) {
        return honest.decode(call);
      }

      @Override
      public State start() {
        return honest.start();
      }

      @Override
      public Decision monitor(
          List<Operation> operations, Function<List<Operation>, Decision> decider) {
        return Decision.holds(lie.apply(operations));
      }
    };
  }

  private static Spec spec(String model) {
    return Specs.named(model, null, new Readings(false, false));
  }

  private static List<Operation> decode(Spec spec, History history) {
    return history.calls().stream()
        .filter(call -> call.outcome() != Call.Outcome.FAILED)
        .map(spec::decode)
        .filter(operation -> operation.isRequired() || !operation.isReadOnly())
        .toList();
  }

  private static Search search(Spec spec, List<Operation> operations) {
    return new Search(List.of(operations), List.of(spec.start()), true, new Effort());
  }
}

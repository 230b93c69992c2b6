package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories that a plain search would never finish. How fast they go is for the benchmarks. */
class LargeHistoriesTest {
  @ParameterizedTest
  @CsvSource({"register, read", "queue, dequeue", "stack, pop", "set, contains"})
  void fiftyClientsWithCrashesAreDecidedAndAFaultIsExplained(String model, String function) {
    Recorder recorder = SyntheticHistories.distinct(model, 30_000, 0.01);
    HistoryChecker checker = HistoryChecker.of(model);
    checker.check(recorder.history()).assertHolds();
    boolean set = model.equals("set");
    recorder.begin(0, function, set ? -1 : null).ok(set ? true : -1);
    Conflict conflict = checker.check(recorder.history()).conflict().orElseThrow();
    assertThat(conflict.calls()).singleElement().extracting(Call::line).isEqualTo(60_002);
    assertThat(conflict.legalResults()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aCasRegisterWithCrashesIsDecidedWithAFaultAtTheVeryEnd(long seed) {
    HistoryChecker checker = HistoryChecker.of("cas-register");
    Recorder recorder = SyntheticHistories.crashed(seed);
    checker.check(recorder.history()).assertHolds();
    Report report = checker.check(SyntheticHistories.withStaleRead(recorder).history());
    assertThat(report.conflict().orElseThrow().calls())
        .map(Call::toString)
        .containsExactly("write(5)", "write(0)", "read() -> 5");
  }

  @Test
  void aHardKeyDoesNotHideAViolationOfAnother() {
    Simulation simulation = new Simulation("queue", "enqueue enqueue dequeue", 1);
    simulation.clients = 30;
    simulation.values = 6;
    Recorder recorder = simulation.run(600);
    recorder.on("other").begin(0, "dequeue", null).ok(1);
    assertThat(HistoryChecker.of("queue").check(recorder.history()).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }
}

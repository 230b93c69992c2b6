package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class CustomModelTest {
  private static final Model<Long> MAX_REGISTER =
      model(
          0L,
          (state, call) ->
              switch (call.getKey()) {
                case "write" -> Model.Step.to(Math.max(state, (Long) call.getValue()));
                case "read" -> Model.Step.to(state).returning(state.intValue());
                default -> throw new UnsupportedOperationException();
              });

  @Test
  void judgesAndExplains() {
    HistoryChecker checker = HistoryChecker.of(MAX_REGISTER);
    assertThat(checker.check(Scripts.inTurn("write 5; write 3; read -> 5")).verdict())
        .isEqualTo(Verdict.HOLDS);
    Conflict conflict =
        checker
            .check(Scripts.inTurn("write 1; write 5; write 3; read -> 3"))
            .conflict()
            .orElseThrow();
    assertThat(conflict.calls()).map(Call::toString).containsExactly("write(5)", "read() -> 3");
    assertThat(conflict.legalResults()).containsExactly(5L);
  }

  @Test
  void aCallThatItLacksIsNamedEvenAfterAViolation() {
    assertThatThrownBy(
            () -> HistoryChecker.of(MAX_REGISTER).check(Scripts.inTurn("read -> 1; reset")))
        .hasMessageMatching("history:3: the model .* has no call reset");
  }

  @Test
  void whatItThrowsIsNamed() {
    assertThatThrownBy(() -> HistoryChecker.of(MAX_REGISTER).check(Scripts.inTurn("write :x")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("history:1: ", "ClassCastException", "CustomModelTest.java:");
  }

  @Test
  void oneThatChangesItsStateIsRefused() {
    Model<List<Object>> careless =
        model(
            new ArrayList<>(),
            (state, call) -> {
              state.add(call.getValue());
              return Model.Step.to(state);
            });
    assertThatThrownBy(() -> HistoryChecker.of(careless).check(Scripts.inTurn("add 1")))
        .hasMessageContaining("changed the state it was given");
  }

  @Test
  void theDeadlineCoversOneThatHangs() {
    Semaphore gate = new Semaphore(0);
    Model<Long> hanging =
        model(
            0L,
            (state, call) -> {
              gate.acquireUninterruptibly();
              return Model.Step.to(state);
            });
    List<Progress> progress = new ArrayList<>();
    Report report =
        HistoryChecker.of(hanging)
            .timeLimit(Duration.ofMillis(1300))
            .onProgress(progress::add)
            .check(Scripts.inTurn("write 1"));
    gate.release(Integer.MAX_VALUE);
    assertThat(report.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(report.toString()).contains("Time ran out", "peak concurrency 1", "fewer clients");
    assertThat(progress).isNotEmpty();
    assertThatThrownBy(report::assertHolds).isInstanceOf(AssertionError.class);
  }

  @Test
  void theDeadlineCoversTheExplanationAndTheVerdictStands() {
    Semaphore gate = new Semaphore(0);
    // Only an explanation, which leaves calls out, comes to the read in the initial state.
    AtomicInteger initialReads = new AtomicInteger();
    Model<Long> slowToExplain =
        model(
            0L,
            (state, call) -> {
              if (call.getKey().equals("read")
                  && state == 0
                  && initialReads.getAndIncrement() > 0) {
                gate.acquireUninterruptibly();
              }
              return MAX_REGISTER.step(state, call.getKey(), call.getValue());
            });
    Report report =
        HistoryChecker.of(slowToExplain)
            .timeLimit(Duration.ofSeconds(2))
            .check(Scripts.inTurn("write 5; read -> 3"));
    gate.release(Integer.MAX_VALUE);
    assertThat(report.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(report.toString()).contains("Time ran out before the explanation was finished");
  }

  @Test
  void theVerdictStandsIfItThrowsOnlyInTheExplanation() {
    Model<Long> partial =
        model(
            0L,
            (state, call) ->
                call.getKey().equals("read")
                    ? Model.Step.to(state).returning(10 / state)
                    : Model.Step.to(5L));
    Report report = HistoryChecker.of(partial).check(Scripts.inTurn("write 5; read -> 3"));
    assertThat(report.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(report.toString()).contains("ArithmeticException", "the verdict stands");
  }

  private static <S> Model<S> model(
      S initial, BiFunction<S, Map.Entry<String, Object>, Model.Step<S>> step) {
    return new Model<>() {
      @Override
      public S initial() {
        return initial;
      }

      @Override
      public Step<S> step(S state, String function, Object argument) {
        return step.apply(state, new AbstractMap.SimpleEntry<>(function, argument));
      }
    };
  }
}

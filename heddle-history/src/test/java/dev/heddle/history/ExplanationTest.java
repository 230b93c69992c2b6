package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplanationTest {
  @Test
  void aStaleReadIsCutDownToThreeCalls() {
    History history =
        Scripts.inTurn("write 7; read -> 7; write 1; read -> 1; write 2; read -> 1; write 3");
    assertThat(HistoryChecker.of("register").check(history))
        .hasToString(
            """
            history: violated: not linearizable as register
              7 calls by 1 process (0 failed, 0 timed out); peak concurrency 1; Jepsen EDN

              No order explains these calls:
                lines 5-6    process 0  write(1)
                lines 9-10   process 0  write(2)
                lines 11-12  process 0  read() -> 1  <--

              The read on line 11 returned 1; 2 would have been legal.""");
  }

  @Test
  void everyConcurrentWriteIsALegalResult() {
    History history =
        Scripts.history(
            "0 invoke write 0; 0 ok write 0; 1 invoke write 4; 2 invoke write 5; 2 info write 5;"
                + " 0 invoke read; 0 ok read 3; 1 ok write 4; 1 invoke write 6; 1 ok write 6");
    assertThat(conflict("register", history).legalResults()).containsExactlyInAnyOrder(0L, 4L, 5L);
  }

  @Test
  void theFirstOfSeveralViolationsIsExplained() {
    Conflict conflict =
        conflict(
            "queue",
            Scripts.inTurn("enqueue 1; enqueue 2; dequeue -> 2; dequeue -> 1; dequeue -> 9"));
    assertThat(conflict.culprit().line()).isEqualTo(5);
    assertThat(conflict.legalResults()).containsExactly(1L);
  }

  @Test
  void aCallThatIsStillOpenIsHeldToItsLaterResult() {
    History history =
        Scripts.history(
            "0 invoke enqueue 1; 0 ok enqueue 1; 0 invoke enqueue 2; 0 ok enqueue 2; 1 invoke dequeue;"
                + " 0 invoke dequeue; 0 ok dequeue 2; 0 invoke dequeue; 0 ok dequeue 1;"
                + " 0 invoke enqueue 3; 0 ok enqueue 3; 1 ok dequeue 3; 2 invoke dequeue");
    assertThat(conflict("queue", history).legalResults()).containsExactly(1L);
  }

  @Test
  void aLostElementIsNamed() {
    Conflict conflict = conflict("set", Scripts.inTurn("add 1; add 2; add 3; read -> #{1 3}"));
    assertThat(conflict.calls()).map(Call::line).contains(3, 7).doesNotContain(1);
    assertThat(conflict.explanation()).contains("It lacks #{2}.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          register       | write 3        | read            | read 3
          register       | write [:k 3]   | read [:k nil]   | read [:k 3]
          kv             | append "x"     | get             | get "x"
          queue          | enqueue 3      | dequeue         | dequeue 3
          set            | add 3          | contains 3      | contains true
          set            | add 3          | read            | read #{3}
          multi-register | txn [[:w 1 3]] | txn [[:r 1 nil]] | txn [[:r 1 3]]
          """)
  void aValueThatOnlyAFailedCallWroteSuggestsInfo(
      String model, String write, String read, String result) {
    String script =
        "0 invoke " + write + "; 0 TYPE " + write + "; 1 invoke " + read + "; 1 ok " + result;
    assertThat(conflict(model, Scripts.history(script.replace("TYPE", "fail"))).explanation())
        .contains("on line 1 wrote, and line 2 records that as :fail", "record :info");
    Report mended = HistoryChecker.of(model).check(Scripts.history(script.replace("TYPE", "info")));
    assertThat(mended.witness())
        .map(Call::outcome)
        .containsExactly(Call.Outcome.UNKNOWN, Call.Outcome.OK);
    assertThat(mended.toString()).contains("relies on 1 timed-out call taking effect: line 1.");
  }

  @Test
  void aFailedWriteIsNotBlamedForAValueThatAnotherWroteToo() {
    History history =
        Scripts.history(
            "0 invoke write 3; 0 ok write 3; 0 invoke write 4; 0 ok write 4;"
                + " 0 invoke write 3; 0 fail write 3; 0 invoke read; 0 ok read 3");
    assertThat(conflict("register", history).explanation()).doesNotContain(":fail");
  }

  @Test
  void aWitnessLeavesOutTimedOutCallsThatItDoesNotNeed() {
    History history =
        Scripts.history(
            "0 invoke write 1; 1 invoke write 1; 1 ok write 1; 1 invoke read; 1 ok read 1");
    assertThat(HistoryChecker.of("register").check(history).witness())
        .map(Call::line)
        .containsExactly(2, 4);
  }

  @Test
  void anUnfinishedSearchSaysHowFarItGot() {
    Simulation simulation = new Simulation("queue", "enqueue enqueue dequeue", 1);
    simulation.clients = 30;
    simulation.values = 6;
    Report report =
        HistoryChecker.of("queue")
            .timeLimit(Duration.ofMillis(500))
            .check(simulation.run(3000).history());
    assertThat(report.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(report.toString())
        .containsPattern("Time ran out: ordered [\\d,]+ of 3,000 completed calls, up to line \\d+")
        .containsPattern("peak concurrency (2\\d|30)")
        .contains("values that are each written once");
  }

  private static Conflict conflict(String model, History history) {
    return HistoryChecker.of(model).check(history).conflict().orElseThrow();
  }
}

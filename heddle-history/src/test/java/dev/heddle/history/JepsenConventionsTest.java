package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JepsenConventionsTest {
  // Each row holds with the first of its last two cells, and is violated with the second.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          register       | write -> 7; read -> %s                                     | 7 | nil
          register       | write [1 nil] -> [1 7]; read [1 nil] -> [1 %s]             | 7 | nil
          register       | write -> [1 7]; write -> [2 8]; read [1 nil] -> [1 %s]     | 7 | 8
          register       | write -> true; read -> %s                                  | nil | true
          cas-register   | write 1; cas -> [1 2]; cas [2 nil] -> [2 3]; read -> %s    | 3 | nil
          queue          | enqueue -> 7; dequeue -> %s                                | 7 | nil
          set            | add -> 7; read -> %s                                       | [7] | [nil]
          counter        | add -> 7; read -> %s                                       | 7 | 1
          kv             | put [1 nil] -> [1 "a"]; get [1 nil] -> [1 %s]              | "a" | nil
          multi-register | txn [[:w 1 nil]] -> [[:w 1 2]]; read -> [[:r 1 %s]]        | 2 | nil
          multi-register | write [[:w 1 2]]; read [[:r 1 nil]] -> [[:r 1 %s]]         | 2 | nil
          multi-register | write [:k [[:w 1 2]]]; read [:k nil] -> [:k [[:r 1 %s]]]   | 2 | nil
          cas-register   | write [:a 1]; write [:b 5]; cas [:a %s 2]                  | 1 | 5
          cas-register   | write [:a 1]; cas [:a 1 2]; read [:a nil] -> [:a %s]       | 2 | 1
          set            | add 5; add 6; read -> %s                                   | [6 5] | [5 6 5]
          set            | add 5; add 6; remove 6; read -> %s                         | #{5} | #{5 5}
          queue          | enqueue 1; enqueue 2; drain -> %s                          | [1 2] | [2 1]
          queue          | enqueue 1; enqueue 2; drain -> %s                          | [1 2] | [1]
          queue          | enqueue 1; drain -> [1]; drain -> %s                       | nil | [1]
          stack          | push 1; push 2; drain -> %s                                | [2 1] | [1 2]
          priority-queue | add 1/2; add 1/3; add 0.4; drain -> %s                     | [1/3 0.4 1/2] | [1/2 1/3 0.4]
          """)
  void acceptsTheRightResultAndNoOther(String model, String script, String right, String wrong) {
    HistoryChecker checker = HistoryChecker.of(model);
    checker.check(Scripts.inTurn(script.formatted(right))).assertHolds();
    assertThat(checker.check(Scripts.inTurn(script.formatted(wrong))).conflict()).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          #a.Cart{:id 1}                   | #a.Cart {:id 0x1}                     | #a.Order{:id 1}
          #a.Cart{:id 1}                   | ^:note #a.Cart{:id 1N}                | {:id 1}
          #:a{:id 1, :b/c 2, :_/d 3}       | {:a/id 1, :b/c 2, :d 3}               | {:id 1, :b/c 2, :d 3}
          #inst "2020-01-01T01:00:00+01:00" | #inst "2020-01-01T00:00:00.000-00:00" | #inst "2020-01-01T01:00:00Z"
          #inst "2020"                     | #inst "2020-01-01T00:00Z"             | "2020"
          #uuid "0000000A-0-0-0-0"         | #uuid "0000000a-0-0-0-0"              | "0000000a-0-0-0-0"
          255                              | 0xFF                                  | 255.0
          -5                               | -2r101                                | 2r101
          8                                | 010                                   | 10
          35                               | 36rZ                                  | 35M
          1/2                              | 2/4                                   | 0.5
          2                                | 4/2                                   | 2/4
          0.0                              | -0.0                                  | 0
          [1 \\a \\space]                  | (1 \\u0061 \\o40)                     | [1 "a" " "]
          #<Atom@1: #{}>                   | #<Atom@1: #{}>                        | #<Atom@2: #{}>
          """)
  void valuesAreEqualAsInClojure(String written, String same, String other) {
    HistoryChecker checker = HistoryChecker.of("register").independentKeys(false);
    String script = "write " + written + "; read -> ";
    checker.check(Scripts.inTurn(script + same)).assertHolds();
    assertThat(checker.check(Scripts.inTurn(script + other)).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aLeadingZeroIsNotOctalInATextbook() {
    assertThat(History.parse("A r.write(010)").calls().get(0).argument()).isEqualTo(10L);
  }

  @Test
  void anInfoThatEndsNoCallIsAnEventAndAWarningIfClientsMakeThatCall() {
    History history =
        Scripts.history(
            "-1 info kill; 4 info sync; 0 invoke write 1; 3 info write 2; 0 ok write 1");
    assertThat(history.events())
        .map(History.Event::text)
        .containsExactly("kill", "sync", "write 2");
    assertThat(HistoryChecker.of("register").check(history).warnings())
        .singleElement()
        .asString()
        .startsWith("The :info of write on line 4 ends no call");
  }

  @Test
  void aValueThatNoOkSuppliedIsDroppedIfItFailedAndAWarningIfItTimedOut() {
    History failed =
        Scripts.history("0 invoke enqueue; 0 ok enqueue 1; 0 invoke enqueue; 0 fail enqueue");
    HistoryChecker.of("queue").check(failed).assertHolds();
    History timedOut =
        Scripts.history("0 invoke write; 0 ok write 1; 0 invoke write; 0 info write");
    assertThat(HistoryChecker.of("register").check(timedOut).toString())
        .contains("Warning: The write on line 3 timed out before an :ok could supply its value");
  }

  @Test
  void anElementThatIsReadTwiceIsNamed() {
    assertThat(HistoryChecker.of("set").check(Scripts.inTurn("add 5; read -> [5 5]")).toString())
        .contains("The read on line 3 returned 5 twice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          multi-register | txn [[:r 1 nil]]; txn [[:append 1 2]] | history:3: this is Elle's list-append
          kv             | txn [[:r 1 nil] [:append 1 2]]        | history:1: this is Elle's list-append
          cas-register   | txn [[:r 1 nil] [:w 1 2]]             | history:1: these are transactions, as in Elle's rw-register
          register       | write [[:w 1 2]]; read [[:r 1 nil]]   | history:3: these are transactions
          """)
  void ellesWorkloadsAreRefusedByName(String model, String script, String message) {
    assertThatThrownBy(() -> HistoryChecker.of(model).check(Scripts.inTurn(script)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }
}

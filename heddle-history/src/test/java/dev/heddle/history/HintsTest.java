package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a report says beside its verdict. */
class HintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          register       | read -> 0; write 1                  | 0
          register       | read -> "a b"                       | '"a b"'
          cas-register   | cas [4 5]                           | 4
          counter        | add-and-get 2 -> 12                 | 10
          mutex          | release                             | held
          set            | read -> [1]                         | '#{1}'
          queue          | dequeue -> 3                        | '[3]'
          kv             | get [1 nil] -> [1 7]                | 7
          multi-register | txn [[:r :x nil]] -> [[:r :x 0]]    | 0
          """)
  void aFirstReadSuggestsTheInitialValueWithWhichItHolds(
      String model, String script, String value) {
    History history = Scripts.inTurn(script);
    HistoryChecker checker = HistoryChecker.of(model);
    assertThat(checker.check(history).toString()).contains("give --initial " + value + ".");
    checker.initial(value.replace("'", "")).check(history).assertHolds();
  }

  @ParameterizedTest
  @CsvSource({"write 1; read -> 0", "read; read -> 0"})
  void aLaterReadSuggestsNone(String script) {
    Report report = HistoryChecker.of("register").check(Scripts.inTurn(script));
    assertThat(report.toString()).contains("violated").doesNotContain("--initial");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mutex        | acquire [1 :a]; acquire [2 :b]                | true
          mutex        | acquire [1 :a]; release [2 :b]                | true
          register     | write [1 5]; write [2 6]; read [1 5]          | true
          register     | write [1 5]; write [2 6]; read -> [1 5]       | true
          register     | write [1 nil]; write [2 6]; read [2 6]        | true
          register     | write [1 5]; read [1 nil] -> [1 5]; read      | true
          register     | write [1 5]; write [2 6]; read -> [2 6]       | false
          register     | write [1 5]; write [2 6]; read [1 nil] -> [1 5] | false
          cas-register | cas [nil 1]; cas [1 2]; cas [2 3]             | false
          cas-register | cas [1 2]; cas [2 3]                          | false
          """)
  void independentIsNamedWhereBothReadingsArePossible(String model, String script, boolean named) {
    History history = Scripts.inTurn(script);
    HistoryChecker checker = HistoryChecker.of(model);
    assertThat(checker.check(history).toString().contains("--independent")).isEqualTo(named);
    assertThat(checker.independentKeys(false).check(history).warnings()).isEmpty();
  }

  @Test
  void independentKeysMayBeNamedOnlyByTheReturns() {
    History history = Scripts.inTurn("write [1 5]; write [2 6]; read -> [1 5]");
    HistoryChecker.of("register").independentKeys(true).check(history).assertHolds();
  }

  @ParameterizedTest
  @EnumSource
  void everyFailingKeyIsNamed(Condition condition) {
    History history =
        Scripts.inTurn(
            "read [1 nil] -> [1 5]; write [2 6]; read [2 nil] -> [2 6]; read [:c nil] -> [:c 7]");
    Report report = HistoryChecker.of("register").condition(condition).check(history);
    assertThat(report.failingKeys()).map(String::valueOf).containsExactly("1", ":c");
    assertThat(report.remarks()).contains("It is violated on 2 keys of 3: 1, :c.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :time 20                        | :time 10                           | :time goes backwards on line 2, from 20 to 10.
          :time 2.5                       | :time 2                            | :time goes backwards on line 2
          :time #inst "2020-01-01T10:00Z" | :time #inst "2020-01-01T10:30+01:00" | :time goes backwards on line 2
          :index 1                        | :index 0                           | :index goes backwards on line 2
          """)
  void aClockThatGoesBackwardsIsAWarning(String first, String second, String warning) {
    String text =
        "{:process 0, :type :invoke, :f :read, %s}\n{:process 0, :type :ok, :f :read, %s}";
    HistoryChecker checker = HistoryChecker.of("register");
    assertThat(checker.check(History.parse(text.formatted(first, second))).warnings())
        .singleElement()
        .asString()
        .startsWith(warning);
    assertThat(checker.check(History.parse(text.formatted(second, first))).warnings()).isEmpty();
  }

  @Test
  void callsOnOneLineAreToldApartByTheirIndexOrElseByTheirTurn() {
    String lines = Scripts.edn("0 invoke write 1; 0 ok write 1; 0 invoke read; 0 ok read");
    String indexed = lines;
    for (int index = 10; index < 14; index++) {
      indexed = indexed.replaceFirst("}\n", ", :index " + index + "} ");
    }
    HistoryChecker checker = HistoryChecker.of("register");
    assertThat(checker.check(History.parse("[" + indexed + "]")).toString())
        .contains("index 10-11  process 0  write(1)", "The read at index 12 returned nil");
    assertThat(checker.check(History.parse(lines.replace("\n", ""))).toString())
        .contains("entries 1-2  process 0  write(1)", "The read at entry 3 returned nil");
    History unknown = History.parse(indexed.replace(":read", ":scan"));
    assertThatThrownBy(() -> checker.check(unknown)).hasMessageEndingWith("(at index 12)");
    String unpaired = indexed.replace(":ok, :f :read", ":ok, :f :scan");
    assertThatThrownBy(() -> History.parse(unpaired)).hasMessageEndingWith("(at index 13)");
  }

  @Test
  void aLockForWhichSomeoneAlwaysWaitsIsExplainedByItsTwoHolders() {
    StringBuilder script =
        new StringBuilder("0 invoke acquire; 1 invoke acquire; 2 invoke acquire");
    for (int turn = 0; turn < 30; turn++) {
      script.append(
          "; P ok acquire; P invoke release; P ok release; P invoke acquire"
              .replace("P", "" + turn % 3));
    }
    script.append("; 0 ok acquire; 0 invoke release; 0 fail release; 1 ok acquire");
    Conflict conflict =
        HistoryChecker.of("mutex")
            .check(Scripts.history(script.toString()))
            .conflict()
            .orElseThrow();
    assertThat(conflict.calls()).map(Call::returnLine).containsExactly(124, 127);
    assertThat(conflict.explanation())
        .contains(
            "By line 127, 32 acquires had returned and only 30 releases had begun.",
            "Process 0 called release on line 125, and line 126 records that as :fail.");
  }
}

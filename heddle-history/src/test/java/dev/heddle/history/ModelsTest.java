package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelsTest {
  // Each row holds with its first last result, and is violated with its second.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          register       | 0            | read -> %s                                        | 0     | nil
          register       | nil          | write [1 2]; write [3 4]; read -> %s              | [3 4] | [1 2]
          register       | nil          | write :a; read -> %s                              | :a    | "a"
          register       | nil          | write [1 5]; write [2 6]; read [1 nil] -> %s      | [1 5] | [1 6]
          cas-register   | 0            | cas [1 [0 5]]; cas [%s [0 6]]                     | 2     | 1
          cas-register   | 0            | cas [0 5]; cas [%s 6]                             | 5     | 0
          cas-register   | 0            | cas [1 5] -> %s                                   | false | true
          multi-register | {:x 1}       | txn [[:r :x nil]] -> [[:r :x %s]]                 | 1     | nil
          multi-register | 0            | txn [[:w 1 2] [:r 1 nil]] -> [[:w 1 2] [:r 1 %s]] | 2     | 0
          kv             | ""           | put [1 "a"]; append [1 "b"]; get [1 nil] -> %s    | [1 "ab"] | [1 "b"]
          kv             | "z"          | put [1 7]; get 2 -> %s                            | "z"   | 7
          mutex          | held         | %s                                                | release | acquire
          mutex          | free         | acquire [1 nil]; acquire [%s nil]                 | 2     | 1
          mutex          | free         | lock; try-lock -> %s                              | false | true
          counter        | 5            | add 2; inc; decrement 4; read -> %s               | 4     | 5
          counter        | 0            | getAndIncrement -> 0; add-and-get 3 -> %s         | 4     | 1
          set            | #{1}         | add 2; read -> %s                                 | [2 1] | #{2}
          set            | #{1}         | remove 1 -> true; contains [1 nil] -> [1 %s]      | false | true
          queue          | [1 2]        | enqueue 3; dequeue -> %s                          | 1     | 2
          queue          | []           | enqueue [1 7]; dequeue [2 nil] -> [2 %s]          | nil   | 7
          stack          | [1 2]        | pop -> %s                                         | 2     | 1
          priority-queue | [10]         | insert 9.5; insert 11; removeMin -> %s            | 9.5   | 10
          priority-queue | []           | add [2 "a"]; add [1 "b"]; poll -> %s              | [1 "b"] | [2 "a"]
          """)
  void acceptsTheRightResultAndNoOther(
      String model, String initial, String script, String right, String wrong) {
    HistoryChecker checker = HistoryChecker.of(model).initial(initial);
    assertThat(checker.check(Scripts.inTurn(script.formatted(right))).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(checker.check(Scripts.inTurn(script.formatted(wrong))).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          register       | read -> 9; cas [1 2]             | history:3: the model register has no call cas
          queue          | push 1                           | history:1: the model queue has no call push
          queue          | enqueue nil                      | history:1: enqueue takes a value other than nil
          queue          | enqueue 1 -> false               | history:2: enqueue must return nothing
          register       | write 1 -> 2                     | history:2: write must return nothing
          cas-register   | cas 3                            | history:1: cas takes [expected new], was 3
          counter        | inc -> 1                         | history:2: inc must return nothing (name it get-and-add
          set            | contains 1                       | history:2: contains must return true or false
          kv             | append 1                         | history:1: append takes a string
          multi-register | txn [[:r 1 nil]] -> [[:r 2 0]]   | history:2: txn must return the steps of its call
          register       | read [1 nil] -> [2 0]            | history:2: read must return a pair with the key
          """)
  void aCallThatTheModelLacksIsNamed(String model, String script, String message) {
    assertThatThrownBy(() -> HistoryChecker.of(model).check(Scripts.inTurn(script)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aNilReadSawNilUnlessToldOtherwise() {
    History lostWrite = Scripts.inTurn("write 1; read");
    HistoryChecker checker = HistoryChecker.of("register");
    assertThat(checker.check(lostWrite).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(checker.nilReadIsUnknown(true).check(lostWrite).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void aFailedCasDidNotHappenUnlessToldOtherwise() {
    History history = Scripts.history("0 invoke cas [0 1]; 0 fail cas [0 1]");
    HistoryChecker checker = HistoryChecker.of("cas-register").initial("0");
    assertThat(checker.check(history).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(checker.failedCasIsObserved(true).check(history).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void independentKeysCanBeDenied() {
    History history = Scripts.inTurn("write [1 nil]; write [2 5]; read [1 nil]");
    HistoryChecker checker = HistoryChecker.of("register");
    assertThat(checker.check(history).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(checker.independentKeys(false).check(history).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void anInitialKeywordMatchesAStringWhereThereAreNoKeywords() {
    History history = History.parse("A r.read()\nA r: idle");
    assertThat(HistoryChecker.of("register").initial(":idle").check(history).verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void anInitialValueMustFitTheModel() {
    assertThatThrownBy(() -> HistoryChecker.of("counter").initial("[1]"))
        .hasMessageContaining("must be a whole number");
    assertThatThrownBy(() -> HistoryChecker.of("register").initial("[1"))
        .hasMessageContaining("is not EDN");
  }
}

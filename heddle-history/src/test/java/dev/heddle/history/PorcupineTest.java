package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PorcupineTest {
  // The get comes first in the file, and its times are filled in.
  private static final String KV =
      """
      {"ClientId":1,"Input":{"Op":"get","Key":"x","Value":""},"Call":%s,"Output":{"Value":""},"Return":40}
      {"ClientId":0,"Input":{"Op":"put","Key":"x","Value":"a"},"Call":10,"Output":{"Value":""},"Return":20}
      """;
  private static final String ETCD_PUT =
      """
      {"ClientId":1,"Input":{"Type":"txn","Put":"a"},"Call":1,"Output":{"Revision":2,"Error":"%s"},"Return":2}
      """;
  private static final String ETCD_RANGE =
      """
      {"ClientId":2,"Input":{"Type":"range"},"Call":3,"Output":{"Revision":9,"Found":"","Error":""},"Return":4}
      """;

  @ParameterizedTest
  @CsvSource({"15, HOLDS", "20, HOLDS", "21, VIOLATED"})
  void theTimesGiveTheOrderAndEqualTimesOverlap(int call, Verdict verdict) {
    String text = KV.formatted(call);
    for (String spelling :
        new String[] {
          text,
          "[" + text.strip().replace("\n", ",") + "]",
          text.replace(",", ",\n  "),
          text.replace("\"ClientId\":1", "\"ClientId\":0"),
          text.toLowerCase(Locale.ROOT).replace("clientid", "client_id"),
          text.replace("\"get\"", "0").replace("\"put\"", "1"),
          text.replaceAll("(Call|Return)\":(\\d+)", "$1\":\"2024-01-01T00:00:$2Z\"")
        }) {
      assertThat(HistoryChecker.of("kv").check(History.parse(spelling)).verdict())
          .as(spelling)
          .isEqualTo(verdict);
    }
  }

  @Test
  void numberedCallsAreAWarningAndOneLineIsToldByEntry() {
    String text = "[" + KV.formatted(21).replace("\n", ",").replace("\"put\"", "1") + "]";
    assertThat(HistoryChecker.of("kv").check(History.parse(text)).toString())
        .contains("The get at entry 1 returned", "Warning: The calls are numbered");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Return":20       | "Return":null
          "Return":20       | "Return":-1
          {"Value":""},"Return":20 | {"Unknown":true},"Return":20
          """)
  void aCallMayHaveTimedOut(String from, String to) {
    HistoryChecker.of("kv").check(History.parse(KV.formatted(21).replace(from, to))).assertHolds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Return":20  | "Return":9              | history:2: the operation returns at 9, before
          "Return":20  | "Retrun":20             | history:2: the entry has no 'Return'
          "Call":10    | "Call":"soon"           | history:2: 'Call' must be a number
          "Value":"a"  | "Value":"a","Version":3 | history:2: the model kv does not know the member "Version"
          {"Value":""},"Return":20 | {"Error":"no"},"Return":20 | history:2: the model kv does not know the member "Error"
          "Op":"put"   | "Op":true               | history:2: the Input {"Op" true
          """)
  void whatABuiltInModelWouldHaveToGuessIsRefused(String from, String to, String message) {
    assertThatThrownBy(
            () -> HistoryChecker.of("kv").check(History.parse(KV.formatted(21).replace(from, to))))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cas-register | {"Op":"cas","Old":1,"New":2} | {"Exists":true,"Ok":false}            | holds
          cas-register | {"Op":"cas","Old":1,"New":2} | {"Exists":false,"Ok":true}            | violated
          cas-register | {"Op":"cas","Old":1,"New":2} | {}                                    | one answer
          cas-register | {"Op":"read","Value":0}      | {"Ok":false,"Exists":false,"Value":0} | holds
          cas-register | {"Op":"read","Value":0}      | {"Ok":false,"Exists":true,"Value":0}  | violated
          queue        | {"Op":"dequeue"}             | {"Value":0,"Ok":false}                | holds
          set          | {"Op":"contains","Value":1}  | {"Value":false,"Ok":true}             | one answer
          counter      | {"Op":"incrementAndGet","Value":0} | {"Value":1}                     | holds
          """)
  void gosZeroValuesAreNotTakenForAnswers(String model, String input, String output, String says) {
    History history =
        History.parse(
            "{\"Input\":%s,\"Call\":1,\"Output\":%s,\"Return\":2}".formatted(input, output));
    HistoryChecker checker = HistoryChecker.of(model);
    if (says.equals("one answer")) {
      assertThatThrownBy(() -> checker.check(history)).hasMessageContaining(says);
    } else {
      assertThat(checker.check(history).verdict()).hasToString(says);
    }
  }

  @Test
  void etcdsClientsAreOneHistoryInWhichAnErrorIsATimeout(@TempDir Path run) throws IOException {
    Path first = Files.createDirectory(run.resolve("client-1")).resolve("operations.json");
    Path second = Files.createDirectory(run.resolve("client-2")).resolve("operations.json");
    Files.writeString(first, ETCD_PUT.formatted("request timed out"));
    Files.writeString(second, ETCD_RANGE);
    HistoryChecker checker = HistoryChecker.of(new OneKey());
    checker.check(History.read(run)).assertHolds();
    Files.writeString(first, ETCD_PUT.formatted(""));
    assertThat(checker.check(History.read(run)).toString())
        .contains("The range on line 1 of " + run.relativize(second) + " returned");
    Files.writeString(second, ETCD_RANGE + ETCD_RANGE.replace("range", "compact"));
    assertThatThrownBy(() -> checker.check(History.read(run)))
        .hasMessageStartingWith(second + ":2: the model OneKey has no call compact");
    Files.writeString(second, ETCD_RANGE + ETCD_RANGE.substring(0, 30));
    assertThatThrownBy(() -> History.read(run)).hasMessageStartingWith(second + ":2: ");
  }

  private static final class OneKey implements Model<Object> {
    @Override
    public Object initial() {
      return "";
    }

    @Override
    public Step<Object> step(Object state, String function, Object argument) {
      return switch (function) {
        case "txn" -> Step.to(((Map<?, ?>) argument).get("Put"));
        case "range" -> Step.to(state).returning(state);
        default -> throw new UnsupportedOperationException();
      };
    }

    @Override
    public Object observed(String function, Object argument, Object result) {
      return ((Map<?, ?>) result).get("Found");
    }
  }
}

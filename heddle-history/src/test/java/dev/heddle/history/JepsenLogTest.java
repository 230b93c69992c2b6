package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real log has much in it beside events, and none of that may cost an event or add one. */
class JepsenLogTest {
  private static final List<String> PREFIXES =
      List.of(
          "2024-01-01 10:00:00,000{GMT}\tINFO\t[jepsen worker 0] jepsen.util: ",
          "INFO [2024-01-01 10:00:00,000] jepsen worker 0 - jepsen.util ",
          "INFO [2024-01-01 10:00:00,000] jepsen worker 0 - jepsen.print ",
          "\u001b[34mINFO\u001b[0;39m  jepsen.util - ");
  private static final List<String> CALLS = List.of("write(1) timed out", "read() -> 1");

  static Stream<Arguments> messages() {
    List<Arguments> all = new ArrayList<>();
    for (String prefix : PREFIXES) {
      for (String message :
          List.of(
              "Running test:\n {:histories #<Atom@1a: #{}>,\n :model {:value 0}}\n",
              "Running test:\n{:db #<Pool [size 3 \"open>,\n :model {:value 0}}",
              "Running test:\n{:odd {:value 1 :value}\n :generator\n ({:type :invoke, :f :read})}",
              "Running test:\n{:remote\n#jepsen.control.Remote\n {:value 0}",
              "Generator:\njepsen.generator.Mix{\n :gens\n [{:type :invoke, :f :read, :value nil}\n",
              "Command line:\nlein run test\njava.io.IOException: no\n\tat Db.open(Db.java:3)",
              "Node 2 says: 3 :retry later")) {
        all.add(Arguments.of(prefix, message));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("messages")
  void otherMessagesAreSkippedWhereverTheyStand(String prefix, String message) {
    String other = prefix.replaceAll("util|print", "core") + message + "\n";
    String log = other + log(prefix, "").replace("\n", "\n" + other);
    assertThat(History.parse(log).calls()).map(Call::toString).isEqualTo(CALLS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n  Detail: 3 :retry later",
        "\nDetail: 3 :retry later",
        "\n3 :retry later",
        "\n  Last seen: 0 :ok :write 9",
        "\n  expected :ok :write here",
        "\n{:unclosed [\"map\n",
        "\n[{:node 1}",
        " the operation was:\n{:process 0, :type :invoke, :f :write, :value 1}"
      })
  void anErrorMayGoOnForSeveralLines(String error) {
    for (String prefix : Stream.concat(PREFIXES.stream(), Stream.of("")).toList()) {
      History history = History.parse(log(prefix, "\tindeterminate: no" + error));
      assertThat(history.calls()).map(Call::toString).as(prefix).isEqualTo(CALLS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1\t:okay\t:read\t1", "x\t:ok\t:read\t1", "\t:ok\t:read\t1", "1\t:ok"})
  void aDamagedEventAfterAnErrorIsNotTakenForMoreOfIt(String damaged) {
    for (String prefix : PREFIXES) {
      String log = log(prefix, "\tlost\n" + prefix + damaged);
      assertThatThrownBy(() -> History.parse(log), "%s", prefix)
          .hasMessageStartingWith("history:3: ");
    }
  }

  @Test
  void aDamagedMapAfterALoggersLineIsAnErrorUnlessTheFileIsALog() {
    String text =
        "INFO jepsen.core - History:\n{:process 0, :type :invoke, :f :write, :value}\nINFO more\n"
            + Scripts.edn("1 invoke read; 1 ok read");
    assertThatThrownBy(() -> History.parse(text))
        .hasMessageStartingWith("history:2: expected a value");
  }

  private static String log(String prefix, String error) {
    return prefix
        + String.join(
            "\n" + prefix,
            "0\t:invoke\t:write\t1",
            "0\t:info\t:write\t1" + error,
            "1\t:invoke\t:read\tnil",
            "1\t:ok\t:read\t1\n");
  }
}

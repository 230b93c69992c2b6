package dev.heddle.cli.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Console;
import dev.heddle.cli.Main;
import dev.heddle.cli.html.Chromium;
import dev.heddle.history.Model;
import dev.heddle.history.internal.support.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryCommandTest {
  private static final String HOLDS =
      """
      0 :invoke :write "</script>"
      :nemesis :info :partition nil
      0 :info :write :timed-out
      1 :invoke :read nil
      1 :ok :read "</script>"
      """;
  private static final String VIOLATED = HOLDS.replace(":info :write", ":fail :write");
  private static final String MAX_REGISTER =
      """
      import dev.heddle.history.Model;

      public class Max implements Model<Long> {
        public Long initial() { return 0L; }

        public Step<Long> step(Long state, String function, Object argument) {
          return function.equals("read")
              ? Step.to(state).returning(state)
              : Step.to(Math.max(state, (Long) argument));
        }
      }
      """;

  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  @Test
  void aWitnessMarksTheTimedOutCallsThatItReliesOn() {
    assertThat(run(HOLDS, "-", "--model", "register", "--witness"))
        .isEqualTo(
            new Run(
                0,
                """
                standard input: holds: linearizable as register
                  2 calls by 2 processes (0 failed, 1 timed out); peak concurrency 2; Jepsen text log
                  The order that was found relies on 1 timed-out call taking effect: line 1.

                  A legal order:
                    lines 1-3  process 0  write("</script>") timed out  <-- assumed to take effect
                    lines 4-5  process 1  read() -> "</script>"
                """,
                ""));
  }

  @Test
  void eachTargetIsReportedAndTheWorstDecidesTheCode() throws IOException {
    String good = file("good", HOLDS);
    String bad = file("bad", VIOLATED);
    assertThat(run("", good, bad, "--model", "register").status()).isEqualTo(1);
    Run run = run("", bad, "missing", good, "--model", "register", "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isEqualTo("heddle: missing: no such file\n");
    List<String> lines = run.out().lines().toList();
    assertThat(lines)
        .hasSize(3)
        .allMatch(line -> line.matches("\\{\"format\":1,\"target\":.*\"seconds\":[\\d.]+,.*}"));
    assertThat(lines.get(0))
        .contains(
            bad, "\"verdict\":\"violated\"", "\"conflict\":[{\"line\":4,", "\"legal\":[\"nil\"]");
    assertThat(lines.get(1)).contains("\"verdict\":\"error\"");
    assertThat(lines.get(2)).contains(good, "\"verdict\":\"holds\"");
  }

  @Test
  void aStoreGivesEachOfItsRunsOnceAndARunItsBestFile() throws IOException {
    Path store = folder.resolve("store");
    Path first =
        Files.createDirectories(store.resolve("kv/2024a/independent/0")).getParent().getParent();
    Path second = Files.createDirectories(store.resolve("kv/2024b"));
    Files.writeString(first.resolve("history.txt"), HOLDS);
    Files.writeString(first.resolve("jepsen.log"), VIOLATED);
    Files.writeString(first.resolve("independent/0/history.txt"), VIOLATED);
    Files.writeString(second.resolve("jepsen.log"), VIOLATED);
    Path latest = Files.createSymbolicLink(store.resolve("latest"), second);
    Files.createSymbolicLink(store.resolve("current"), second);
    assertThat(run("", first.toString(), "--model=register").status()).isZero();
    assertThat(run("", latest.toString(), "--model=register").status()).isEqualTo(1);
    assertThat(run("", store.toString(), "--model=register").out().lines())
        .filteredOn(line -> line.contains("linearizable"))
        .containsExactly(
            first.resolve("history.txt") + ": holds: linearizable as register",
            second.resolve("jepsen.log") + ": violated: not linearizable as register");
    assertThat(
            run("", store.toString(), "--model=register", "--html=" + first.resolve("history.txt"))
                .err())
        .contains("is a history to judge");
    Files.createFile(Files.createDirectory(store.resolve("kv/2024c")).resolve("test.jepsen"));
    assertThat(run("", store.toString(), "--model=register").err())
        .contains("2024c: has only Jepsen's binary file");
  }

  @Test
  void jsonHasTheWarningsTheFailingKeysAndThePlaces() {
    String text =
        "[{:process 0 :type :invoke :f :read :value [1 nil] :index 7} {:process 0 :type :ok :value [1 5] :index 8}"
            + " {:process 0 :type :invoke :f :read :value [:b nil] :index 2} {:process 0 :type :ok :value [:b 5] :index 3}]";
    assertThat(run(text, "-", "--model=register", "--json").out())
        .contains(
            "\"warnings\":[\":index goes backwards at entry 3, from 8 to 2.",
            "\"failingKeys\":[\"1\",\":b\"]",
            "\"place\":\"index 7-8\"");
  }

  @Test
  void optionsReachTheChecker() {
    String stale = "0 :invoke :write 1\n0 :ok :write 1\n1 :invoke :read nil\n1 :ok :read nil\n";
    String refused = "0 :invoke :cas [0 1]\n0 :fail :cas [0 1]\n";
    assertThat(run(stale, "-", "--model=register").status()).isEqualTo(1);
    assertThat(run(stale, "-", "--model=register", "--condition=sequential").status()).isZero();
    assertThat(run(stale, "-", "--model=register", "--condition=quiescent").out())
        .contains("not quiescently consistent");
    assertThat(run(stale, "-", "--model=register", "--nil-read=unknown").status()).isZero();
    assertThat(run(stale, "-", "--model=register", "--independent=yes").err())
        .contains(":1: write takes a [key value] pair");
    assertThat(run(refused, "-", "--model=cas-register", "--failed-cas=observed").status())
        .isZero();
    assertThat(
            run(refused, "-", "--model=cas-register", "--failed-cas=observed", "--initial=0")
                .status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --model=regster                               | there is no model regster; give one of register,
          --model=java.lang.String                      | a model must implement dev.heddle.history.Model
          --model=Absent.java                           | Absent.java: no such file
          --model=register --condition=causal           | --condition must be one of
          --model=register --initial={                  | is not EDN
          --model=register --html=no/such/folder/a.html | there is no folder
          --model=register run.log --html=run.log       | is a history to judge
          --model=register .                            | .: cannot be read
          --json                                        | Missing required option
          """)
  void badUsageIsExplained(String arguments, String message) {
    Run run = run(HOLDS, ("- " + arguments).split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void aTerminalIsNeverSentAValuesControlCharacters() {
    Run run = run(VIOLATED.replace("</script>", "\\u001b[2J\\nholds"), "-", "--model", "register");
    assertThat(run.out()).contains("\\u001b[2J\\nholds").doesNotContain("\u001b");
  }

  @Test
  void aModelComesFromASourceFileOrAClass() throws IOException {
    String source = file("Max.java", MAX_REGISTER);
    String history = "A:--write(5)--write(3)--read(%s)--";
    assertThat(run(history.formatted(5), "-", "--model", source).status()).isZero();
    Path api = Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().getPath());
    Files.write(
        folder.resolve("Max.class"),
        SourceFile.compile(Path.of(source), List.of(api)).classes().get("Max"));
    Run run = run(history.formatted(3), "-", "--model", "Max", "--classpath", folder.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("not linearizable as Max", "5 would have been legal");
  }

  @Test
  void runningOutOfTimeIsUndecidedAndShowsProgress() throws IOException {
    String endless =
        file(
            "Slow.java",
            MAX_REGISTER.replace(
                "return 0L;",
                "while (!Thread.interrupted()) { java.util.concurrent.locks.LockSupport.park(); } return 0L;"));
    Run run = run("A:--write(5)--", "-", "--model", endless, "--time", "1500ms");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("undecided", "Time ran out", "--time");
    assertThat(run.err()).contains("standard input: 1 s: ordered 0 of");
  }

  @Test
  void runningOutOfMemoryIsUndecidedAndTheNextTargetIsStillJudged() throws Exception {
    StringBuilder calls = new StringBuilder();
    StringBuilder returns = new StringBuilder();
    for (int process = 0; process < 40; process++) {
      calls.append(process + " :invoke :enqueue " + process / 2 + "\n");
      returns.append(process + " :ok :enqueue " + process / 2 + "\n");
    }
    String empty = "0 :invoke :dequeue nil\n0 :ok :dequeue nil\n";
    Path out = folder.resolve("out");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "history",
                "--model=queue",
                file("hard", calls.toString() + returns + empty),
                file("huge", empty.repeat(600_000)),
                file("easy", empty))
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    assertThat(process.waitFor()).isEqualTo(3);
    assertThat(Files.readString(out))
        .containsSubsequence(
            "hard: undecided",
            "peak concurrency 40",
            "Memory ran out: ordered 40 of 41 completed calls, up to line 81",
            "huge: undecided",
            "too large",
            "easy: holds");
  }

  @Test
  void onePageShowsEachTargetWithItsConflictPointsAndNemesis() throws Exception {
    Path page = folder.resolve("page.html");
    run(
        "",
        file("good", HOLDS),
        file("bad", VIOLATED),
        "missing",
        "--model=register",
        "--html=" + page);
    String script =
        """
        const seen = [];
        const look = () => seen.push([text('verdict'), pixels(0xb3, 0x26, 0x1e) > 0, pixels(0xd9, 0xf2, 0xe1) > 0].join(' '));
        const choose = index => {
          const targets = document.getElementById('targets');
          targets.value = index;
          targets.dispatchEvent(new Event('change'));
        };
        look();
        choose(0); look();
        seen.push(text('steps'), text('legend'), chart.describe(chart.xOf(1.5), 5), chart.describe(chart.xOf(1), 30));
        choose(2); seen.push(text('summary'));
        return seen.join('\\n');
        """;
    assertThat(Chromium.evaluate(page, script))
        .isEqualTo(
            """
            violated true false
            holds false true
            1process 0write("</script>") timed out"</script>"lines 1-32process 1read() -> "</script>""</script>"lines 4-5
            returnedtimed out, relied on\u25cf takes effect| event
            partition (line 2)
            process 0: write("</script>") timed out  lines 1-3; the state after it is "</script>"
            missing: no such file""");
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Run run(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            true);
    int status =
        Main.run(
            console,
            Stream.concat(Stream.of("history"), Stream.of(arguments)).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}

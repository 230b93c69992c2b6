package dev.heddle.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final List<String> CALLS =
      List.of("write(1)", "cas([1 2]) timed out", "write(3) failed", "read() -> 2");
  private static final String EDN =
      Scripts.edn(
          "0 invoke write 1; 0 ok write 1; 1 invoke cas [1 2]; :nemesis info start;"
              + " 1 info cas :timed-out; 2 invoke write 3; 2 fail write 3; 0 invoke read; 0 ok read 2");
  private static final String JSON =
      EDN.replaceAll(":(process|type|f|value) ", "\"$1\": ")
          .replaceAll(" :([a-z-]+)", " \"$1\"")
          .replace("nil", "null")
          .replace("1 2", "1, 2");
  private static final String LOG =
      EDN.replaceAll(
          "\\{:process (.*), :type (.*), :f (.*), :value (.*)}",
          "INFO  jepsen.util - $1\t$2\t$3\t$4");
  private static final String HEDDLE =
      """
      {"format":"heddle-history","version":1}
      {"thread":0,"call":"write","argument":1}
      {"thread":0,"return":1}
      {"thread":1,"call":"cas","argument":[1,2]}
      {"event":"start"}
      {"thread":1,"unknown":true}
      {"thread":2,"call":"write","argument":3}
      {"thread":2,"fail":true}
      {"thread":0,"call":"read","argument":null}
      {"thread":0,"return":2}
      """;

  static Stream<String> spellings() {
    return Stream.of(
        EDN,
        "[" + EDN + "]",
        "(" + EDN.replace("\n", " ") + ")",
        "[\n" + EDN.replace(", ", "\n  ; a } comment\n  ") + "]\n",
        EDN.replace("{", "#jepsen.history.Op{:index 7, :time 12345678901234567890N, "),
        HEDDLE.replace(":1}", ":1.0}"),
        EDN.replace(
            "}", ", :error {:at #inst \"2020\", :by #object[A 0x1f \"]\"], #{1.5 \\}} ##Inf}}"),
        "#_{:process 9, :type :ok, :f :read}\n" + EDN.replace(":value", "#_ignored :value"),
        JSON,
        "[" + JSON.strip().replace("\n", ",") + "]",
        "/* A run. */\n[\n  "
            + JSON.strip().replace("\n", ",\n  ").replace(", \"", ",\n    \"")
            + "\n]",
        LOG,
        LOG.replace("\t", "   "),
        LOG.replace("INFO  jepsen.util - ", ""),
        "INFO [2020-01-01 10:00:00,000] main - jepsen.core Running test:\n{:name \"t\",\n :nodes [1]}\n"
            + LOG.replace("INFO ", "2020-01-01 10:00:00,123{GMT}\tINFO\t[jepsen worker 3]")
                .replace(" - ", ": ")
            + "INFO  jepsen.core - Analysis:\n{:valid? true,\n :op\n {:process 0, :type :ok, :f :read}}\n",
        HEDDLE);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingHoweverSavedGivesTheSameHistory(String text) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      files.add(text.getBytes(Charset.forName(charset)));
      files.add(("\ufeff" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset)));
    }
    files.add(text.replace("\n", "\r").getBytes(UTF_8));
    files.add(text.strip().getBytes(UTF_8));
    files.add(("\n\n" + text.replace("\n", "  \n\n")).getBytes(UTF_8));
    files.add(("; caf\u00e9\n# {:process 0, :type :ok}\n// note\n" + text).getBytes(ISO_8859_1));
    files.add(gzip(text.getBytes(UTF_16LE)));
    for (byte[] file : files) {
      History history = History.read("file", new ByteArrayInputStream(file));
      assertThat(history.calls()).map(Call::toString).isEqualTo(CALLS);
      assertThat(history.events()).map(History.Event::text).containsExactly("start");
      assertThat(HistoryChecker.of("cas-register").check(history).verdict())
          .isEqualTo(Verdict.HOLDS);
    }
  }

  static Stream<String> oneEventALine() {
    return Stream.of(EDN, JSON, LOG, HEDDLE);
  }

  @ParameterizedTest
  @MethodSource("oneEventALine")
  void logLinesInBetweenAreCountedAndSkipped(String text) {
    String noise =
        "\nWARN [worker 1] jepsen.core - Process 1 crashed {:oops\n\tat a.B.c(B.java:3)\n[main] retrying (2)\n";
    History history = History.parse(text.replace("\n", noise));
    assertThat(history.calls()).map(Call::toString).isEqualTo(CALLS);
    assertThat(history.skippedLines()).isEqualTo(3 * text.lines().count());
  }

  @ParameterizedTest
  @MethodSource("oneEventALine")
  void aLastLineThatIsCutAnywhereIsNamed(String text) {
    String whole = text.strip();
    for (int length = whole.lastIndexOf('\n') + 2; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      assertThatThrownBy(() -> History.parse(cut), "%s", cut)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("history:" + text.lines().count() + ": ")
          .hasMessageContaining("cut off");
    }
  }

  static Stream<Arguments> badInputs() {
    String call = Scripts.edn("0 invoke read");
    return Stream.of(
        Arguments.of("", "history: has no calls"),
        Arguments.of("[]", "history: has no calls"),
        Arguments.of("Dear diary\n\0\1\2", "history: has no calls"),
        Arguments.of(
            Scripts.edn(":nemesis info kill"), "history: has no calls, only 1 nemesis event"),
        Arguments.of(
            call + Scripts.edn("3 ok read 1"), "history:2: process 3 returns without a call"),
        Arguments.of(
            call + Scripts.edn("3 fail read"), "history:2: process 3 returns without a call"),
        Arguments.of(call + call, "history:2: process 0 begins a call while its call on line 1"),
        Arguments.of(call + Scripts.edn("0 ok write 1"), "history:2: process 0 returns from write"),
        Arguments.of(call + Scripts.edn("0 okay read 1"), "history:2: the type must be invoke"),
        Arguments.of(call + "{:type :ok, :f :read}", "history:2: the entry has no 'process'"),
        Arguments.of(
            call + ":process 0, :type :ok, :f :read}",
            "history:2: this looks like part of an event"),
        Arguments.of(call + "{:process 0, :type :ok,\n :value}", "history:3: expected a value"),
        Arguments.of(
            call + "{:process 0, :type :ok, :value 1, :value 2}",
            "history:2: the entry has 'value' twice"),
        Arguments.of(call + "0 :ok :read 1", "history:2: this is Jepsen text log, but"),
        Arguments.of("0 :invoke :write 1\n" + call, "history:2: this is Jepsen EDN, but"),
        Arguments.of(
            LOG + "INFO  jepsen.util - x\t:ok\t:read\t1\n", "history:10: this looks like an event"),
        Arguments.of("[" + EDN, "history:9: the file is cut off: the collection from line 1"),
        Arguments.of("{\"process\": 0,\n \"type\" \"ok\"}", "history:2: not valid JSON"),
        Arguments.of(
            HEDDLE.replace("\"version\":1", "\"version\":2"), "history:1: this is version 2"),
        Arguments.of(
            HEDDLE.substring(HEDDLE.indexOf('\n') + 1), "history:1: Heddle's format begins with"),
        Arguments.of(
            HEDDLE.replace("return", "retrun"), "history:3: an entry must have exactly one"),
        Arguments.of("<q.deq() A>\n<q:Ok(x", "history:2: expected a call or a return"),
        Arguments.of("<q.deq() A>\n<q:Ok(x) A", "history:2: expected a call or a return"),
        Arguments.of("<q.deq() A>\n<p:Ok(x) A>", "history:2: process A returns from key"),
        Arguments.of("<q:Ok(x) A>", "history:1: process A returns without a call"),
        Arguments.of("B q: x\nA q.deq()", "history:1: not a call"),
        Arguments.of(
            "A:--q.enq(x)--\nB:---q.deq(y",
            "history:2: expected a call such as q.enq(x) at column 6"),
        Arguments.of("A:--q.enq(x)--\nB:---q.de", "history:2: expected a call"),
        Arguments.of(
            Scripts.edn("0 invoke write " + "[".repeat(100_000)),
            "history:1: values nest deeper than the limit of 100"),
        Arguments.of("0 :invoke :write " + "#_".repeat(100_000), "history:1: values nest deeper"),
        Arguments.of("[".repeat(100_000), "history:1: values nest deeper"),
        Arguments.of(
            Scripts.edn("0 invoke write " + "9".repeat(1001)),
            "history:1: a number is longer than the limit"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badInputs")
  void badInputIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> History.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{:value \""})
  void anEndlessLineIsRefusedWithoutReadingItAll(String start) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    InputStream in =
        new SequenceInputStream(new ByteArrayInputStream(start.getBytes(UTF_8)), endless);
    assertThatThrownBy(() -> History.read("pipe", in))
        .hasMessageContainingAll("pipe:1: ", "limit of 16,777,216 characters");
  }

  @Test
  void aVectorOnOneLineMayBeLongerThanALine() {
    String pair =
        Scripts.edn("0 invoke write 1; 0 ok write 1")
            .replace("}\n", ", :pad \"" + "x".repeat(1 << 20) + "\"}");
    assertThat(History.parse("[" + pair.repeat(9) + "]").calls()).hasSize(9);
  }

  @Test
  void cutOffGzipIsAnError() throws IOException {
    byte[] whole = gzip(EDN.getBytes(UTF_8));
    assertThatThrownBy(
            () -> History.read("run.gz", new ByteArrayInputStream(whole, 0, whole.length - 12)))
        .hasMessageContainingAll("run.gz", "the compressed data is cut off");
  }

  @Test
  void bytesThatAreNotUtf8StayDistinct() {
    String text =
        Scripts.edn("0 invoke write \"\u00e9\"; 0 ok write; 0 invoke read; 0 ok read \"\u00e8\"");
    History history = History.read("file", new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    assertThat(HistoryChecker.of("register").check(history).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void writesItsOwnFormatAsItReadsIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("run.jsonl");
    History.parse(EDN).write(file);
    assertThat(file).hasContent(HEDDLE);
  }

  @Test
  void damagedFilesGiveAVerdictOrANamedErrorAndNothingElse() {
    List<String> samples = new ArrayList<>(spellings().toList());
    samples.addAll(
        List.of(
            "<r.write(1) A> <r:Ok() A>\nB r.read()\nB r: 1",
            "A:--write(1)--\nB:---cas(1,2):true-"));
    SplittableRandom random = new SplittableRandom(1);
    String noise = "{}[]()\"\\#_:;,/*<>-. \n09aeMN";
    int refused = 0;
    for (int i = 0; i < 6000; i++) {
      StringBuilder text = new StringBuilder(samples.get(i % samples.size()));
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(4), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      try {
        HistoryChecker.of("cas-register").check(History.parse(text.toString()));
      } catch (BadInputException e) {
        assertThat(e).hasMessageMatching("(?s)history(:\\d+: .*|: has no calls.*)");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}

package dev.heddle.cli.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestCommandTest {
  private static final String SAMPLES = "com.example.samples.";
  private static final String CLASSPATH = System.getProperty("java.class.path");

  private static Invocation test(String classpath, String... arguments) {
    return Invocation.of(
        Stream.concat(
                Stream.of("test", "-cp", classpath, "--jvm-arg=-XX:TieredStopAtLevel=1"),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static Map<String, Map<String, String>> byName(Invocation run) throws IOException {
    return run.json().stream()
        .collect(
            Collectors.toMap(
                each -> each.get("/target").substring(SAMPLES.length()), each -> each));
  }

  @Test
  void judgesEachTestAndReportsIt(@TempDir Path reports) throws Exception {
    Invocation run =
        test(
            CLASSPATH,
            SAMPLES + "JupiterSamples",
            SAMPLES + "OldSamples",
            "--json",
            "--schedules=60",
            "--time=2m",
            "--reports=" + reports);
    Map<String, Map<String, String>> tests = byName(run);
    Map<String, String> verdicts = new TreeMap<>();
    tests.forEach((name, members) -> verdicts.put(name, members.get("/verdict")));
    assertThat(verdicts)
        .as(run.out() + run.err())
        .containsOnly(
            Map.entry("JupiterSamples#atomic", "holds"),
            Map.entry("JupiterSamples#chargesOnce", "violated"),
            Map.entry("JupiterSamples#parameterised[1]", "holds"),
            Map.entry("JupiterSamples#parameterised[2]", "violated"),
            Map.entry("JupiterSamples#sleepsToWait", "holds"),
            Map.entry("JupiterSamples#leavesAPool", "passed"),
            Map.entry("JupiterSamples#hasNoThread", "skipped"),
            Map.entry("JupiterSamples#disabled", "skipped"),
            Map.entry("JupiterSamples#alwaysFails", "skipped"),
            Map.entry("JupiterSamples#exits", "skipped"),
            Map.entry("JupiterSamples$Inner#atomic", "holds"),
            Map.entry("OldSamples#racy", "violated"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(tests.get("JupiterSamples#leavesAPool").get("/warnings/0"))
        .contains("pool-1-thread-1");
    assertThat(tests.get("JupiterSamples#alwaysFails").get("/message")).contains("expected: <3>");
    assertThat(tests.get("JupiterSamples#chargesOnce").get("/counterexample/explanation"))
        .contains(
            "TooManyActualInvocations",
            "at com.example.samples.JupiterSamples.chargesOnce(JupiterSamples.java:")
        .matches("(?s)(?!(.*charging <){3})(.*charging <){2}.*");

    org.w3c.dom.Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(reports.resolve("TEST-" + SAMPLES + "JupiterSamples.xml").toFile())
            .getDocumentElement();
    assertThat(List.of("tests", "failures", "skipped").stream().map(suite::getAttribute))
        .containsExactly("10", "2", "4");
    assertThat(suite.getTextContent()).contains("charging <&");
    assertThat(reports.resolve(SAMPLES + "OldSamples_racy.html")).exists();

    String token = tests.get("JupiterSamples#parameterised[2]").get("/replay");
    Invocation replay =
        test(CLASSPATH, SAMPLES + "JupiterSamples#parameterised", "--replay", token);
    assertThat(replay.out()).contains("parameterised[2]: violated", "expected: <2> but was: <1>");
    assertThat(test(CLASSPATH, SAMPLES + "OldSamples", "--replay", token).err())
        .contains("was made for");
  }

  @Test
  void unrulyTestCostsOnlyItsOwnVerdict() throws IOException {
    Invocation run =
        test(
            CLASSPATH,
            SAMPLES + "UnrulySamples#fillsTheHeap",
            SAMPLES + "UnrulySamples#works",
            "--json",
            "--jobs=1",
            "--time=2m",
            "--jvm-arg=-Xmx96m");
    assertThat(byName(run).get("UnrulySamples#fillsTheHeap")).containsEntry("/reason", "memory");
    assertThat(byName(run).get("UnrulySamples#works")).containsEntry("/verdict", "holds");

    Invocation hanging = test(CLASSPATH, SAMPLES + "UnrulySamples#hangs", "--json", "--time=3s");
    assertThat(byName(hanging).get("UnrulySamples#hangs")).containsEntry("/reason", "time");
    assertThat(hanging.status()).isEqualTo(3);
  }

  @Test
  void suppliesAnEngineAndExitsWith3IfAllWereSkipped() {
    String withoutEngine =
        Stream.of(CLASSPATH.split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(".*junit-[^/]*(engine|launcher|console)[^/]*"))
            .collect(Collectors.joining(File.pathSeparator));
    Invocation run = test(withoutEngine, SAMPLES + "JupiterSamples#hasNoThread");
    assertThat(run.out())
        .contains("hasNoThread: skipped (it starts no thread)", "1 test: 1 skipped.");
    assertThat(run.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "no.such.Test|--seed=1|no such class or package",
        "com.example.samples|--host=isolated|tests run on the jvm host",
        "com.example.samples|--jobs=0|--jobs must be",
        "com.example.samples|--trust=a b|--trust takes names",
        "com.example.samples|--replay=j1-AAAA|damaged",
        "com.example.samples.OldSamples|--jvm-arg=-Xnonsense|would not start"
      })
  void refusesBadInput(String selector, String option, String message) {
    Invocation run = test(CLASSPATH, selector, option);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.status()).isEqualTo(2);
  }
}

package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Samples that releases wrote. Every later release must accept them: never write them again.
 */
class StoredFormatsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats");

  @TempDir Path folder;

  private static List<Map<String, String>> reports(String name) throws IOException {
    return new Invocation(0, Files.readString(SAMPLES.resolve(name)), "").json();
  }

  private static void assertStillSays(Invocation run, String sample) throws IOException {
    Map<String, String> stored = reports(sample).get(0);
    Map<String, String> fresh = run.json().get(0);
    assertThat(fresh.keySet()).containsAll(stored.keySet());
    stored
        .keySet()
        .retainAll(
            stored.keySet().stream()
                .filter(
                    key ->
                        key.matches("/(format|verdict|properties/.*|bounds/.*)")
                            && !key.equals("/bounds/scenarios"))
                .toList());
    assertThat(fresh).containsAllEntriesOf(stored);
  }

  @Test
  void checkReportKeepsItsMembers() throws IOException {
    assertStillSays(Invocation.of("check", "racy-counter", "--json"), "check.json");
  }

  /** Has objects, programs, locks, progress, weak memory, races, timeouts, random draws, long schedules and stalls. */
  static Stream<Map<String, String>> violations() throws IOException {
    return Stream.of(reports("check.json"), reports("tokens.json"), reports("tokens-h2.json")).flatMap(List::stream);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("violations")
  void tokenReplaysTheSameSteps(Map<String, String> stored) throws IOException {
    String target = stored.get("/target");
    Invocation run =
        Invocation.of(
            "check",
            target.endsWith(".java") ? SAMPLES.resolve(target).toString() : target,
            "--replay",
            stored.get("/replay"),
            "--json");
    assertThat(run.status()).as(target + run.out() + run.err()).isEqualTo(1);
    stored.keySet().removeIf(key -> !key.matches("/counterexample/(scenario|steps/\\d+/thread)"));
    assertThat(run.json().get(0)).as(target).containsAllEntriesOf(stored);
  }

  @Test
  void shardsStillMerge() throws IOException {
    assertThat(
            Invocation.of("merge", SAMPLES.resolve("shards.json").toString(), "--json")
                .json()
                .get(0))
        .containsEntry("/verdict", "holds")
        .containsEntry("/shards", "2");
  }

  @Test
  void historyIsStillJudgedAndWrittenAlike() throws IOException {
    Path sample = SAMPLES.resolve("history.jsonl");
    assertStillSays(
        Invocation.of("history", sample.toString(), "--model", "register", "--json"),
        "history-report.json");
    History.read(sample).write(folder.resolve("again.jsonl"));
    assertThat(folder.resolve("again.jsonl")).hasSameTextualContentAs(sample);
  }
}

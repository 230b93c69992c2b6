package dev.heddle.cli.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeCommandTest {
  private static final String COUNTER =
      "public class Counter { int n; public synchronized int next() { return n++; } }";

  @TempDir static Path folder;
  private static String counter;
  private static List<String> shards;

  @BeforeAll
  static void searchInThreeShards() throws IOException {
    counter = Files.writeString(folder.resolve("Counter.java"), COUNTER).toString();
    shards = Stream.of("1/3", "2/3", "3/3").map(shard -> check(counter, "--shard", shard)).toList();
  }

  private static String check(String... arguments) {
    return Invocation.of(
            Stream.concat(Stream.of("check", "--json"), Stream.of(arguments))
                .toArray(String[]::new))
        .out();
  }

  private static Invocation merge(String... reports) throws IOException {
    Path file = Files.writeString(folder.resolve("all.json"), String.join("", reports));
    return Invocation.of("merge", file.toString(), "--json");
  }

  private static void assertRefused(Invocation run, String... inMessage) {
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(2);
    assertThat(run.err()).contains(inMessage);
  }

  @Test
  void allShardsAreTheWholeSearchAndARetryCountsOnce() throws IOException {
    Map<String, String> whole = Invocation.of("check", counter, "--json").json().get(0);
    whole.remove("/seconds");
    Invocation run = merge(shards.get(2), shards.get(0), shards.get(1), shards.get(0));
    assertThat(run.status()).isZero();
    assertThat(run.json().get(0)).containsAllEntriesOf(whole).containsEntry("/shards", "3");
  }

  @Test
  void shardsOfOneScenarioAddUpToItsSearch() throws IOException {
    String target = "java.util.concurrent.ConcurrentLinkedQueue";
    String scenario = "offer(1) || offer(2) || poll(), poll()";
    Map<String, String> whole =
        Invocation.of("check", target, "--scenario", scenario, "--json").json().get(0);
    String[] reports =
        IntStream.rangeClosed(1, 3)
            .mapToObj(shard -> check(target, "--scenario", scenario, "--shard", shard + "/3"))
            .toArray(String[]::new);
    Map<String, String> merged = merge(reports).json().get(0);
    assertThat(merged).containsEntry("/verdict", "holds").containsEntry("/bounds/scenarios", "1");
    assertThat(covering(merged)).isEqualTo(covering(whole));
    for (Map<String, String> shard : new Invocation(0, String.join("", reports), "").json()) {
      assertThat(covering(shard)).isBetween(covering(whole) / 6, covering(whole) / 2);
    }
  }

  private static long covering(Map<String, String> report) {
    return Long.parseLong(report.get("/executions"))
        - Long.parseLong(report.getOrDefault("/bounds/sampled", "0"));
  }

  @Test
  void missingShardIsUndecided() throws IOException {
    Invocation run = merge(shards.get(0), shards.get(2));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get(0))
        .containsEntry("/properties/linearizable", "undecided")
        .containsEntry("/missing/0", "2")
        .containsEntry("/message", "No report of shard 2/3.");
    assertThat(merge("").status()).isEqualTo(3);
  }

  @Test
  void undecidedShardIsUndecidedUntilItsRetryHolds() throws IOException {
    String late =
        check(counter, "--shard", "2/3", "--time", "1ms").replace("\"holds\"", "\"undecided\"");
    assertThat(merge(shards.get(0), late, shards.get(2)).out()).contains("Shard 2/3 is undecided");
    assertThat(merge(shards.get(0), late, shards.get(1), late, shards.get(2)).status()).isZero();
  }

  @Test
  void shardWithNoScenarioLeavesNoGap() throws IOException {
    String[] reports =
        IntStream.rangeClosed(1, 10)
            .mapToObj(
                shard ->
                    check(
                        "tas-lock",
                        "--property",
                        "mutual-exclusion",
                        "--threads",
                        "2",
                        "--shard",
                        shard + "/10"))
            .toArray(String[]::new);
    assertThat(reports).anyMatch(report -> report.contains("has no scenario"));
    assertThat(merge(reports).status()).isZero();
  }

  @Test
  void violationStandsWithoutTheOtherShardsAndReplays() throws IOException {
    Invocation run = merge(check("racy-counter", "--shard", "1/2"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(
            Invocation.of("check", "racy-counter", "--replay", run.json().get(0).get("/replay"))
                .status())
        .isEqualTo(1);
    assertThat(Invocation.of("merge", folder.resolve("all.json").toString()).out())
        .contains("racy-counter: violated (linearizable)", "Shard 1/2 found it", "--replay h1-");
  }

  @ParameterizedTest
  @CsvSource({
    "--shard 2/4, number of shards is 4",
    "--jobs 1, number of shards is 1",
    "--shard 2/3 --seed 1, seed is 1",
    "--shard 2/3 --memory tso, memory model is tso",
    "--shard 2/3 --property linearizable, list of properties",
    "--shard 2/3 --no-spurious, options and class files"
  })
  void shardWithOtherOptionsIsRefused(String options, String cause) throws IOException {
    String other =
        check(
            Stream.concat(Stream.of(counter), Stream.of(options.split(" ")))
                .toArray(String[]::new));
    assertRefused(merge(shards.get(0), other), "all.json:2: is a shard of another search", cause);
  }

  @Test
  void shardOfOtherCodeIsRefusedThoughOnlyAHelperChanged() throws IOException {
    String source =
        "public class User { public int get() { return Helper.get(); } } class Helper { static int get() { return %d; } }";
    Path file = folder.resolve("User.java");
    String one = check(Files.writeString(file, source.formatted(1)).toString(), "--shard", "1/2");
    String other = check(Files.writeString(file, source.formatted(2)).toString(), "--shard", "2/2");
    assertRefused(merge(one, other), "options and class files");
  }

  @Test
  void badInputNamesItsLine() throws IOException {
    String first = shards.get(0);
    assertRefused(merge(first, first.substring(0, 60)), "all.json:2:", "cut short");
    assertRefused(merge(first, "Counter: holds"), "all.json:2: is not the JSON");
    assertRefused(merge(first, "{\"format\":1}"), "all.json:2: has no \"target\"");
    assertRefused(merge(first.replace("\"format\":1", "\"format\":2")), "all.json:1: has format 2");
    assertRefused(merge(first.replace("1/3", "4/3")), "all.json:1: \"shard\" must be K/N");
    assertRefused(merge(first, shards.get(1).replace("\"jdk\":\"", "\"jdk\":\"1")), "its JDK");
    assertRefused(
        merge(check("no.Such", "--shard", "1/2")), "all.json:1: this shard could not run");
    assertRefused(Invocation.of("merge", "absent.json"), "absent.json: there is no such file");
  }


  @Test
  void shardsThatPassedMergeAsPassed() throws IOException {
    String[] reports =
        Stream.of("1/2", "2/2")
            .map(shard -> check("../docs/examples/Stress.java", "--schedules", "9", "--max-stall", "1s", "--shard", shard))
            .toArray(String[]::new);
    Invocation run = merge(reports);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.json().get(0)).containsEntry("/verdict", "passed").containsEntry("/bounds/schedules", "18");
    assertThat(merge(reports[0]).json().get(0)).containsEntry("/verdict", "undecided").containsEntry("/reason", "unexercised");
  }
}

package dev.heddle.cli.check;

import java.nio.file.Files;
import java.io.IOException;
import java.util.Map;
import java.nio.file.Path;
import static org.assertj.core.api.Assertions.assertThat;
import dev.heddle.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts see of sampling, stalls and the reasons for being undecided. */
class SamplingCommandTest {
  private static final String STRESS = "../docs/examples/Stress.java";

  @TempDir Path folder;

  @Test
  void passedIsAVerdictOfItsOwnWithExitZero() throws IOException {
    Invocation run = Invocation.of("check", STRESS, "--schedules", "10", "--max-stall", "1s", "--json");
    assertThat(run.status()).isZero();
    assertThat(run.json().get(0))
        .containsEntry("/verdict", "passed")
        .containsEntry("/properties/no-exception", "passed")
        .containsEntry("/bounds/schedules", "10")
        .containsEntry("/bounds/strategy", "auto")
        .containsEntry("/bounds/maxStallSeconds", "1.0")
        .doesNotContainKey("/reason");
  }

  @Test
  void counterexampleSaysHowLongItsStallIs() throws IOException {
    Map<String, String> report = Invocation.of("check", STRESS, "--json").json().get(0);
    assertThat(report).containsEntry("/verdict", "violated").containsEntry("/counterexample/stallSeconds", "10.0");
    assertThat(report.get("/counterexample/explanation")).contains("a stall of 10 s", "--max-stall");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "uncontrolled # public int get() throws Exception { return System.in.read(); }",
        "memory # public int get() { return get() + 1; }",
        "specification # public int get() { return new java.util.Random().nextInt(1000); }",
        "unexercised # public int get() { throw new IllegalStateException(); }",
        "time # public int get() { for (long n = 1; n != 0; n++) {} return 0; }"
      })
  void undecidedHasItsReason(String reason, String method) throws IOException {
    Path file = Files.writeString(folder.resolve("Odd.java"), "public class Odd { " + method + " }");
    Invocation run = Invocation.of("check", file.toString(), "--json");
    assertThat(run.status()).as(run.out()).isEqualTo(3);
    assertThat(run.json().get(0)).containsEntry("/reason", reason);
  }

  @ParameterizedTest
  @CsvSource({
    "--schedules, 0, must be at least 1",
    "--preemptions, -1, must be at least 0",
    "--strategy, best, must be one of auto",
    "--max-stall, soon, 'soon'",
    "--replay, absent.replay, cannot read absent.replay"
  })
  void badValueIsNamed(String option, String value, String message) {
    Invocation run = Invocation.of("check", "racy-counter", option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(option, message);
  }
}

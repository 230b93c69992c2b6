package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import dev.heddle.textbook.queue.IQueue;
import dev.heddle.verify.internal.catalogue.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  @TempDir Path folder;

  /** Verifying all of them takes minutes, and is a step of its own in CI. */
  @Test
  void oneAlgorithmOfEachKindIsAsStated() throws IOException {
    List<String> ids =
        List.of(
            "iqueue",
            "peterson",
            "flaky",
            "sense-barrier",
            "simple-barrier",
            "balancer-lock-free",
            "odd-even-network",
            "this-escape",
            "lock-free-exchanger");
    Invocation verified =
        Invocation.of(
            Stream.concat(Stream.of("verify", "--json", "--time", "5m"), ids.stream())
                .toArray(String[]::new));
    assertThat(verified.status()).as(verified.out()).isZero();
    assertThat(verified.json()).extracting(line -> line.get("/target")).isEqualTo(ids);
  }

  @Test
  void aBadTargetIsReportedInItsPlace() throws IOException {
    Invocation verified =
        Invocation.of(
            "verify", "--json", "racy-counter", "java.lang.Object", "no-such-id", "locked-counter");
    assertThat(verified.status()).isEqualTo(2);
    assertThat(verified.json())
        .extracting(line -> line.get("/verdict"))
        .containsExactly("holds", "error", "error", "holds");
  }

  @Test
  void noIdNamesTwoClasses() {
    assertThat(Catalogue.entries()).extracting(Catalogue.Entry::id).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock-free-queue", "lock-free-stack"})
  void removalFromTheMiddleIsLinearizableToo(String id) {
    Invocation checked =
        Invocation.of(
            "check",
            id,
            "--ops",
            "offer,poll,remove(Object)",
            "--property",
            "linearizable,deadlock-free",
            "--threads",
            "2",
            "--time",
            "5m");
    assertThat(checked.status()).as(checked.out()).isZero();
  }

  @Test
  void ringsRemovalIsLinearizableUnderItsRoles() {
    Invocation checked =
        Invocation.of(
            "check",
            "spsc-queue",
            "--roles",
            "offer || poll,remove(Object)",
            "--property",
            "linearizable,deadlock-free",
            "--new",
            "3",
            "--time",
            "5m");
    assertThat(checked.status()).as(checked.out()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Property.LINEARIZABLE; ; holds linearizable",
        "value = {}, fails = Property.LINEARIZABLE; synchronized; fails linearizable"
      })
  void falseStatementIsCaught(String statement, String modifier, String claim) throws IOException {
    String source =
        "import dev.heddle.*; @Guarantee(%s) public class Liar { int n; public %s int next() { return n++; } }";
    Path file =
        Files.writeString(
            folder.resolve("Liar.java"),
            source.formatted(statement, Objects.toString(modifier, "")));
    Invocation verified = Invocation.of("verify", file.toString());
    assertThat(verified.status()).as(verified.err()).isEqualTo(1);
    assertThat(verified.out()).contains("states that it " + claim);
  }

  @ParameterizedTest
  @CsvSource({"lazySet, true, 0", "lazySet, false, 1", "set, true, 1", "set, false, 0"})
  void theWeakerSenseMustBeStatedJustWhereItApplies(String write, boolean stated, int status)
      throws IOException {
    String source =
        """
        import dev.heddle.*;
        @Guarantee(value = Property.LINEARIZABLE, onlyByHappensBefore = %b, threads = 2)
        public class Lagging {
          final java.util.concurrent.atomic.AtomicInteger value = new java.util.concurrent.atomic.AtomicInteger();
          public void write(int next) { value.%s(next); }
          public int read() { return value.get(); }
        }
        """;
    Path file = Files.writeString(folder.resolve("Lagging.java"), source.formatted(stated, write));
    Invocation verified = Invocation.of("verify", file.toString());
    assertThat(verified.status()).as(verified.out() + verified.err()).isEqualTo(status);
  }

  @Test
  void listGivesEachIdItsClassAndGuarantees() throws IOException {
    assertThat(Invocation.of("list", "--json").json())
        .anySatisfy(
            line ->
                assertThat(line)
                    .containsEntry("/format", "1")
                    .containsEntry("/target", "iqueue")
                    .containsEntry("/class", IQueue.class.getName())
                    .containsEntry("/guarantees/0", "deadlock-free")
                    .containsEntry("/fails/0", "linearizable"));
  }
}

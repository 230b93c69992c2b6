package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostChoiceTest {
  @TempDir Path folder;

  private String program(String body) throws IOException {
    String source =
        "public class P { static int count; public static void main(String[] a) throws Exception { %s } }";
    return Files.writeString(folder.resolve("P.java"), source.formatted(body)).toString();
  }

  @Test
  void handsOverWhatTheIsolatedHostCannotControl() throws IOException {
    String file =
        program(
            "java.util.stream.Stream.of(1, 2).parallel().forEach(i -> count++); assert count == 2;");
    Map<String, String> found = Invocation.of("check", file, "--json").json().get(0);
    assertThat(found).containsEntry("/verdict", "violated").containsEntry("/bounds/host", "jvm");
    assertThat(Invocation.of("check", file, "--replay", found.get("/replay")).status())
        .isEqualTo(1);
    assertThat(Invocation.of("check", file, "--host", "isolated").status()).isEqualTo(3);
  }

  @Test
  void reachesOutsideOnlyWithSchedules() throws IOException {
    Path written = folder.resolve("written");
    String file = program("new java.io.FileOutputStream(a[0]).close();");
    assertThat(Invocation.of("check", file, "--args", written.toString()).status()).isEqualTo(3);
    assertThat(written).doesNotExist();
    assertThat(Invocation.of("check", file, "--args", written.toString(), "--schedules", "2").out())
        .contains("P.java: passed");
    assertThat(written).exists();
  }

  @Test
  void handsOverAClassAndReplaysItsScenario() throws IOException {
    String source =
        "public class C { private int n; public %s int next() { new java.security.SecureRandom(); return n++; } public long random() { return new java.util.Random().nextLong() & 1; } }";
    String file = Files.writeString(folder.resolve("C.java"), source.formatted("")).toString();
    Map<String, String> found =
        Invocation.of("check", file, "--ops", "next", "--json").json().get(0);
    assertThat(found)
        .containsEntry("/properties/linearizable", "violated")
        .containsEntry("/bounds/host", "jvm");
    assertThat(Invocation.of("check", file, "--replay", found.get("/replay")).out())
        .contains("No sequential order");

    Files.writeString(folder.resolve("C.java"), source.formatted("synchronized"));
    assertThat(
            Invocation.of("check", file, "--ops", "next", "--host", "jvm", "--schedules", "60")
                .out())
        .contains("C.java: passed");
    assertThat(
            Invocation.of("check", file, "--ops", "random", "--host", "jvm", "--schedules", "60")
                .out())
        .contains("C.java: undecided", "other results each time");
  }

  @Test
  void namesTheIsolatedHost() throws IOException {
    assertThat(Invocation.of("check", program("count++;"), "--json").json().get(0))
        .containsEntry("/verdict", "holds")
        .containsEntry("/bounds/host", "isolated");
  }

  @Test
  void saysWhatTheJvmHostCannotDo() throws IOException {
    assertThat(
            Invocation.of("check", program("count++;"), "--host", "jvm", "--memory", "tso").err())
        .contains("has only --memory sc");
  }
}

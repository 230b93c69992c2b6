package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.cli.Invocation;
import dev.heddle.cli.html.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final String COUNTER =
      "public class Counter { int n; public %s int next() { return n++; } }";

  /** Made by format version 1 for {@code racy-counter}. It must replay in every later release. */
  private static final String STORED_TOKEN =
      "h1-eJyz3KE-n4HV2ccxOJiBiYHHx9PP1THIM8rRyceVgdfF1dHFx9_ZO94tyNWVAQlsnc_ICFQubqBgoJCeWuKYl-KZl1yUmpuaV6KhqWAAkjDEKsHAwMIA1AoCAJRUGnc";

  @TempDir Path folder;

  private String write(String name, String source) throws IOException {
    return Files.writeString(folder.resolve(name + ".java"), source).toString();
  }

  private void compile(String name, String source) throws IOException {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", folder.toString(), write(name, source)))
        .isZero();
  }

  private static void assertRejected(Invocation run, String... inMessage) {
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(2);
    assertThat(run.err()).contains(inMessage).doesNotContain("at dev.heddle");
  }

  @Test
  void jsonHasALineForEachTargetAndTheWorstCodeWins() throws IOException {
    String safe = write("Safe", COUNTER.formatted("synchronized"));
    Invocation run = Invocation.of("check", safe, "racy-counter", "no.such.Class", "--json");
    assertThat(run.status()).isEqualTo(2);
    List<Map<String, String>> lines = run.json();
    assertThat(lines)
        .extracting(line -> line.get("/verdict"))
        .containsExactly("holds", "violated", "error");
    assertThat(lines.get(0))
        .containsEntry("/format", "1")
        .containsEntry("/target", safe)
        .containsEntry("/properties/deadlock-free", "holds")
        .containsEntry("/bounds/memory", "sc")
        .containsKeys("/seconds", "/executions");
    assertThat(lines.get(1))
        .containsEntry("/properties/linearizable", "violated")
        .containsKey("/replay");
    assertThat(Invocation.of("check", safe, "racy-counter").status()).isEqualTo(1);
    assertThat(Invocation.of("check", safe).status()).isZero();
  }

  @Test
  void tokenReplaysUntilTheCodeChanges() throws IOException {
    String file = write("Counter", COUNTER.formatted(""));
    String token = Invocation.of("check", file, "--json").json().get(0).get("/replay");
    assertThat(Invocation.of("check", file, "--replay", token, "--json").json().get(0))
        .containsEntry("/verdict", "violated")
        .containsEntry("/executions", "1");
    assertRejected(
        Invocation.of("check", file, "--replay", token.substring(0, 40)), "damaged or cut short");
    assertRejected(Invocation.of("check", file, "--replay", "h3-AAAA"), "newer Heddle");
    write("Counter", COUNTER.formatted("synchronized"));
    assertRejected(
        Invocation.of("check", file, "--replay", token),
        "this class is not the one that it was made for");
  }

  @Test
  void tokenSaysWhenChangedCodeStillFails() throws IOException {
    String source =
        "public class Counter { final Cell cell = new Cell(); public int next() { return cell.next(); } }"
            + " class Cell { int n; int next() { %s } }";
    String file = write("Counter", source.formatted("return n++;"));
    String token = Invocation.of("check", file, "--json").json().get(0).get("/replay");
    assertThat(Invocation.of("check", file, "--replay", token).out()).doesNotContain("changed");

    write("Counter", source.formatted("\nreturn n++;"));
    Invocation moved = Invocation.of("check", file, "--replay", token);
    assertThat(moved.status()).isEqualTo(1);
    assertThat(moved.out()).contains("The code has changed", "the same steps");

    write("Counter", source.formatted("return n += 2;"));
    assertRejected(
        Invocation.of("check", file, "--replay", token),
        "another execution",
        "a class that this one uses");
  }

  @Test
  void subjectGetsItsOwnAsmJacksonAndHeddle() throws IOException {
    compile("ClassReader", "package org.objectweb.asm; public class ClassReader { public int n; }");
    compile(
        "JsonFactory",
        "package com.fasterxml.jackson.core; public class JsonFactory { public int n; }");
    compile("McsLock", "package dev.heddle.lock; public class McsLock { public int n; }");
    String file =
        write(
            "User",
            """
            public class User {
              final org.objectweb.asm.ClassReader asm = new org.objectweb.asm.ClassReader();
              final com.fasterxml.jackson.core.JsonFactory json = new com.fasterxml.jackson.core.JsonFactory();
              final dev.heddle.lock.McsLock heddle = new dev.heddle.lock.McsLock();
              public int next() { return asm.n + json.n + heddle.n++; }
            }
            """);
    Invocation run = Invocation.of("check", file, "--classpath", folder.toString(), "--json");
    assertThat(run.json().get(0)).containsEntry("/properties/linearizable", "violated");
  }

  @Test
  void storedTokenStillReplays() {
    assertThat(Invocation.of("check", "racy-counter", "--replay", STORED_TOKEN).out())
        .contains("violated (linearizable)", "write value = 1");
  }

  @Test
  void tokenRemembersTheSpecificationBesideTheTarget() throws IOException {
    String file =
        write(
            "Counter",
            COUNTER.formatted("synchronized")
                + " class ByTwo { long n; public long next() { return 2 * n++; } }");
    String token =
        Invocation.of("check", file, "--spec", "ByTwo", "--json").json().get(0).get("/replay");
    assertThat(Invocation.of("check", file, "--replay", token).out())
        .contains("would return 2, but it returns 1");
  }

  @Test
  void subjectsTextStaysText() throws IOException {
    String file =
        write(
            "Noisy",
            """
            public class Noisy {
              public static void main(String[] arguments) {
                System.out.printf("{%s", "noise");
                throw new IllegalStateException("\\033[2J\\"</script>");
              }
            }""");
    assertThat(Invocation.of("check", file).out())
        .contains("\\u001b[2J", "Noisy.java:4")
        .doesNotContain("\033", "noise");
    assertThat(Invocation.of("check", file, "--json").json())
        .singleElement()
        .satisfies(
            line ->
                assertThat(line.get("/counterexample/explanation")).contains("\033[2J\"</script>"));
  }

  @Test
  void pageStepsThroughTheSchedule() throws Exception {
    Path page = folder.resolve("page.html");
    assertThat(Invocation.of("check", "racy-counter", "--html", page.toString()).status())
        .isEqualTo(1);
    assertThat(
            Chromium.evaluate(
                page, "click('next'); click('next'); return document.body.innerText;"))
        .contains("read value: 0", "RacyCounter.java:", "No sequential order");
  }

  @Test
  void longSearchShowsProgressOnlyOnATerminal() {
    String[] arguments = {
      "check", "java.util.concurrent.ConcurrentHashMap", "--ops-per-thread", "5", "--time", "2500ms"
    };
    Invocation onTerminal = Invocation.of(true, arguments);
    assertThat(onTerminal.status()).isEqualTo(3);
    assertThat(onTerminal.err()).contains("ConcurrentHashMap: ", "executions");
    assertThat(Invocation.of(arguments).err()).isEmpty();
  }

  @Test
  void mainOptionRunsAClassThatAlsoHasOperations() throws IOException {
    String file =
        write(
            "Both",
            "public class Both { public int one() { return 1; } public static void main(String[] a) { assert false; } }");
    assertThat(Invocation.of("check", file).status()).isZero();
    assertThat(Invocation.of("check", file, "--main").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"new Object(), 1", "Virtual.class, 0"})
  void virtualThreadsAreControlled(String monitor, int status) throws IOException {
    assumeTrue(Runtime.version().feature() >= 21, "virtual threads came with JDK 21");
    String source =
        """
        import java.util.concurrent.*;

        public class Virtual {
          static int count;

          static void add() {
            synchronized (%s) {
              count++;
            }
          }

          public static void main(String[] arguments) throws Exception {
            Thread first = Thread.ofVirtual().name("first").start(Virtual::add);
            try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor()) {
              pool.submit(Virtual::add);
            }
            first.join();
            Thread.startVirtualThread(() -> { assert Thread.currentThread().isVirtual(); }).join();
            assert count == 2;
          }
        }""";
    Invocation run = Invocation.of("check", write("Virtual", source.formatted(monitor)));
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "java.util.ArrayDeque --ops push,shove # no public operation shove # --ops",
        "java.util.ArrayDeque --scenario push(1||pop() # not closed # push(1",
        "java.util.ArrayDeque --scenario pop(1) # does not fit pop() # --scenario",
        "java.util.ArrayDeque --args a # --args does not apply # --new",
        "java.util.ArrayDeque --methods pop # --methods needs # wait-free",
        "java.util.ArrayDeque --property mutual-exclusion # no pair of operations # --sections",
        "java.util.ArrayDeque --property step-property # output wire # --ops",
        "java.util.ArrayDeque --property fast # no property 'fast' # linearizable",
        "java.util.ArrayDeque --memory power # was 'power' # sc, tso, arm or relaxed",
        "java.util.ArrayDeque --threads 0 # at least 1 # --threads",
        "java.util.ArrayDeque --shard 3/2 # K/N # 3/2",
        "java.util.ArrayDeque --time soon # 30s # --time",
        "java.util.ArrayDeque --classpath absent.jar # does not exist # --classpath",
        "java.util.ArrayDeque --main # no main method # --main",
        "java.util.ArrayDeque --new true # no constructor takes (true) # --new",
        "java.util.concurrent.DelayQueue # cannot generate a java.util.concurrent.Delayed # --ops",
        "java.io.PrintStream # no constructor takes what the checker can make # --new",
        "java.util.concurrent.ArrayBlockingQueue --new 0 # threw java.lang.IllegalArgumentException # --new",
        "java.util.concurrent.locks.ReentrantLock --property linearizable # runs as a lock # mutual-exclusion",
        "java.util.Queue # is abstract # implements",
        "com.example.Absent # no class com.example.Absent # --classpath",
        "Absent.java # Absent.java # no such file"
      })
  void mistakeNamesTheOptionThatWouldFixIt(String arguments, String cause, String remedy) {
    assertRejected(Invocation.of(("check " + arguments).split(" ")), cause, remedy);
  }

  @Test
  void pageNeverOverwritesATarget() throws IOException {
    String file = write("Counter", COUNTER.formatted(""));
    assertRejected(Invocation.of("check", file, "--html", file), "is a target to check");
    assertThat(Path.of(file)).hasContent(COUNTER.formatted(""));
  }

  @Test
  void compileErrorNamesItsLine() throws IOException {
    assertRejected(
        Invocation.of("check", write("Typo", "class Typo {\n  Absent field;\n}")),
        "Typo.java:2",
        "--classpath");
  }

  @Test
  void argumentThatCannotBeGeneratedIsNamed() throws IOException {
    String file =
        write(
            "Sender",
            "public class Sender { public void send(java.net.Socket socket) {} public int size() { return 0; } }");
    assertRejected(Invocation.of("check", file), "cannot generate a java.net.Socket", "--ops");
    assertThat(Invocation.of("check", file, "--ops", "size").out())
        .containsPattern("left out +send");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "public int get() { return Helper.get(); }",
        "public Helper get() { return null; }",
        "public int get() { try { return Helper.get(); } catch (Throwable e) { return 0; } }",
        "public static void main(String[] a) { new Thread(() -> Helper.get()).start(); }"
      })
  void missingDependencyIsNoVerdict(String member) throws IOException {
    compile(
        "User",
        "public class User { " + member + " } class Helper { static int get() { return 1; } }");
    assertThat(Invocation.of("check", "User", "--classpath", folder.toString()).status()).isZero();
    Files.delete(folder.resolve("Helper.class"));
    assertRejected(
        Invocation.of("check", "User", "--classpath", folder.toString()),
        "needs the class Helper",
        "--classpath");
  }

  @Test
  void classForANewerJavaOrADamagedOneIsRefused() throws IOException {
    compile("Counter", COUNTER.formatted(""));
    Path file = folder.resolve("Counter.class");
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, 60));
    assertRejected(Invocation.of("check", "Counter", "-cp", folder.toString()), "Counter");
    bytes[7]++;
    Files.write(file, bytes);
    assertRejected(
        Invocation.of("check", "Counter", "-cp", folder.toString()),
        "is built for Java " + (Runtime.version().feature() + 1),
        "HEDDLE_JAVA_HOME");
  }

  @Test
  void sectionsAndPermitsSayHowManyMayEnter() throws IOException {
    String[] semaphore = {
      "check",
      "java.util.concurrent.Semaphore",
      "--new",
      "2",
      "--sections",
      "acquireUninterruptibly()/release()",
      "--json",
      "--permits",
      "2"
    };
    assertThat(Invocation.of(semaphore).json().get(0))
        .containsEntry("/properties/mutual-exclusion", "holds")
        .containsEntry("/bounds/permits", "2");
    semaphore[semaphore.length - 1] = "1";
    assertThat(Invocation.of(semaphore).json().get(0))
        .containsEntry("/properties/mutual-exclusion", "violated");
    assertRejected(
        Invocation.of("check", "tas-lock", "--sections", "lock"),
        "takes pairs such as acquire/release");
    assertRejected(
        Invocation.of("check", "tas-lock", "--permits", "0"), "--permits must be at least 1");
  }

  @Test
  void methodsSayWhoseProgressIsMeant() throws IOException {
    assertThat(
            Invocation.of("check", "tas-lock", "--property", "wait-free", "--methods", "unlock")
                .status())
        .isZero();
    Map<String, String> starved =
        Invocation.of("check", "tas-lock", "--property", "wait-free", "--methods", "lock", "--json")
            .json()
            .get(0);
    assertThat(Invocation.of("check", "tas-lock", "--replay", starved.get("/replay")).out())
        .contains("violated (wait-free)", "again and again");
    assertRejected(
        Invocation.of("check", "tas-lock", "--methods", "lock"), "--methods needs --property");
    assertRejected(
        Invocation.of("check", "tas-lock", "--property", "wait-free", "--methods", "open"),
        "in none of the sections");
  }

  @Test
  void aStoredLoopStillReplays() {
    String token =
        "h1-eJxLWSCmzsDi4-_szcDIwB8c4hgU5hji6e8X7xbk6sqAAhgZGZgZGA1RBRmYQLr9A7DpZQRiFiDmgDAZGAFWxQ0s";
    assertThat(Invocation.of("check", "tas-lock", "--replay", token).out())
        .contains("T2 starves in lock()");
  }
}

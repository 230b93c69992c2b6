package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Source files are taken as they lie. */
class SourcesTest {
  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }

  private static void assertRuns(int status, String text, String... arguments) {
    Invocation run = Invocation.of(arguments);
    assertThat(run.out() + run.err()).contains(text);
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
  }

  @Test
  void findsSiblingsAndOtherPackages() throws IOException {
    write("util/Cell.java", "package util; public class Cell { public int value; }");
    write("app/Helpers.java", "package app;\nclass Step { static final int SIZE = 1; }");
    String counter =
        write(
            "app/Counter.java",
            "package app; public class Counter implements Source { util.Cell cell = new util.Cell(); public int next() { return cell.value += Step.SIZE; } }");
    String source =
        write("app/Source.java", "package app; public interface Source { int next(); }");
    assertRuns(1, "Source.java: not checked on its own", "check", counter, source);
  }

  @Test
  void errorNamesTheSiblingThatHasIt() throws IOException {
    write("Part.java", "class Part {\n int size = \"\"; }");
    assertRuns(
        2,
        "Part.java:2: incompatible types",
        "check",
        write("Whole.java", "class Whole { Part part; }"));
  }

  @Test
  void compilerThatGivesUpStillHasAMessage() throws IOException {
    String nested =
        "class Nested { int value = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + "; }";
    assertRuns(2, "nested too deeply", "check", write("Nested.java", nested));
  }

  @Test
  void allowsPreviewFeatures() throws IOException {
    int jdk = Runtime.version().feature();
    Assumptions.assumeTrue(jdk == 17 || jdk == 25, "the previews of this JDK are not known here");
    String body =
        jdk == 17
            ? "switch ((Object) 1) { case Integer i -> i; default -> 0; }"
            : "1L instanceof int i ? i : 0";
    assertRuns(
        0,
        "holds",
        "check",
        write("Preview.java", "class Preview { public int get() { return " + body + "; } }"),
        "--enable-preview");
  }

  @Test
  void takesAMavenProjectsClassPath() throws IOException {
    write("pom.xml", "<project><dependencies><dependency></dependency></dependencies></project>");
    Path library = folder.resolve("library");
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-d",
            library.toString(),
            write("Cell.java", "package lib; public class Cell { public int value; }"));
    // Maven's own answer, as an earlier run has left it.
    write("target/heddle-classpath.txt", library.toString());
    write(
        "src/main/java/app/Base.java",
        "package app; class Base { lib.Cell cell = new lib.Cell(); }");
    assertRuns(
        1,
        "violated",
        "check",
        write(
            "src/test/java/app/Ids.java",
            "package app; class Ids extends Base { public int next() { return cell.value++; } }"));
  }

  @Test
  void libraryMayLookForAnOptionalClass() throws IOException {
    Path classes = folder.resolve("classes");
    String source =
        """
        class Logger { static int level() { return 1; } }
        class Ready { public int get() { try { return Logger.level(); } catch (LinkageError e) { return 0; } } }
        class Blind { public int get() { try { return Logger.level(); } catch (Throwable e) { return 0; } } }""";
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-d", classes.toString(), write("All.java", source));
    Files.delete(classes.resolve("Logger.class"));
    assertRuns(0, "holds", "check", "Ready", "-cp", classes.toString());
    assertRuns(2, "needs the class Logger", "check", "Blind", "-cp", classes.toString());
  }

  @Test
  void callsSuspendFunctions() throws IOException {
    // What Kotlin's compiler and library make of them.
    write(
        "kotlin/coroutines/Continuation.java",
        "package kotlin.coroutines; public interface Continuation<T> { Object getContext(); void resumeWith(Object result); }");
    write(
        "kotlin/coroutines/EmptyCoroutineContext.java",
        "package kotlin.coroutines; public class EmptyCoroutineContext { public static final Object INSTANCE = new Object(); }");
    String file =
        write(
            "Tickets.java",
            """
            import kotlin.coroutines.*;
            public class Tickets {
              enum Marker { COROUTINE_SUSPENDED }
              EmptyCoroutineContext context;
              int next;
              synchronized int draw() { return next++; }
              public Object safe(Continuation<? super Integer> caller) {
                new Thread(() -> caller.resumeWith(draw())).start();
                return Marker.COROUTINE_SUSPENDED;
              }
              public Object racy(Continuation<? super Integer> caller) {
                new Thread(() -> caller.resumeWith(next++)).start();
                return Marker.COROUTINE_SUSPENDED;
              }
            }""");
    assertRuns(
        1,
        "racy() would return 1, but it returns 0",
        "check",
        file,
        "--scenario",
        "racy() || racy()");
    assertRuns(0, "holds", "check", file, "--scenario", "safe() || safe()");
  }
}

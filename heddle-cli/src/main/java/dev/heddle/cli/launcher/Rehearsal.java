package dev.heddle.cli.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.cli.Console;
import dev.heddle.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs each command once, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
  private static final String PROGRAM =
      """
      import java.util.concurrent.*;

      public class Rehearsed {
        static final Object LOCK = new Object();
        static int count;

        public static void main(String[] arguments) throws Exception {
          ExecutorService pool = Executors.newFixedThreadPool(1);
          Future<Integer> other = pool.submit(() -> count++);
          synchronized (LOCK) {
            count++;
          }
          assert other.get() + count < 3 : "count " + count;
          pool.shutdown();
        }
      }
      """;

  private static final String HISTORY =
      """
      {:process 0, :type :invoke, :f :read, :value nil}
      {:process 0, :type :ok, :f :read, :value 1}
      """;

  private Rehearsal() {}

  /** Takes no arguments, and prints nothing. */
  public static void main(String[] arguments) throws IOException {
    Path source = Files.writeString(Files.createTempFile("Rehearsed", ".java"), PROGRAM);
    PrintStream silence = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    Console console =
        new Console(new ByteArrayInputStream(HISTORY.getBytes(UTF_8)), silence, silence, false);
    try {
      Main.run(
          console,
          "check",
          "java.util.HashMap",
          "racy-counter",
          source.toString(),
          "--time",
          "20s");
      Main.run(
          console,
          "check",
          "java.util.concurrent.ConcurrentLinkedQueue",
          "--threads",
          "2",
          "--ops-per-thread",
          "1",
          "--json");
      Main.run(console, "history", "-", "--model", "register");
    } finally {
      Files.delete(source);
    }
  }
}

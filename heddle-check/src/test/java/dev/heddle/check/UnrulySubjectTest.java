package dev.heddle.check;

import static dev.heddle.check.Race.start;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.check.Race.Box;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Scanner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** A subject that misbehaves gets a verdict or a clear reason, and never hangs the checker. */
@SuppressWarnings({"InfiniteRecursion", "CatchAndPrintStackTrace"})
class UnrulySubjectTest {
  @Test
  void endlessLoopEnds() {
    undecided(
        () -> {
          for (long count = 1; count != 0; count++) {}
        },
        "is still in a loop",
        "UnrulySubjectTest.java:");
    violated(
        () -> {
          Box box = new Box();
          twice(
              () -> {
                while (true) {
                  try {
                    box.count++;
                  } catch (Throwable e) {
                    e.printStackTrace();
                  }
                }
              });
        },
        "livelock",
        "up to counters that grow");
  }

  private static int descend(int depth) {
    return descend(depth + 1) + 1;
  }

  @Test
  void stackOverflowIsNamed() {
    undecided(() -> twice(() -> descend(0)), "overflows its stack at UnrulySubjectTest.java:");
  }

  @Test
  void exitEndsOnlyTheProgram() {
    holds(
        () -> {
          start(() -> new Semaphore(0).acquire());
          System.exit(0);
        });
    violated(() -> Runtime.getRuntime().halt(3), "System.exit(3)");
  }

  @Test
  void inputAndFilesAreNotTouched() {
    undecided(() -> new Scanner(System.in, UTF_8).nextLine(), "reads standard input");
    undecided(() -> Files.delete(Path.of("absent")), "uses java.nio.file.Files.delete");
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "so many real threads are slow")
  void threadsWithoutEndAreCutOff() {
    undecided(
        () -> {
          while (true) {
            start(() -> {});
          }
        },
        "starts more than 100,000 threads");
  }

  @Test
  void daemonDoesNotKeepAProgramAlive() {
    holds(
        () -> {
          Thread daemon = new Thread(new Semaphore(0)::acquireUninterruptibly);
          daemon.setDaemon(true);
          daemon.start();
        });
  }

  @Test
  void searchThatOutlastsItsBudgetSaysWhatItCovered() {
    undecided(
        Heddle.of(ConcurrentHashMap.class)
            .threads(4)
            .operationsPerThread(3)
            .timeLimit(Duration.ofMillis(500)),
        "The time ran out after",
        "timeLimit()");
  }
}

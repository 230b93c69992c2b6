package dev.heddle.bench;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** The process in which Lincheck runs. It exits with 1 when it finds a violation. */
public final class LincheckRun {
  /** The JVM flags under which it did best. */
  static final List<String> FOR_FIRST_BUG = List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

  static final List<String> FOR_RATE = List.of("-XX:+UseSerialGC");

  private static final int WARM_UP_INTERLEAVINGS = 5_000;

  private LincheckRun() {}

  /** Takes the name of a {@link KnownBug}, or {@code rate} and a number of seconds. */
  public static void main(String[] arguments) throws NoSuchMethodException {
    if (arguments[0].equals("rate")) {
      rateOf(WARM_UP_INTERLEAVINGS);
      double estimate = rateOf(WARM_UP_INTERLEAVINGS);
      System.out.printf(
          Locale.ROOT, "rate %.1f%n", rateOf((int) (estimate * Integer.parseInt(arguments[1]))));
      System.exit(0);
    }
    KnownBug bug = KnownBug.valueOf(arguments[0]);
    try {
      new ModelCheckingOptions()
          .threads(2)
          .actorsPerThread(bug.callsPerThread)
          .actorsBefore(bug.callsBefore)
          .actorsAfter(bug.callsAfter)
          .invocationsPerIteration(bug.interleavingsPerScenario)
          .iterations(Integer.MAX_VALUE)
          .minimizeFailedScenario(false)
          .check(bug.wrapper);
    } catch (LincheckAssertionError found) {
      System.out.println(found.getMessage());
      System.exit(1);
    } catch (RuntimeException | Error failure) {
      System.out.println(failure);
    }
    System.exit(2);
  }

  private static double rateOf(int interleavings) throws NoSuchMethodException {
    Class<?> subject = LincheckSubjects.LinkedQueue.class;
    Method offer = subject.getMethod("offer", int.class);
    Method poll = subject.getMethod("poll");
    List<List<Actor>> threads = new ArrayList<>();
    for (List<Integer> calls : QueueScenario.THREADS) {
      threads.add(
          calls.stream()
              .map(call -> call == 0 ? new Actor(poll, List.of()) : new Actor(offer, List.of(call)))
              .toList());
    }
    long start = System.nanoTime();
    new ModelCheckingOptions()
        .iterations(0)
        .invocationsPerIteration(interleavings)
        .addCustomScenario(new ExecutionScenario(List.of(), threads, List.of(), null))
        .check(subject);
    return interleavings / ((System.nanoTime() - start) / 1e9);
  }
}

package dev.heddle.agent.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Runs a test with no control at all, to learn whether it fails on a plain JVM too. */
final class PlainRun {
  private static final int ATTEMPTS = 3;

  /** How it went. */
  enum Result {
    PASSES,
    FAILS,
    HANGS
  }

  private PlainRun() {}

  /** A test that passes once in a few attempts passes. The JVM is of no further use. */
  static Result of(Runner runner) {
    runner.sandbox.isSpoilt = true;
    Result result = attempt(runner);
    for (int i = 1; i < ATTEMPTS && result == Result.FAILS && runner.hasTime(); i++) {
      result = attempt(runner) == Result.PASSES ? Result.PASSES : result;
    }
    return result;
  }

  private static Result attempt(Runner runner) {
    runner.sandbox.reset(runner.rules.seed());
    AtomicReference<Result> result = new AtomicReference<>(Result.HANGS);
    Thread thread =
        new Thread(
            () -> {
              try {
                runner.subject.run();
                result.set(Result.PASSES);
              } catch (Throwable thrown) {
                result.set(Result.FAILS);
              }
            },
            "main");
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    thread.start();
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, runner.deadline - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return requireNonNull(result.get());
  }
}

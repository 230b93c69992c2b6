package dev.heddle.simulate.internal.timing;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Redirection;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.FenceReplacements;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.isolated.runtime.SystemReplacements;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What the subject calls, under a simulator, in place of the methods whose effect depends on the
 * hardware.
 */
public final class SimulatedCalls {
  public static final Redirection REDIRECTION =
      new Redirection(
          SimulatedCalls.class,
          Set.of(
              // Java has no instruction for a hardware transaction, so this method stands for one.
              "dev.heddle.textbook.stm.HardwareTransaction.onProcessor",
              FenceReplacements.class.getName() + ".full",
              Sync.class.getName() + ".pause",
              SystemReplacements.class.getName() + ".availableProcessors"));

  /** By the loader of the classes that it runs, which every thread of its subject has. */
  private static final Map<ClassLoader, Simulator> RUNNING = new ConcurrentHashMap<>();

  private SimulatedCalls() {}

  /** Lets {@code simulator} answer the calls of a loader's classes, while it does {@code work}. */
  public static <T> T answeredBy(Simulator simulator, ClassLoader loader, Supplier<T> work) {
    SimulatedCalls.class
        .getModule()
        .addExports(SimulatedCalls.class.getPackageName(), loader.getUnnamedModule());
    RUNNING.put(loader, simulator);
    try {
      return work.get();
    } finally {
      RUNNING.remove(loader);
    }
  }

  public static String onProcessor(Runnable body) {
    return simulator().transact(body);
  }

  public static void full() {
    if (isTimed()) {
      simulator().fence();
    }
  }

  public static void full(Object unsafe) {
    full();
  }

  public static void pause(boolean yields) {
    if (isTimed()) {
      simulator().pause(yields);
    }
  }

  public static int availableProcessors(Object runtime) {
    return simulator().processors();
  }

  /** A static initialiser takes no time. */
  private static boolean isTimed() {
    return Carrier.machine().status.isLiteral();
  }

  private static Simulator simulator() {
    return requireNonNull(RUNNING.get(Thread.currentThread().getContextClassLoader()));
  }
}

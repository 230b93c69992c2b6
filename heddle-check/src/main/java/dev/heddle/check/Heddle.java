package dev.heddle.check;

import dev.heddle.check.internal.scenario.GivenValues;
import dev.heddle.check.internal.spec.Target;

/**
 * Runs the interleavings of a class or a program, in any test framework and with no JVM flag.
 *
 * <pre>{@code
 * Heddle.check(MyQueue.class);
 * Heddle.of(MyQueue.class).roles("offer || poll,peek").assertHolds();
 * Heddle.check(() -> { ...start threads, join them, assert... });
 * }</pre>
 */
public final class Heddle {
  private Heddle() {}

  /**
   * Checks a class with the defaults of {@code heddle check}.
   *
   * @throws AssertionError with the report, unless the verdict is that it holds
   */
  public static void check(Class<?> subject) {
    of(subject).assertHolds();
  }

  /**
   * Checks that no schedule of a program throws or deadlocks.
   *
   * @throws AssertionError with the report, unless the verdict is that it holds
   */
  public static void check(Program program) {
    of(program).assertHolds();
  }

  /** Begins a check of a class, to be given options. */
  public static Check of(Class<?> subject) {
    return new Check(Target.of(subject.getName(), subject));
  }

  /**
   * Begins a check of the operations of {@code subject}, which may be an interface, on the objects
   * that {@code factory} makes.
   */
  public static <T> Check of(Class<T> subject, Factory<? extends T> factory) {
    return new Check(
        Target.of(subject.getName(), subject, factory), GivenValues.NONE.withSupplier(factory));
  }

  /** Begins a check of a program, to be given options. */
  public static Check of(Program program) {
    return new Check(Target.ofProgram(program));
  }
}

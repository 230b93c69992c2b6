package dev.heddle.check.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Call stacks of which one runs at a time, and which hand over to each other explicitly. */
public interface Fibers {
  /** One call stack. */
  interface Fiber {}

  /** What every fiber runs. */
  @FunctionalInterface
  interface Work {
    /** Returns the suspended fiber that goes on from here, or null to end the run. */
    @Nullable Fiber run();
  }

  /** Runs {@code work} on a first fiber, and returns when the run has ended and nothing runs. */
  void drive(Work work);

  /** Returns the fiber that is running. */
  Fiber current();

  /**
   * Suspends the current fiber and resumes {@code next}, or starts the work anew if it is null.
   *
   * @return false if the JVM cannot suspend this stack, as inside a real monitor
   * @throws Unwind if the run ended meanwhile
   */
  boolean switchTo(@Nullable Fiber next);

  /** Readies a stack for the next fiber that starts. Returns false if there is no room for one. */
  boolean reserve();

  /** Ends the run from anywhere. If this returns, the caller must throw what it returns. */
  Unwind end();

  /** Lets go of any threads. */
  void close();
}

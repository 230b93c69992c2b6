package dev.heddle.agent.internal.runtime;

/** Unwinds a thread whose execution is over, so that its {@code finally} blocks run. */
final class Abandoned extends Error {
  private static final long serialVersionUID = 1;

  Abandoned() {
    super("Heddle has ended this schedule", null, false, false);
  }
}

package dev.heddle.junit;

import dev.heddle.agent.internal.protocol.Violation;

/** An exception that was thrown in a worker, which prints as it would have there. */
final class ForkedException extends Exception {
  private static final long serialVersionUID = 1;

  ForkedException(Violation.Thrown thrown) {
    super(thrown.heading(), thrown.cause() == null ? null : new ForkedException(thrown.cause()));
    setStackTrace(thrown.stack().toArray(StackTraceElement[]::new));
    thrown.suppressed().forEach(each -> addSuppressed(new ForkedException(each)));
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // The heading has the original's class.
  public String toString() {
    return String.valueOf(getMessage());
  }
}

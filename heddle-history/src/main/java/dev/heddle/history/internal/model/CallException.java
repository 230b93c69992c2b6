package dev.heddle.history.internal.model;

/** A call that a model cannot interpret. The checker adds the name of the history. */
public final class CallException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  CallException(int line, String message) {
    super(message);
    this.line = line;
  }

  public int line() {
    return line;
  }
}

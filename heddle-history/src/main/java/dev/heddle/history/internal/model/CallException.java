package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Places;

/** A call that a model cannot interpret. The checker adds the name of the history. */
public final class CallException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int position;

  /** Creates one for a fault where {@code call} begins. */
  CallException(Call call, String message) {
    this(call.line(), call.start(), message);
  }

  private CallException(int line, int position, String message) {
    super(message);
    this.line = line;
    this.position = position;
  }

  /** Returns one for a fault where {@code call} returns. */
  static CallException atReturn(Call call, String message) {
    return new CallException(call.returnLine(), call.end(), message);
  }

  /** Returns the same with advice after its message. */
  CallException advising(String advice) {
    return new CallException(line, position, getMessage() + "; " + advice);
  }

  /** Returns the message with the file and the line. */
  public String describe(String name, Places places) {
    return places.error(name, line, position, String.valueOf(getMessage()));
  }
}

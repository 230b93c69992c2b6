package dev.heddle.history;

/** A file, class or option that cannot be checked. The message gives the place, cause and fix. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates one whose message is fit to show to a user as it is. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates one that keeps the failure behind the message. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}

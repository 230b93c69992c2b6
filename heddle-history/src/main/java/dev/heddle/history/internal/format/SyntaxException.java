package dev.heddle.history.internal.format;

/** A fault in a piece of text, to which the reader adds the file and the line. */
public class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int linesIn;

  SyntaxException(String message) {
    this(message, 0);
  }

  SyntaxException(String message, int linesIn) {
    super(message);
    this.linesIn = linesIn;
  }

  /** A whole event in another format than those before it. */
  static final class OtherFormat extends SyntaxException {
    private static final long serialVersionUID = 1L;

    OtherFormat(Format found, Format expected) {
      super("this is " + found + ", but the calls before it are " + expected);
    }
  }

  /** Returns how many lines after the start of the piece the fault is. */
  int linesIn() {
    return linesIn;
  }
}

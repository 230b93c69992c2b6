package dev.heddle.history.internal.format;

/** The sizes beyond which input is refused. */
final class Limits {
  /** How deep collections may nest. */
  static final int NESTING = 100;

  /** The characters of a line of text, or of one entry of a collection. */
  static final int LENGTH = 16 << 20;

  /** The digits of a number. Converting more would take quadratic time. */
  static final int DIGITS = 1000;

  private Limits() {}

  static SyntaxException tooDeep() {
    return new SyntaxException("values nest deeper than the limit of " + NESTING + " levels");
  }
}

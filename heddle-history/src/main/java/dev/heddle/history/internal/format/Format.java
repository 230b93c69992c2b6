package dev.heddle.history.internal.format;

/** The ways to write a history down. A file keeps to the one that its first call has. */
public enum Format {
  EDN("Jepsen EDN"),
  JSON("Jepsen JSON"),
  LOG("Jepsen text log"),
  PORCUPINE("Porcupine's JSON operations"),
  HEDDLE("Heddle JSON Lines"),
  TEXTBOOK("textbook notation"),
  TIMELINES("textbook timelines");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  /** Returns whether this format tells a keyword from a string. */
  public boolean hasKeywords() {
    return this == EDN || this == LOG;
  }

  /** Returns whether a call has one value for both its argument and its result, as in Jepsen. */
  public boolean isJepsens() {
    return this == EDN || this == JSON || this == LOG;
  }

  @Override
  public String toString() {
    return title;
  }
}

package dev.heddle.history.internal.format;

/** The ways to write a history down. A file keeps to the one that its first call has. */
public enum Format {
  EDN("Jepsen EDN"),
  JSON("Jepsen JSON"),
  LOG("Jepsen text log"),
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

  @Override
  public String toString() {
    return title;
  }
}

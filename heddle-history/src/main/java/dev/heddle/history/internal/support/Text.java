package dev.heddle.history.internal.support;

import java.util.Locale;

/** Wording that reports share. */
public final class Text {
  private Text() {}

  /** Escapes whatever a terminal would obey rather than show, except line feeds. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character != '\n' && (Character.isISOControl(character) || reordersText(character))) {
        shown.append(String.format("\\u%04x", (int) character));
      } else {
        shown.append(character);
      }
    }
    return shown.toString();
  }

  /** Returns a number with its noun, such as "1 call" or "1,200 calls". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static boolean reordersText(char character) {
    return (character >= 0x202a && character <= 0x202e)
        || (character >= 0x2066 && character <= 0x2069);
  }
}

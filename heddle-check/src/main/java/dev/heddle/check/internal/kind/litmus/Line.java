package dev.heddle.check.internal.kind.litmus;

import dev.heddle.history.BadInputException;
import java.math.BigInteger;

/** A piece of a test's text, which knows where it came from. */
record Line(String file, int number, String text) {
  private static final int LONGEST_QUOTE = 40;

  Line with(String other) {
    return new Line(file, number, other.strip());
  }

  BadInputException error(String cause) {
    return new BadInputException(file + ":" + number + ": " + cause);
  }

  String quoted() {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Reads a number, or the name of a location as its address. */
  long asValue(Cells cells) {
    return text.matches("[A-Za-z_]\\w*") ? cells.addressOf(text) : asNumber();
  }

  long asNumber() {
    if (text.matches("-?(\\d{1,20}|0[xX]\\p{XDigit}{1,16})")) {
      BigInteger value =
          text.matches(".*[xX].*")
              ? new BigInteger(text.replaceFirst("0[xX]", ""), 16)
              : new BigInteger(text);
      if (value.bitLength() <= Long.SIZE) {
        return value.longValue();
      }
    }
    throw error("expected a number of at most 64 bits, found " + quoted());
  }
}

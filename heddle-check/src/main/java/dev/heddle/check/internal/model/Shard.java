package dev.heddle.check.internal.model;

import dev.heddle.history.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several parts of a search, numbered from 1. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** Reads {@code K/N}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new BadInputException(
        "--shard must be K/N with K from 1 to N, such as 2/8, was '" + text + "'");
  }

  /** Tells whether the part of the search with this number is this shard's. */
  public boolean has(long index) {
    // Scrambled, since neighbouring cases are alike in cost and come in regular cycles.
    long block = index / count;
    return (index + ((block * 0x9e3779b97f4a7c15L) >>> 33)) % count == number - 1;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}

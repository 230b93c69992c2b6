package dev.heddle.history;

import dev.heddle.history.internal.support.Text;
import java.util.Locale;

/**
 * How far a check has got.
 *
 * @param explaining whether the verdict is known, and only its explanation remains
 * @param ordered how many completed calls have been put in a legal order
 * @param completed how many completed calls there are
 * @param line the line of the first call that has no place yet, or 0
 * @param states how many states the search has visited
 */
public record Progress(boolean explaining, int ordered, int completed, int line, long states) {
  @Override
  public String toString() {
    if (explaining) {
      return "violated; cutting the history down";
    }
    return String.format(
        Locale.ROOT,
        "ordered %,d of %s%s, after %s",
        ordered,
        Text.count(completed, "completed call"),
        line == 0 ? "" : ", up to line " + line,
        Text.count(states, "state"));
  }
}

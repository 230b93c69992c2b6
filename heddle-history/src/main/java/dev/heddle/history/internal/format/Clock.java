package dev.heddle.history.internal.format;

import dev.heddle.history.internal.support.Text;
import dev.heddle.history.internal.value.Tagged;
import dev.heddle.history.internal.value.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Watches a member that should grow from each event to the next, such as {@code :time}. */
final class Clock {
  private static final Pattern NUMERAL = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

  private final String member;
  private @Nullable Object last;
  private @Nullable String firstFall;
  private int falls;

  Clock(String member) {
    this.member = member;
  }

  /** Returns a number or an instant, which may be in quotes, as a number. Else returns null. */
  static @Nullable BigDecimal timeOf(@Nullable Object value) {
    if (value instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? new BigDecimal(number.toString()) : null;
    } else if (value instanceof Tagged tagged) {
      return timeOf(tagged.value());
    } else if (value instanceof String text) {
      Instant instant = text.contains("T") ? EdnLiterals.instant(text) : null;
      if (instant != null) {
        return BigDecimal.valueOf(instant.getEpochSecond())
            .add(BigDecimal.valueOf(instant.getNano(), 9));
      }
      return NUMERAL.matcher(text).matches() ? new BigDecimal(text) : null;
    }
    return null;
  }

  /**
   * Notes the member's value in the next event, or null if it has none.
   *
   * @param entry the event's number in the file if its line has others, and else 0
   */
  void see(@Nullable Object value, int line, int entry) {
    // Jepsen gives -1 to an event that has no time or index yet.
    if (value == null || (value instanceof Long number && number == -1)) {
      return;
    }
    if (last != null && isBefore(value, last) && falls++ == 0) {
      firstFall =
          (entry > 0 ? "at entry " + entry : "on line " + line)
              + ", from "
              + Values.brief(last)
              + " to "
              + Values.brief(value);
    }
    last = value;
  }

  /** Warns if the member ever fell. */
  void report(HistoryBuilder history) {
    if (firstFall != null) {
      history.warn(
          (":%s goes backwards %s%s. The verdict follows the order in the file; if that is not the"
                  + " order in which things happened, sort the events by :%s.")
              .formatted(
                  member,
                  falls == 1 ? "" : Text.count(falls, "time") + ", first ",
                  firstFall,
                  member));
    }
  }

  private static boolean isBefore(Object left, Object right) {
    if (left instanceof Long first && right instanceof Long second) {
      return first < second;
    }
    BigDecimal first = timeOf(left);
    BigDecimal second = timeOf(right);
    return first != null && second != null && first.compareTo(second) < 0;
  }
}

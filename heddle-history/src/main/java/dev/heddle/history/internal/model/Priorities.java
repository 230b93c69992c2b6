package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.value.Ratio;
import dev.heddle.history.internal.value.Tagged;
import dev.heddle.history.internal.value.Values;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of a priority queue: numbers by size, then text, then lists element by element. */
final class Priorities {
  private Priorities() {}

  static boolean isOrdered(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(Priorities::isOrdered)
        : value instanceof Number
            || value instanceof Ratio
            || (value instanceof Tagged tagged && isOrdered(tagged.value()))
            || Values.nameOf(value) != null;
  }

  /** Compares two values, and finds them equal only if they are. */
  static int compare(Object left, Object right) {
    if (left instanceof Long first && right instanceof Long second) {
      return first.compareTo(second);
    }
    if (left instanceof Ratio
        || left instanceof Tagged
        || right instanceof Ratio
        || right instanceof Tagged) {
      int order = compare(measure(left), measure(right));
      return order != 0 ? order : Values.print(left).compareTo(Values.print(right));
    }
    int order = Integer.compare(rank(left), rank(right));
    if (left instanceof Number first && right instanceof Number second) {
      order = Double.compare(first.doubleValue(), second.doubleValue());
      if (order == 0 && Double.isFinite(first.doubleValue())) {
        order = new BigDecimal(first.toString()).compareTo(new BigDecimal(second.toString()));
      }
    } else if (left instanceof List<?> first && right instanceof List<?> second) {
      return Arrays.compare(first.toArray(), second.toArray(), Priorities::compare);
    } else if (order == 0) {
      order = String.valueOf(Values.nameOf(left)).compareTo(String.valueOf(Values.nameOf(right)));
    }
    return order != 0 ? order : Values.print(left).compareTo(Values.print(right));
  }

  private static Object measure(Object value) {
    if (value instanceof Tagged tagged) {
      return requireNonNull(tagged.value());
    }
    return value instanceof Ratio ratio ? ratio.toDecimal() : value;
  }

  private static int rank(Object value) {
    return value instanceof Number ? 0 : value instanceof List<?> ? 2 : 1;
  }
}

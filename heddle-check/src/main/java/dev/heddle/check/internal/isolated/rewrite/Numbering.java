package dev.heddle.check.internal.isolated.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives out the numbers by which hooks name fields and classes. */
final class Numbering<T> {
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> items = new ArrayList<>();

  synchronized int numberOf(T item) {
    Integer number = numbers.putIfAbsent(item, items.size());
    if (number != null) {
      return number;
    }
    items.add(item);
    return items.size() - 1;
  }

  synchronized T get(int number) {
    return items.get(number);
  }
}

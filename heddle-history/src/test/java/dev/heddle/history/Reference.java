package dev.heddle.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The built-in models again, as plainly as can be, so that tests do not trust what they test. */
final class Reference {
  /** The result of a call that cannot take effect. */
  static final Object BLOCKED = new Object();

  private final String model;
  private final Map<Object, Object> cells;
  private final List<Object> items;
  private final Set<Object> elements;

  Reference(String model) {
    this(model, new HashMap<>(), new ArrayList<>(), new LinkedHashSet<>());
  }

  private Reference(
      String model, Map<Object, Object> cells, List<Object> items, Set<Object> elements) {
    this.model = model;
    this.cells = cells;
    this.items = items;
    this.elements = elements;
  }

  Reference copy() {
    return new Reference(
        model, new HashMap<>(cells), new ArrayList<>(items), new LinkedHashSet<>(elements));
  }

  /** Returns a value that is equal for equal states. */
  Object snapshot() {
    return List.of(cells, items, elements);
  }

  /** Performs a call, and returns its result. One without a result returns its argument. */
  Object perform(String function, Object argument) {
    Object value =
        cells.getOrDefault(
            "", model.equals("counter") ? (Object) 0L : model.equals("kv") ? "" : null);
    switch (function) {
      case "read", "get" -> {
        return model.equals("set") ? new LinkedHashSet<>(elements) : value;
      }
      case "write", "put" -> cells.put("", argument);
      case "append" -> cells.put("", value + (String) argument);
      case "cas" -> {
        List<?> pair = (List<?>) argument;
        if (!Objects.equals(value, pair.get(0))) {
          return BLOCKED;
        }
        cells.put("", pair.get(1));
      }
      case "acquire", "release" -> {
        if ((value != null) == function.equals("acquire")) {
          return BLOCKED;
        }
        cells.put("", value == null ? true : null);
      }
      case "increment", "get-and-add" -> {
        cells.put("", (Long) value + (Long) argument);
        return function.equals("increment") ? argument : value;
      }
      case "add" -> {
        return elements.add(argument);
      }
      case "remove" -> {
        return elements.remove(argument);
      }
      case "insert" -> elements.add(argument);
      case "delete" -> elements.remove(argument);
      case "contains" -> {
        return elements.contains(argument);
      }
      case "enqueue" -> {
        items.add(argument);
        if (model.equals("priority-queue")) {
          items.sort(Comparator.comparing(item -> (Long) item));
        }
      }
      case "push" -> items.add(0, argument);
      case "dequeue", "pop" -> {
        return items.isEmpty() ? null : items.remove(0);
      }
      case "peek" -> {
        return items.isEmpty() ? null : items.get(0);
      }
      case "txn" -> {
        return transact((List<?>) argument);
      }
      default -> throw new IllegalArgumentException(function);
    }
    return argument;
  }

  /** Takes the value behind the next one, as a broken queue or stack might. */
  Object takeSecond() {
    return items.size() < 2 ? null : items.remove(1);
  }

  private Object transact(List<?> steps) {
    List<Object> done = new ArrayList<>();
    for (Object each : steps) {
      List<?> step = (List<?>) each;
      if (step.get(0).equals("w")) {
        cells.put(step.get(1), step.get(2));
      }
      done.add(Arrays.asList(step.get(0), step.get(1), cells.get(step.get(1))));
    }
    return done;
  }
}

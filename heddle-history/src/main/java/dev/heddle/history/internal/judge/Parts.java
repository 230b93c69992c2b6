package dev.heddle.history.internal.judge;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.model.Keys;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Splits operations into groups that share no state. */
final class Parts {
  private Parts() {}

  /** Returns the operations of each object, in their order. */
  static Collection<List<Operation>> byObject(List<Operation> operations, Spec spec) {
    return groupBy(operations, operation -> Keys.objectOf(operation.call(), spec));
  }

  /** Returns the operations of each key or named object, in their order. */
  static Collection<List<Operation>> byKey(List<Operation> operations) {
    return groupBy(operations, operation -> operation.call().key());
  }

  /** Splits each object further into its cells, unless an operation spans several. */
  static List<List<Operation>> byCell(List<Operation> operations, Spec spec) {
    List<List<Operation>> parts = new ArrayList<>();
    for (List<Operation> object : byObject(operations, spec)) {
      if (haveCells(object)) {
        parts.addAll(groupBy(object, Operation::cell));
      } else {
        parts.add(object);
      }
    }
    return parts;
  }

  private static boolean haveCells(List<Operation> operations) {
    for (Operation operation : operations) {
      if (operation.cell() == null) {
        return false;
      }
    }
    return true;
  }

  private static Collection<List<Operation>> groupBy(
      List<Operation> operations, Function<Operation, @Nullable Object> key) {
    int first = 0;
    while (first < operations.size() && key.apply(operations.get(first)) == null) {
      first++;
    }
    if (first == operations.size()) {
      return List.of(operations);
    }
    Map<@Nullable Object, List<Operation>> groups = new LinkedHashMap<>();
    for (Operation operation : operations) {
      groups.computeIfAbsent(key.apply(operation), name -> new ArrayList<>(2)).add(operation);
    }
    return groups.values();
  }
}

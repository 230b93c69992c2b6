package dev.heddle.history.internal.monitor;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides linearizability of a set that only grows, by distinct elements, and is read whole. */
public final class GrowingSetMonitor {
  // The reads must form a chain by inclusion, and each add belongs just before the first read that
  // has its element. That fixes the order, up to calls that commute.
  private GrowingSetMonitor() {}

  /** Decides operations that are in order of their starts, or returns null if it does not apply. */
  public static @Nullable Decision decide(List<Operation> operations, Set<?> initial) {
    Map<@Nullable Object, Operation> unseen = new LinkedHashMap<>();
    List<Operation> reads = new ArrayList<>();
    for (Operation operation : operations) {
      if (operation.isSkippable()) {
        return null;
      } else if (operation.action() == Action.READ) {
        reads.add(operation);
      } else if (operation.action() != Action.ADD
          || !operation.accepts(true)
          || initial.contains(operation.input())
          || unseen.put(operation.input(), operation) != null) {
        return null;
      }
    }
    List<Operation> order = new ArrayList<>(operations.size());
    Set<?> before = initial;
    for (Operation read : Orders.sorted(reads, each -> elementsOf(each).size())) {
      Set<?> elements = elementsOf(read);
      List<Operation> adds = new ArrayList<>();
      for (Object element : elements) {
        Operation add = before.contains(element) ? null : unseen.remove(element);
        if (add != null) {
          adds.add(add);
        }
      }
      if (before.size() + adds.size() != elements.size() || !elements.containsAll(before)) {
        return Decision.violated(operations, read.end());
      }
      order.addAll(Orders.sorted(adds, Operation::start));
      order.add(read);
      before = elements;
    }
    unseen.values().stream().filter(Operation::isRequired).forEach(order::add);
    Operation late = Orders.firstTooLate(order);
    return late == null ? Decision.holds(order) : Decision.violated(operations, late.end());
  }

  static Set<?> elementsOf(Operation read) {
    return (Set<?>) requireNonNull(read.output());
  }
}

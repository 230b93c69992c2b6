package dev.heddle.history.internal.judge;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.List;

/** Turns quiescent consistency into linearizability. */
final class Quiescence {
  private Quiescence() {}

  /**
   * Stretches each operation over the whole period in which its object is never idle. Within a
   * period all then overlap. A call that may still take effect keeps its object busy for ever.
   */
  static List<Operation> widen(List<Operation> operations, Spec spec) {
    List<Operation> widened = new ArrayList<>(operations.size());
    for (List<Operation> object : Parts.byObject(operations, spec)) {
      int first = 0;
      int busyUntil = 0;
      int free = 0;
      for (int i = 0; i < object.size(); i++) {
        busyUntil = Math.max(busyUntil, object.get(i).end());
        if (i + 1 == object.size() || object.get(i + 1).start() > busyUntil) {
          // The steps of a drain need more times than their one call has, and push the rest on.
          int base = Math.max(object.get(first).start(), free);
          addPeriod(object.subList(first, i + 1), base, widened);
          free = base + 2 * (i + 1 - first);
          first = i + 1;
        }
      }
    }
    return widened;
  }

  // All starts, then all ends, each in their old order, which guides the search.
  private static void addPeriod(List<Operation> period, int base, List<Operation> into) {
    int[] ends = period.stream().mapToInt(Operation::end).toArray();
    int[] byEnd = Orders.indexesBy(ends);
    for (int rank = 0; rank < byEnd.length; rank++) {
      ends[byEnd[rank]] = ends[byEnd[rank]] == NEVER ? NEVER : base + period.size() + rank;
    }
    for (int i = 0; i < period.size(); i++) {
      into.add(period.get(i).during(base + i, ends[i]));
    }
  }
}

package dev.heddle.history.internal.judge;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.List;

/** A history as it stood at an earlier time. Once one prefix is violated, all longer ones are. */
final class Prefixes {
  private Prefixes() {}

  /**
   * Returns the history up to and including {@code time}. What is open then is pending, but keeps
   * its result.
   */
  static List<Operation> upTo(List<Operation> operations, int time) {

    List<Operation> prefix = new ArrayList<>();
    for (Operation operation : operations) {
      if (operation.end() <= time) {
        prefix.add(operation);
      } else if (operation.start() <= time) {
        prefix.add(operation.during(operation.start(), NEVER));
      }
    }
    return prefix;
  }

  /** Returns the operation whose end first makes these violated operations so. */
  static Operation firstFailure(List<Operation> operations, Oracle oracle) {
    List<Operation> byEnd =
        Orders.sorted(operations.stream().filter(Operation::isRequired).toList(), Operation::end);
    int low = 0;
    int high = byEnd.size() - 1;
    while (low < high && !oracle.isSpent()) {
      int middle = (low + high) >>> 1;
      if (oracle.attempt(upTo(operations, byEnd.get(middle).end())).isViolated()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return byEnd.get(high);
  }
}

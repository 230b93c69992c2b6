package dev.heddle.history.internal.monitor;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the point of each put and take. At one point, takes come first and puts last. */
final class Placement {
  private static final int TAKE = 0;
  private static final int INSTANT = 1;
  private static final int PUT = 2;
  private static final int PHASES = 3;

  private final Lifetimes lives;
  private final List<Operation> placed = new ArrayList<>();
  private final int[] times;

  Placement(Lifetimes lives) {
    this.lives = lives;
    times = new int[2 * lives.size() + lives.empties.size()];
  }

  void put(int value, int point) {
    place(lives.puts.get(value), point, PUT);
  }

  void take(int value, int point) {
    place(lives.takes[value], point, TAKE);
  }

  /** Places a value's take right after its put. */
  void putAndTake(int value, int point) {
    place(lives.puts.get(value), point, INSTANT);
    place(lives.takes[value], point, INSTANT);
  }

  /** Returns the order, in which calls of one kind at one point stand as they were placed. */
  List<Operation> order(int[] emptyPoints) {
    for (int i = 0; i < emptyPoints.length; i++) {
      place(lives.empties.get(i), emptyPoints[i], INSTANT);
    }
    return Orders.trim(Orders.sorted(placed, times));
  }

  private void place(@Nullable Operation operation, int point, int phase) {
    if (operation != null) {
      times[placed.size()] = point * PHASES + phase;
      placed.add(operation);
    }
  }
}

package dev.heddle.history.internal.monitor;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides a set that is also read whole, by asking of each element what each read says of it. */
public final class SetProjection {
  // A read sees all elements at one point. If each element may choose its own point and still one
  // fails, the history is violated. If all pass with the read pinned to its last point, it holds.
  private static final long MOST_QUESTIONS = 4_000_000;

  private SetProjection() {}

  /**
   * Decides {@code operations}, or returns null if it cannot.
   *
   * @param decider decides the operations on one element
   */
  public static @Nullable Decision decide(
      List<Operation> operations, Set<?> initial, Function<List<Operation>, Decision> decider) {
    List<Operation> reads = new ArrayList<>();
    Map<@Nullable Object, List<Operation>> byElement = new LinkedHashMap<>();
    initial.forEach(element -> byElement.put(element, new ArrayList<>()));
    for (Operation operation : operations) {
      if (operation.action() == Action.READ) {
        reads.add(operation);
        for (Object element : GrowingSetMonitor.elementsOf(operation)) {
          byElement.computeIfAbsent(element, key -> new ArrayList<>());
        }
      } else {
        byElement.computeIfAbsent(operation.input(), key -> new ArrayList<>()).add(operation);
      }
    }
    if ((long) reads.size() * byElement.size() > MOST_QUESTIONS) {
      return null;
    }
    List<List<Operation>> orders = new ArrayList<>();
    for (Map.Entry<@Nullable Object, List<Operation>> entry : byElement.entrySet()) {
      Decision pinned = decider.apply(ask(entry.getKey(), entry.getValue(), reads, true));
      if (pinned.isHeld()) {
        orders.add(pinned.operations());
      } else {
        Decision free = decider.apply(ask(entry.getKey(), entry.getValue(), reads, false));
        if (free.isViolated()) {
          return Decision.violated(operations, free.near());
        }
      }
    }
    return orders.size() == byElement.size() ? Decision.holds(merge(reads, orders)) : null;
  }

  private static List<Operation> ask(
      @Nullable Object element, List<Operation> own, List<Operation> reads, boolean pinned) {
    List<Operation> all = new ArrayList<>(own);
    for (Operation read : reads) {
      boolean present = GrowingSetMonitor.elementsOf(read).contains(element);
      Operation question = read.doing(Action.CONTAINS, null, element, present);
      all.add(pinned ? question.during(read.end() - 1, read.end()) : question);
    }
    return all;
  }

  // A read has the odd time at its point. What follows it there gets the same, and sorts after it.
  private static List<Operation> merge(List<Operation> reads, List<List<Operation>> orders) {
    List<Operation> all = new ArrayList<>(reads);
    int[] times = new int[reads.size() + orders.stream().mapToInt(List::size).sum()];
    BitSet readCalls = new BitSet();
    for (int i = 0; i < reads.size(); i++) {
      times[i] = 2 * reads.get(i).end() - 1;
      readCalls.set(reads.get(i).call().start());
    }
    for (List<Operation> order : orders) {
      int time = 0;
      for (Operation operation : order) {
        boolean isRead = readCalls.get(operation.call().start());
        time = Math.max(time, 2 * operation.start() + (isRead ? 1 : 0));
        if (!isRead) {
          times[all.size()] = time;
          all.add(operation);
        }
      }
    }
    return Orders.sorted(all, times);
  }
}

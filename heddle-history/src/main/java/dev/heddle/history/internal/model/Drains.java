package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Jepsen's drain: a client takes one value after another, until it finds the container empty. */
final class Drains {
  // A drain is not atomic, and those of several clients interleave. So it becomes one take for each
  // value and a last that finds nothing. All have the drain's times, and the container's state
  // keeps them in order. The monitors know nothing of that order, so their "violated" is true but
  // their order may not be. For a queue of distinct values the rest of this class closes the gap.
  private Drains() {}

  /** The input of a take that is step {@code number} of the drain that starts at {@code drain}. */
  record Step(int drain, int number) {}

  /** Returns the operations with each drain replaced by its takes. */
  static List<Operation> inSteps(List<Operation> operations, int initialSize) {
    if (operations.stream().noneMatch(operation -> operation.action() == Action.DRAIN)) {
      return operations;
    }
    Map<@Nullable Object, Integer> untaken = new HashMap<>();
    int nextId = 0; // Beyond every call's own.
    for (Operation operation : operations) {
      untaken.merge(operation.call().key(), change(operation), Integer::sum);
      nextId = Math.max(nextId, operation.id() + 1);
    }
    List<Operation> steps = new ArrayList<>();
    for (Operation operation : operations) {
      Call call = operation.call();
      if (operation.action() != Action.DRAIN) {
        steps.add(operation);
      } else if (operation.output() instanceof List<?> values) {
        for (int i = 0; i <= values.size(); i++) {
          Object value = i < values.size() ? values.get(i) : null;
          steps.add(operation.step(nextId++, Action.TAKE, new Step(call.start(), i), value));
        }
      } else {
        // One that timed out may have taken any of the values that nobody else did.
        // It has one take at least, which keeps its object from being quiescent.
        for (int i = Math.max(initialSize + untaken.getOrDefault(call.key(), 0), 1); i > 0; i--) {
          steps.add(operation.step(nextId++, Action.TAKE, null, Operation.ANY));
        }
      }
    }
    return steps;
  }

  static boolean areAmong(List<Operation> operations) {
    for (Operation operation : operations) {
      if (operation.input() instanceof Step) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the operations of a queue with the times of its puts narrowed: values that one drain
   * took in turn were put in that turn. Returns null if some put is left no time at all.
   */
  static @Nullable List<Operation> narrowPuts(List<Operation> operations) {
    List<Operation> narrowed = new ArrayList<>(operations);
    Map<@Nullable Object, Integer> putOf = indexPuts(operations);
    for (List<Integer> takes : takesOfEach(operations)) {
      List<Integer> puts = putsOf(takes, operations, putOf);
      int start = 0;
      for (int put : puts) {
        start = Math.max(start, narrowed.get(put).start());
        narrowed.set(put, narrowed.get(put).during(start, narrowed.get(put).end()));
      }
      int end = operations.get(takes.get(0)).end();
      for (int i = puts.size() - 1; i >= 0; i--) {
        Operation put = narrowed.get(puts.get(i));
        end = Math.min(end, put.end());
        if (end <= put.start()) {
          return null;
        }
        narrowed.set(puts.get(i), put.during(put.start(), end));
      }
    }
    return Orders.sorted(narrowed, Operation::start);
  }

  /**
   * Returns an order of a queue's operations in which each drain takes its values in turn, and ends
   * where the queue is next empty. After {@link #narrowPuts}, two values of one drain can always
   * change places; the caller must check the ends.
   *
   * @param originals the operations before they were narrowed, which the result has again
   */
  static List<Operation> putInTurn(List<Operation> order, List<Operation> originals) {
    List<Operation> mended = new ArrayList<>(order);
    Map<@Nullable Object, Integer> putOf = indexPuts(order);
    for (List<Integer> takes : takesOfEach(order)) {
      List<Integer> full = new ArrayList<>(takes);
      full.removeIf(take -> order.get(take).output() == null);
      for (List<Integer> inTurn : List.of(full, putsOf(full, order, putOf))) {
        List<Integer> slots = inTurn.stream().sorted().toList();
        for (int i = 0; i < slots.size(); i++) {
          mended.set(slots.get(i), order.get(inTurn.get(i)));
        }
      }
    }
    Map<Integer, Operation> byId = new HashMap<>();
    originals.forEach(operation -> byId.put(operation.id(), operation));
    mended.replaceAll(operation -> byId.getOrDefault(operation.id(), operation));
    return withEndsLast(mended);
  }

  private static List<Operation> withEndsLast(List<Operation> order) {
    Map<Integer, Integer> lastTake = new HashMap<>();
    for (int i = 0; i < order.size(); i++) {
      if (order.get(i).input() instanceof Step step && order.get(i).output() != null) {
        lastTake.put(step.drain(), i);
      }
    }
    List<Operation> mended = new ArrayList<>();
    Map<Integer, Operation> early = new HashMap<>();
    List<Operation> due = new ArrayList<>();
    int size = 0;
    for (int i = 0; i < order.size(); i++) {
      Operation operation = order.get(i);
      int last =
          operation.input() instanceof Step step ? lastTake.getOrDefault(step.drain(), -1) : -1;
      if (last > i && operation.output() == null) {
        early.put(last, operation);
        continue;
      }
      mended.add(operation);
      size = Math.max(size + (operation.action() == Action.PUT ? 1 : -1), 0);
      if (early.containsKey(i)) {
        due.add(early.get(i));
      }
      if (size == 0) {
        mended.addAll(due);
        due.clear();
      }
    }
    mended.addAll(due);
    return mended;
  }

  /** Returns for each drain that has returned the indexes of its takes, in turn. */
  private static Collection<List<Integer>> takesOfEach(List<Operation> operations) {
    Map<Integer, List<Integer>> takes = new LinkedHashMap<>();
    for (int i = 0; i < operations.size(); i++) {
      if (operations.get(i).input() instanceof Step step && operations.get(i).isRequired()) {
        takes.computeIfAbsent(step.drain(), drain -> new ArrayList<>()).add(i);
      }
    }
    takes.replaceAll(
        (drain, indexes) ->
            Orders.sorted(
                indexes, i -> ((Step) requireNonNull(operations.get(i).input())).number()));
    return takes.values();
  }

  /** Returns the index of each value's put, or -1 for a value that is put more than once. */
  private static Map<@Nullable Object, Integer> indexPuts(List<Operation> operations) {
    Map<@Nullable Object, Integer> putOf = new HashMap<>();
    for (int i = 0; i < operations.size(); i++) {
      if (operations.get(i).action() == Action.PUT) {
        putOf.merge(operations.get(i).input(), i, (first, second) -> -1);
      }
    }
    return putOf;
  }

  private static List<Integer> putsOf(
      List<Integer> takes, List<Operation> operations, Map<@Nullable Object, Integer> putOf) {
    return takes.stream()
        .map(take -> putOf.getOrDefault(operations.get(take).output(), -1))
        .filter(put -> put >= 0)
        .toList();
  }

  /** Returns at most how many values an operation adds to those that are never seen taken. */
  private static int change(Operation operation) {
    if (operation.action() == Action.PUT) {
      return 1;
    } else if (operation.action() == Action.DRAIN) {
      return operation.output() instanceof List<?> values ? -values.size() : 0;
    }
    return operation.action() == Action.TAKE && operation.hasOutput() && operation.output() != null
        ? -1
        : 0;
  }
}

package dev.heddle.history.internal.judge;

import dev.heddle.history.Verdict;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Finds a legal order of some operations or shows that they have none, in the cheapest way. */
final class Decider {
  static final long NO_LIMIT = Long.MAX_VALUE;

  private static final long FIRST_ROUND = 20_000;
  private static final long GENEROUS_STATES = 2_000_000;
  private static final int ROUND_GROWTH = 8;
  private static final int STATES_FOR_EACH_OPERATION = 20;

  private static final Set<Action> OVERWRITES =
      Set.of(Action.WRITE, Action.CAS, Action.TRANSACTION);

  private final Spec spec;
  private final Effort effort;

  Decider(Spec spec, Effort effort) {
    this.spec = spec;
    this.effort = effort;
  }

  /**
   * Decides under real-time order, which composes, and so part by part.
   *
   * @param limit how many states each search may visit, beyond a few for each operation
   */
  Decision inRealTime(List<Operation> operations, long limit) {
    List<List<Operation>> orders = new ArrayList<>();
    Decision decision = eachPart(Parts.byCell(relevant(operations), spec), true, limit, orders);
    return decision.isHeld() ? Decision.holds(Orders.merge(orders)) : decision;
  }

  /** Decides under each process's order. That does not compose, so a part can only refute it. */
  Decision inProgramOrder(List<Operation> operations, long limit) {
    List<List<Operation>> parts = Parts.byCell(relevant(operations), spec);
    if (parts.size() > 1) {
      Decision alone = eachPart(parts, false, Math.min(limit, FIRST_ROUND), new ArrayList<>());
      if (alone.isViolated()) {
        return alone;
      }
    }
    effort.reach(0, null);
    Decision decision = search(parts, false, limit);
    if (decision.isHeld()) {
      List<List<Operation>> orders = Parts.byCell(decision.operations(), spec);
      for (List<Operation> order : orders) {
        if (!isLegal(order)) {
          throw new IllegalStateException("the order that was found is not legal");
        }
      }
    }
    return decision;
  }

  // In rounds of growing effort, so that one hard part cannot hide a plain violation in another.
  private Decision eachPart(
      List<List<Operation>> parts, boolean realTime, long limit, List<List<Operation>> orders) {
    List<List<Operation>> open = parts;
    int ordered = 0;
    for (long round = FIRST_ROUND; ; round *= ROUND_GROWTH) {
      long allowed = open.size() == 1 ? limit : Math.min(round, limit);
      List<List<Operation>> hard = new ArrayList<>();
      for (List<Operation> part : open) {
        effort.reach(ordered, null);
        Decision decision =
            realTime ? decidePart(part, allowed) : search(List.of(part), false, allowed);
        if (decision.isViolated()) {
          return decision;
        } else if (decision.isHeld()) {
          orders.add(decision.operations());
          ordered += countRequired(part);
        } else {
          hard.add(part);
        }
      }
      if (hard.isEmpty() || allowed == limit) {
        return hard.isEmpty() ? Decision.holds(List.of()) : Decision.UNDECIDED;
      }
      open = hard;
    }
  }

  private Decision decidePart(List<Operation> part, long limit) {
    effort.spend(part.size());
    Decision decision = spec.monitor(part, smaller -> decidePart(smaller, limit));
    if (decision == null) {
      List<Operation> returns = new ArrayList<>(part);
      returns.removeIf(Operation::isPending);
      returns.sort(Comparator.comparingInt(Operation::end));
      if (isLegal(returns)) {
        return Decision.holds(returns);
      }
      decision = search(List.of(part), true, limit);
    }
    // Every "holds" is replayed, so that a fault in a monitor or the search cannot pass for one.
    if (decision.isHeld()
        && !(countRequired(decision.operations()) == countRequired(part)
            && Orders.firstTooLate(decision.operations()) == null
            && isLegal(decision.operations()))) {
      throw new IllegalStateException("the order that was found is not a linearization");
    }
    return decision;
  }

  private Decision search(List<List<Operation>> parts, boolean realTime, long limit) {
    List<List<Operation>> needed = new ArrayList<>();
    List<State> starts = new ArrayList<>();
    int orderedBefore = effort.ordered();
    long size = 0;
    for (List<Operation> part : parts) {
      Operation impossible = spec.findImpossible(part);
      if (impossible != null) {
        return Decision.violated(part, impossible.end());
      }
      effort.spend(part.size());
      needed.add(spec.withoutNeedless(part));
      starts.add(spec.start(part));
      size += part.size();
    }
    long slack = STATES_FOR_EACH_OPERATION * size;
    long states = limit == NO_LIMIT ? limit : limit + slack;
    Search search = new Search(needed, starts, realTime, effort);
    Decision decision = search.run(Math.min(states, FIRST_ROUND + slack));
    if (decision.verdict() == Verdict.UNDECIDED && onlyWritesArePending(needed)) {
      effort.reach(orderedBefore, null);
      decision =
          new Search(needed, starts, realTime, effort)
              .refuteGenerously(Math.min(states, GENEROUS_STATES + ROUND_GROWTH * slack));
    }
    if (decision.verdict() == Verdict.UNDECIDED) {
      decision = search.run(states);
    }
    // With the needless ones back, as they may be needed once an explanation changes a result.
    return decision.isViolated()
        ? Decision.violated(parts.stream().flatMap(List::stream).toList(), decision.near())
        : decision;
  }

  // Repeating any other operation could make new states without end.
  private static boolean onlyWritesArePending(List<List<Operation>> parts) {
    List<Operation> pending =
        parts.stream().flatMap(List::stream).filter(Operation::isPending).toList();
    return !pending.isEmpty()
        && pending.stream().map(Operation::action).allMatch(OVERWRITES::contains);
  }

  private boolean isLegal(List<Operation> order) {
    State state = spec.start();
    for (Operation operation : order) {
      effort.spend(0);
      if (!state.apply(operation)) {
        return false;
      }
    }
    return true;
  }

  /** Drops the reads that constrain nothing. */
  private static List<Operation> relevant(List<Operation> operations) {
    List<Operation> relevant = new ArrayList<>(operations.size());
    for (Operation operation : operations) {
      boolean blind = operation.action() == Action.READ && !operation.hasOutput();
      if (!blind && (operation.isRequired() || !operation.isReadOnly())) {
        relevant.add(operation);
      }
    }
    return relevant;
  }

  private static int countRequired(List<Operation> operations) {
    int count = 0;
    for (Operation operation : operations) {
      count += operation.isRequired() ? 1 : 0;
    }
    return count;
  }
}

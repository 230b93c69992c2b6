package dev.heddle.history.internal.judge;

import dev.heddle.history.Transition;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a legal order as far as one goes, and notes the model's state after each call. */
final class Traces {
  private static final long STEPS_FOR_A_KEY = 300_000;
  private static final long STEPS_FOR_AN_OPERATION = 100;

  private final Spec spec;
  private final Effort effort;
  private final Set<Operation> blocked = new HashSet<>();

  Traces(Spec spec, Effort effort) {
    this.spec = spec;
    this.effort = effort;
  }

  /** Returns the trace of each key up to its first return that no order explains, if any. */
  List<Transition> ofViolation(List<List<Operation>> keys, Oracle oracle) {
    List<List<Operation>> orders = new ArrayList<>();
    for (List<Operation> part : keys) {
      orders.add(longestOrder(part, oracle));
    }
    return of(Orders.merge(orders));
  }

  /** Returns the trace of a legal order. */
  List<Transition> of(List<Operation> order) {
    Map<@Nullable Object, State> states = new HashMap<>();
    List<Transition> trace = new ArrayList<>(order.size());
    for (Operation operation : order) {
      effort.spend(0);
      State state = states.computeIfAbsent(operation.call().key(), key -> spec.start());
      boolean legal = !blocked.contains(operation) && state.apply(operation);
      trace.add(new Transition(operation.call(), legal, state.describe()));
    }
    return Collections.unmodifiableList(trace);
  }

  private List<Operation> longestOrder(List<Operation> part, Oracle oracle) {
    Decision decision = oracle.insist(part);
    Operation first = null;
    // Each round ends at an earlier return. A second is needed where a set fails on two elements.
    while (decision.isViolated()) {
      oracle.allow(STEPS_FOR_A_KEY + STEPS_FOR_AN_OPERATION * part.size(), 12);
      first = Prefixes.firstFailure(decision.operations(), oracle);
      decision = oracle.insist(Prefixes.upTo(part, first.end() - 1));
    }
    List<Operation> order = new ArrayList<>(decision.operations());
    if (first != null && decision.isHeld()) {
      Operation last = first.during(first.end() - 1, first.end());
      blocked.add(last);
      order.add(last);
    }
    return order;
  }
}

package dev.heddle.history.internal.judge;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a call could have returned instead. Each result is proved; some may be missed. */
final class LegalResults {
  private static final int MOST = 8;
  private static final int NEIGHBOURS = 64;
  private static final long STEPS = 100_000;

  private final Spec spec;
  private final Oracle oracle;
  private final Operation culprit;
  private final Set<@Nullable Object> found = new LinkedHashSet<>();

  LegalResults(Spec spec, Oracle oracle, Operation culprit) {
    this.spec = spec;
    this.oracle = oracle;
    this.culprit = culprit;
  }

  /**
   * Reads results off a linearization of the history up to just before the culprit's end. The
   * culprit is not in it, but could come last, and a read anywhere after its start.
   */
  void addFromPrefix(List<Operation> order) {
    int firstSlot = 0;
    for (int i = 0; i < order.size(); i++) {
      firstSlot = order.get(i).end() <= culprit.start() ? i + 1 : firstSlot;
    }
    boolean onlyReads =
        culprit.action() == Action.READ || culprit.action() == Action.READ_TRANSACTION;
    State state = spec.start();
    for (int i = 0; i < order.size(); i++) {
      if (onlyReads && i >= firstSlot && found.size() < MOST - 1) {
        add(state.resultOf(culprit));
      }
      state.apply(order.get(i));
    }
    add(state.resultOf(culprit));
  }

  /** Tries in the culprit's place the values that the operations around it carry. */
  void addByTrial(List<Operation> history) {
    if (!culprit.hasOutput() || culprit.output() instanceof Set<?>) {
      return;
    }
    List<Operation> others = new ArrayList<>(history);
    others.removeIf(operation -> operation.id() == culprit.id());
    Set<@Nullable Object> guesses = new LinkedHashSet<>();
    if (culprit.output() instanceof Boolean answer) {
      guesses.add(!answer);
    }
    guesses.add(spec.start().resultOf(culprit));
    List<Operation> nearest = Orders.sorted(others, this::distance);
    for (Operation other : nearest.subList(0, Math.min(nearest.size(), NEIGHBOURS))) {
      guesses.add(other.output());
      if (other.action() == Action.WRITE
          || other.action() == Action.CAS
          || other.action() == Action.PUT) {
        guesses.add(other.input());
      }
    }
    oracle.allow(STEPS, 0);
    for (Object guess : guesses) {
      boolean isNew = guess != Operation.ANY && !found.contains(guess) && !culprit.accepts(guess);
      if (isNew
          && !(guess instanceof Set<?>)
          && found.size() < MOST
          && history.size() < STEPS
          && !oracle.isSpent()) {
        List<Operation> changed = new ArrayList<>(others);
        changed.add(culprit.returning(guess));
        if (oracle.attempt(Orders.sorted(changed, Operation::start)).isHeld()) {
          found.add(guess);
        }
      }
    }
  }

  List<@Nullable Object> results() {
    return new ArrayList<>(found);
  }

  private int distance(Operation other) {
    return Math.abs(Math.min(other.end(), culprit.end()) - culprit.end())
        + Math.max(other.start() - culprit.end(), 0);
  }

  private void add(@Nullable Object result) {
    if (result != Operation.ANY) {
      found.add(result);
    }
  }
}

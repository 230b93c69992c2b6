package dev.heddle.history.internal.judge;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Cuts a violated history down to a few operations that are in conflict by themselves. */
final class Shrinker {
  // Invariant: the chosen operations and the candidates together are in conflict. The shortest run
  // of candidates that completes the conflict needs its last, which is chosen; the rest are
  // dropped.
  private static final int FIRST_WINDOW = 32;
  private static final int WINDOW_GROWTH = 8;
  private static final long STEPS = 600_000;

  private final Spec spec;
  private final Oracle oracle;
  private final List<Operation> chosen = new ArrayList<>();
  private List<Operation> candidates;
  private List<Operation> conflict;

  private Shrinker(Spec spec, Oracle oracle, Decision violation) {
    this.spec = spec;
    this.oracle = oracle;
    conflict = Orders.sorted(violation.operations(), Operation::start);
    List<Operation> required = new ArrayList<>(conflict);
    required.removeIf(operation -> !operation.isRequired());
    candidates = Orders.sorted(required, operation -> Math.abs(operation.end() - violation.near()));
  }

  /** Returns a violated history, most of whose operations are gone or optional. */
  static List<Operation> shrink(Spec spec, Oracle oracle, Decision violation) {
    oracle.allow(STEPS, 4);
    return new Shrinker(spec, oracle, violation).shrink();
  }

  private List<Operation> shrink() {
    int tooFew = -1;
    for (int window = FIRST_WINDOW; window < candidates.size(); window *= WINDOW_GROWTH) {
      if (suffices(window)) {
        candidates = candidates.subList(0, window);
      } else {
        tooFew = window;
      }
    }
    while (!oracle.isSpent()) {
      int enough = candidates.size();
      while (enough - tooFew > 1 && !oracle.isSpent()) {
        int middle = tooFew < 0 ? 0 : (tooFew + enough) >>> 1;
        if (suffices(middle)) {
          enough = middle;
        } else {
          tooFew = middle;
        }
      }
      if (enough == 0) {
        break;
      }
      chosen.add(candidates.get(enough - 1));
      candidates = candidates.subList(0, enough - 1);
      tooFew = -1;
    }
    return conflict;
  }

  /** Tries the chosen operations with the first {@code count} candidates, and keeps a success. */
  private boolean suffices(int count) {
    BitSet kept = new BitSet();
    int lastEnd = 0;
    for (List<Operation> operations : List.of(chosen, candidates.subList(0, count))) {
      for (Operation operation : operations) {
        kept.set(operation.id());
        lastEnd = Math.max(lastEnd, operation.end());
      }
    }
    if (kept.isEmpty()) {
      return false;
    }
    int horizon = oracle.isRealTime() ? lastEnd : NEVER;
    List<Operation> narrowed = new ArrayList<>();
    for (List<Operation> object : Parts.byObject(conflict, spec)) {
      narrowed.addAll(spec.narrow(object, each -> kept.get(each.id()), horizon));
    }
    boolean violated = oracle.attempt(narrowed).isViolated();
    conflict = violated ? narrowed : conflict;
    return violated;
  }
}

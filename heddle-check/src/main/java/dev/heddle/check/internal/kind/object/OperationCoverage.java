package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Which operations ever finished, in any worker, so that a run that tried nothing cannot pass. */
public final class OperationCoverage {
  private final Set<Operation> returned = ConcurrentHashMap.newKeySet();
  private final Set<Operation> threw = ConcurrentHashMap.newKeySet();

  private volatile boolean sawAnything;
  private volatile @Nullable Shown shown;

  /** The counterexample that was explained last. */
  record Shown(Scenario scenario, boolean isException) {}

  void noteShown(Scenario scenario, boolean isException) {
    shown = new Shown(scenario, isException);
  }

  @Nullable Shown shown() {
    return shown;
  }

  /** Notes whether the calls left anything behind. */
  void noteEffects(History history) {
    List<String> aftermath = history.aftermath();
    if (!sawAnything && aftermath != null && !aftermath.isEmpty()) {
      sawAnything = true;
    }
  }

  /** Tells whether any call blocked, or gave its caller something that could have been wrong. */
  boolean sawAnything() {
    return sawAnything;
  }

  void note(Operation operation, @Nullable Object result) {
    if (!sawAnything && (result == null || !Results.saysNothing(result))) {
      sawAnything = true;
    }
    Set<Operation> set = result instanceof Results.Thrown ? threw : returned;
    if (result != null && !set.contains(operation)) {
      set.add(operation);
    }
  }

  boolean anyReturned() {
    return !returned.isEmpty();
  }

  boolean onlyThrew(Operation operation) {
    return threw.contains(operation) && !returned.contains(operation);
  }

  public boolean finished(Operation operation) {
    return threw.contains(operation) || returned.contains(operation);
  }
}

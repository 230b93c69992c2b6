package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.scenario.Operation;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Which operations ever finished, in any worker, so that a run that tried nothing cannot pass. */
public final class OperationCoverage {
  private final Set<Operation> returned = ConcurrentHashMap.newKeySet();
  private final Set<Operation> threw = ConcurrentHashMap.newKeySet();

  void note(Operation operation, @Nullable Object result) {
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

package dev.heddle.history.internal.search;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An operation follows those that its own process completed before it. */
final class ProgramOrder implements Precedence {
  private static final int NONE = -1;

  private final List<Integer> firsts = new ArrayList<>();
  private final int[] successor;
  // A process is named by its first operation.
  private final int[] process;
  private final int[] predecessorOfPending;

  ProgramOrder(List<Operation> completed, List<Operation> pending) {
    successor = new int[completed.size()];
    process = new int[completed.size()];
    predecessorOfPending = new int[pending.size()];
    Arrays.fill(successor, NONE);
    Map<Object, Integer> latest = new HashMap<>();
    int next = 0;
    for (int i = 0; i <= pending.size(); i++) {
      int until = i < pending.size() ? pending.get(i).start() : NEVER;
      for (; next < completed.size() && completed.get(next).end() <= until; next++) {
        link(latest.put(completed.get(next).call().process(), next), next);
      }
      if (i < pending.size()) {
        predecessorOfPending[i] = latest.getOrDefault(pending.get(i).call().process(), NONE);
      }
    }
  }

  @Override
  public int first(int[] into) {
    for (int i = 0; i < firsts.size(); i++) {
      into[i] = firsts.get(i);
    }
    return firsts.size();
  }

  @Override
  public int advance(int[] frontier, int length, int index, int[] into) {
    int rest = Precedence.copyWithout(frontier, length, index, into);
    int next = successor[frontier[index]];
    return next == NONE ? rest : Precedence.insert(into, rest, next);
  }

  @Override
  public boolean allows(int[] frontier, int length, int pending) {
    int predecessor = predecessorOfPending[pending];
    for (int i = 0; i < length && frontier[i] <= predecessor; i++) {
      if (process[frontier[i]] == process[predecessor]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isIntervalOrder() {
    return false;
  }

  private void link(@Nullable Integer previous, int operation) {
    if (previous == null) {
      firsts.add(operation);
      process[operation] = operation;
    } else {
      successor[previous] = operation;
      process[operation] = process[previous];
    }
  }
}

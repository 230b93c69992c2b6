package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.heap.Staleness;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the variables for which an old write leads to another state than the newest. For the rest,
 * such as a lock's owner that a thread only compares with itself, states need not keep old writes.
 */
final class StaleOptions {
  private final Map<State, Integer> variables = new HashMap<>();
  private final Set<Integer> decisive = new HashSet<>();

  Set<Integer> decisive() {
    return decisive;
  }

  void add(State fork, int variable) {
    if (variable != Staleness.NO_VARIABLE) {
      variables.put(fork, variable);
    }
  }

  /** Looks at a state that has got another edge. */
  void review(State source) {
    Integer variable = variables.isEmpty() ? null : variables.get(source);
    if (variable != null
        && Stream.of(source.targets)
                .filter(Objects::nonNull)
                .mapToLong(target -> target.key)
                .distinct()
                .count()
            > 1) {
      decisive.add(variable);
    }
  }
}

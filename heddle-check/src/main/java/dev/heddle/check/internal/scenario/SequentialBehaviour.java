package dev.heddle.check.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What running an alphabet's calls one at a time showed.
 *
 * @param prefixes the sequences of calls that lead to distinct states, the shortest first
 * @param observers the operations that never changed the state
 * @param symmetric whether no call asked which thread made it
 */
public record SequentialBehaviour(
    Alphabet alphabet, List<List<Call>> prefixes, Set<Operation> observers, boolean symmetric) {
  /** Returns them with no prefix standing for another, and no thread for another. */
  public SequentialBehaviour unreduced() {
    List<List<Call>> all = new ArrayList<>(List.of(List.of()));
    for (int i = 0; all.get(i).size() < Shapes.PREFIX; i++) {
      for (Call call : alphabet.calls()) {
        all.add(Stream.concat(all.get(i).stream(), Stream.of(call)).toList());
      }
    }
    return new SequentialBehaviour(alphabet, all, observers, false);
  }
}

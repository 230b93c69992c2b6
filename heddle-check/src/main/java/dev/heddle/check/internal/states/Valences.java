package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Obstacle;
import dev.heddle.check.internal.model.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that can still be decided from each state of a consensus protocol. */
public final class Valences {
  private static final int MOST_STATES = 100_000;
  private static final int MOST_NODES = 400;

  private final Map<State, Set<String>> reachable = new HashMap<>();

  /**
   * A state in a tree that ends wherever the outcome is settled.
   *
   * @param parent its parent's index, or -1 for the first state
   * @param decisions those that lead here
   * @param thread the thread that took the last of them
   * @param isDraw whether that was a random draw, rather than a step
   */
  public record Node(
      int parent,
      List<Integer> decisions,
      int thread,
      boolean isDraw,
      List<String> values,
      Sequel sequel) {}

  /** What follows a node. */
  public enum Sequel {
    /** At most one value can be decided, so nothing is drawn below it. */
    SETTLED,
    OPEN,
    /** Several values can be decided, but only one after any next step. */
    CRITICAL,
    /** Threads have decided different values. */
    DISAGREEING,
    /** The same state is drawn elsewhere. */
    REPEATED,
    /** The tree is too large to go on. */
    CUT
  }

  private Valences() {}

  /**
   * Returns the tree, parents first; or nothing if the states are too many or cannot be searched.
   *
   * @param decided what threads have decided in the machine's present state
   */
  public static List<Node> treeOf(
      Machine machine, Workload workload, Conditions conditions, Supplier<Set<String>> decided) {
    Map<State, Set<String>> made = new HashMap<>();
    GraphExplorer explorer =
        new GraphExplorer(
            machine, workload, ProgressGoals.NONE, Counters.NONE, 0, Integer.MAX_VALUE);
    explorer.observe(state -> made.put(state, decided.get()));
    try {
      do {
        Ending ending = machine.run(workload, explorer, conditions).ending();
        if (!Set.of(Ending.COMPLETE, Ending.BLOCKED, Ending.REDUNDANT, Ending.FAILED)
                .contains(ending)
            || made.size() > MOST_STATES) {
          return List.of();
        }
      } while (explorer.advance());
    } catch (GraphExplorer.Outdated e) {
      return treeOf(machine, workload, conditions, decided);
    } catch (Obstacle e) {
      return List.of();
    }
    Valences valences = new Valences();
    valences.spread(explorer.graph(), made);
    return made.isEmpty() ? List.of() : valences.unfold(explorer.graph().states().get(0), made);
  }

  private void spread(StateGraph graph, Map<State, Set<String>> made) {
    made.forEach((state, values) -> reachable.put(state, new TreeSet<>(values)));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int number = graph.size() - 1; number >= 0; number--) {
        State state = graph.states().get(number);
        for (int option : optionsOf(state)) {
          grew |= valuesOf(state).addAll(valuesOf(requireNonNull(state.next(option))));
        }
      }
    }
  }

  private List<Node> unfold(State first, Map<State, Set<String>> made) {
    List<State> states = new ArrayList<>(List.of(first));
    Set<State> drawn = new HashSet<>(states);
    List<Node> nodes =
        new ArrayList<>(
            List.of(
                new Node(
                    -1,
                    List.of(),
                    State.NOBODY,
                    false,
                    List.copyOf(valuesOf(first)),
                    sequelOf(first, made))));
    for (int index = 0; index < nodes.size(); index++) {
      State state = states.get(index);
      Node node = nodes.get(index);
      for (int option :
          node.sequel == Sequel.OPEN || node.sequel == Sequel.CRITICAL
              ? optionsOf(state)
              : new int[0]) {
        State next = requireNonNull(state.next(option));
        Sequel sequel = sequelOf(next, made);
        if (sequel == Sequel.OPEN || sequel == Sequel.CRITICAL) {
          sequel =
              !drawn.add(next) ? Sequel.REPEATED : drawn.size() > MOST_NODES ? Sequel.CUT : sequel;
        }
        states.add(next);
        nodes.add(
            new Node(
                index,
                Stream.concat(node.decisions.stream(), Stream.of(option)).toList(),
                state.actor(option),
                state.fork != Fork.THREAD,
                List.copyOf(valuesOf(next)),
                sequel));
      }
    }
    return nodes;
  }

  private Sequel sequelOf(State state, Map<State, Set<String>> made) {
    if (valuesOf(state).size() < 2) {
      return Sequel.SETTLED;
    }
    if (requireNonNull(made.get(state)).size() > 1) {
      return Sequel.DISAGREEING;
    }
    return Arrays.stream(optionsOf(state))
            .allMatch(option -> valuesOf(requireNonNull(state.next(option))).size() < 2)
        ? Sequel.CRITICAL
        : Sequel.OPEN;
  }

  private Set<String> valuesOf(State state) {
    return requireNonNull(reachable.get(state));
  }

  private static int[] optionsOf(State state) {
    return IntStream.range(0, state.targets.length)
        .filter(option -> state.next(option) != null && !state.isSpurious(option))
        .toArray();
  }
}

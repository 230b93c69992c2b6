package dev.heddle.check.internal.states;

import dev.heddle.check.internal.model.Fork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a graph in which an execution can stay for ever: strongly connected components
 * (Tarjan's algorithm, without recursion), less the draws that luck would lead out of them.
 */
final class Components {
  private static final int OUTSIDE = -1;
  private static final int OPEN = -2;

  private final List<State> states;
  private final Edges edges;
  private final int[] component;
  private final int[] order;
  private final int[] lowest;
  private final byte[] nextOption;
  private final List<List<State>> found = new ArrayList<>();
  private int visits;
  private int components;

  /** Finds those that use only these states and edges, and no spurious event. */
  Components(StateGraph graph, Predicate<State> members, Edges edges, boolean chanceIsFair) {
    states = graph.states();
    this.edges = edges;
    component = new int[states.size()];
    order = new int[states.size()];
    lowest = new int[states.size()];
    nextOption = new byte[states.size()];
    Arrays.fill(component, OUTSIDE);
    Deque<List<State>> undecided = new ArrayDeque<>();
    undecided.add(
        states.stream().filter(state -> state.replacement == null && members.test(state)).toList());
    while (!undecided.isEmpty()) {
      for (List<State> part : split(undecided.remove())) {
        if (chanceIsFair && dropLeaks(part)) {
          undecided.add(part.stream().filter(state -> component[state.number] != OUTSIDE).toList());
        } else {
          found.add(part);
        }
      }
    }
  }

  List<List<State>> all() {
    return found;
  }

  /** Tells whether the edge lies on a cycle. */
  boolean isInner(State source, int option) {
    State target = targetOf(source, option);
    return target != null
        && component[source.number] >= 0
        && component[target.number] == component[source.number];
  }

  private @Nullable State targetOf(State source, int option) {
    return source.targets[option] != null && !source.isSpurious(option) && edges.has(source, option)
        ? source.next(option)
        : null;
  }

  private boolean dropLeaks(List<State> part) {
    boolean leaked = false;
    for (State state : part) {
      for (int option = 0; state.fork == Fork.CHANCE && option < state.targets.length; option++) {
        if (!isInner(state, option)) {
          component[state.number] = OUTSIDE;
          leaked = true;
        }
      }
    }
    return leaked;
  }

  private List<List<State>> split(List<State> members) {
    for (State state : members) {
      component[state.number] = OPEN;
      order[state.number] = 0;
    }
    List<List<State>> parts = new ArrayList<>();
    Deque<State> path = new ArrayDeque<>();
    Deque<State> unplaced = new ArrayDeque<>();
    for (State root : members) {
      if (order[root.number] == 0) {
        visit(root, path, unplaced);
      }
      while (!path.isEmpty()) {
        State state = path.element();
        if (nextOption[state.number] < state.targets.length) {
          follow(state, targetOf(state, nextOption[state.number]++), path, unplaced);
          continue;
        }
        path.pop();
        if (lowest[state.number] == order[state.number]) {
          close(state, unplaced, parts);
        } else {
          int parent = path.element().number;
          lowest[parent] = Math.min(lowest[parent], lowest[state.number]);
        }
      }
    }
    return parts;
  }

  private void follow(
      State source, @Nullable State target, Deque<State> path, Deque<State> unplaced) {
    if (target == null || component[target.number] != OPEN) {
      return;
    }
    if (order[target.number] == 0) {
      visit(target, path, unplaced);
    } else {
      lowest[source.number] = Math.min(lowest[source.number], order[target.number]);
    }
  }

  private void visit(State state, Deque<State> path, Deque<State> unplaced) {
    order[state.number] = ++visits;
    lowest[state.number] = visits;
    nextOption[state.number] = 0;
    path.push(state);
    unplaced.push(state);
  }

  private void close(State root, Deque<State> unplaced, List<List<State>> parts) {
    if (unplaced.element().number == root.number && !leadsToItself(root)) {
      component[unplaced.pop().number] = OUTSIDE;
      return;
    }
    List<State> part = new ArrayList<>();
    while (component[root.number] == OPEN) {
      part.add(unplaced.element());
      component[unplaced.pop().number] = components;
    }
    components++;
    parts.add(part);
  }

  private boolean leadsToItself(State state) {
    for (int option = 0; option < state.targets.length; option++) {
      State target = targetOf(state, option);
      if (target != null && target.number == state.number) {
        return true;
      }
    }
    return false;
  }
}

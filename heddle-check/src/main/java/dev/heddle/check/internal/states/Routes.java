package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.model.Lasso;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Finds ways through a graph that are easy to read: few switches, then few steps. */
final class Routes {
  private static final int SWITCH_COST = 6;
  private static final int SPURIOUS_COST = 60;

  /** Beyond this, the way by which a state was found will do. */
  private static final int MOST_STATES_FOR_A_STEM = 300_000;

  /** An edge that was taken, and those before it. */
  record Hop(@Nullable Hop previous, State source, int option, int cost) {
    State target() {
      return requireNonNull(source.next(option));
    }

    /** Returns the hops up to and with this one. */
    List<Hop> route() {
      List<Hop> hops = new ArrayList<>();
      for (Hop hop = this; hop != null; hop = hop.previous) {
        hops.add(hop);
      }
      Collections.reverse(hops);
      return hops;
    }
  }

  private Routes() {}

  /** Returns decisions that lead from the start to exactly this state. */
  static List<Integer> stemTo(StateGraph graph, State end) {
    Hop last = null;
    if (end.parent != null && graph.size() <= MOST_STATES_FOR_A_STEM) {
      State root = end;
      while (root.parent != null) {
        root = root.parent;
      }
      last =
          cheapest(
              root,
              State.NOBODY,
              Routes::isExact,
              (source, option) -> requireNonNull(source.next(option)).number == end.number);
    }
    return last == null ? byParents(end) : last.route().stream().map(Hop::option).toList();
  }

  static List<Integer> byParents(State end) {
    List<Integer> decisions = new ArrayList<>();
    for (State step = end; step.parent != null; step = step.parent) {
      decisions.add((int) step.parentOption);
    }
    Collections.reverse(decisions);
    return decisions;
  }

  /**
   * Returns the last hop of the cheapest way over {@code usable} edges to one of {@code wanted}.
   */
  static @Nullable Hop cheapest(State start, int lastActor, Edges usable, Edges wanted) {
    PriorityQueue<Hop> open = new PriorityQueue<>(Comparator.comparingInt(Hop::cost));
    BitSet settled = new BitSet();
    expand(null, start, lastActor, usable, open);
    for (Hop hop = open.poll(); hop != null; hop = open.poll()) {
      if (wanted.has(hop.source, hop.option)) {
        return hop;
      }
      int actor = hop.source.actor(hop.option);
      int place = hop.target().number * (State.MAX_THREADS + 1) + actor + 1;
      if (!settled.get(place)) {
        settled.set(place);
        expand(hop, hop.target(), actor, usable, open);
      }
    }
    return null;
  }

  static boolean isExact(State source, int option) {
    return (source.exact >>> option & 1) != 0
        && requireNonNull(source.targets[option]).replacement == null;
  }

  private static void expand(
      @Nullable Hop last, State state, int lastActor, Edges usable, Queue<Hop> open) {
    for (int option = 0; option < state.targets.length; option++) {
      if (state.targets[option] != null && usable.has(state, option)) {
        int cost =
            1
                + (state.actor(option) == lastActor ? 0 : SWITCH_COST)
                + (state.isSpurious(option) ? SPURIOUS_COST : 0);
        open.add(new Hop(last, state, option, cost + (last == null ? 0 : last.cost)));
      }
    }
  }

  /** Returns the lasso that follows {@code stem} and then {@code rest}. */
  static Lasso lasso(
      Lasso.Kind kind, Property property, int victim, List<Integer> stem, List<Hop> rest) {
    List<Integer> decisions = new ArrayList<>(stem);
    rest.forEach(hop -> decisions.add(hop.option()));
    return new Lasso(kind, property, victim, decisions, stem.size());
  }
}

package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.model.Lasso;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a lock's graph for a thread that enters ahead of one that was waiting before it began. A
 * thread is past its doorway once it is blocked, or on a cycle of its own steps.
 */
final class Overtaking {
  private Overtaking() {}

  static @Nullable Lasso find(StateGraph graph, ProgressGoals goals) {
    for (int victim = 0; victim < graph.threads(); victim++) {
      List<State> waiting = waiting(graph, victim);
      for (int rival = 0; rival < graph.threads(); rival++) {
        Lasso lasso = rival == victim ? null : find(graph, goals, waiting, victim, rival);
        if (lasso != null) {
          return lasso;
        }
      }
    }
    return null;
  }

  /** Returns the states in which a thread waits in a call, the nearest first. */
  private static List<State> waiting(StateGraph graph, int thread) {
    List<State> waiting = new ArrayList<>();
    new Components(
            graph,
            state -> state.isInCall(thread),
            (source, option) -> source.actor(option) == thread && !source.completes(option),
            false)
        .all()
        .forEach(waiting::addAll);
    graph.states().stream()
        .filter(
            state -> state.replacement == null && state.isInCall(thread) && state.isBlocked(thread))
        .forEach(waiting::add);
    waiting.sort(
        Comparator.comparingInt((State state) -> state.depth)
            .thenComparingInt(state -> state.number));
    return waiting;
  }

  private static @Nullable Lasso find(
      StateGraph graph, ProgressGoals goals, List<State> waiting, int victim, int rival) {
    Edges stillWaits =
        (source, option) -> source.actor(option) != victim || !source.completes(option);
    Edges overtakes =
        (source, option) ->
            source.actor(option) == rival
                && source.completes(option)
                && requireNonNull(source.next(option)).call(rival) == CallNumbers.INSIDE
                // A way in that is a single step begins and ends on the edge that picks it.
                && goals.goesBefore(
                    source.call(victim),
                    source.isInCall(rival) ? source.call(rival) : goals.callPickedBy(option));

    BitSet pastDoorway = new BitSet();
    BitSet fruitless = new BitSet();
    for (State waits : waiting) {
      // The victim stays past its doorway, also where it could now go on: the rival may begin only
      // then.
      State start =
          firstFrom(
              waits,
              stillWaits,
              pastDoorway,
              state ->
                  state.call(rival) == CallNumbers.NONE
                      && firstFrom(state, stillWaits, fruitless, source -> has(source, overtakes))
                          != null);
      if (start != null) {
        List<Integer> stem = new ArrayList<>(Routes.stemTo(graph, waits));
        if (start.number != waits.number) {
          Edges arrives =
              (source, option) -> requireNonNull(source.next(option)).number == start.number;
          requireNonNull(Routes.cheapest(waits, victim, stillWaits, arrives))
              .route()
              .forEach(hop -> stem.add(hop.option()));
        }
        Routes.Hop last = requireNonNull(Routes.cheapest(start, victim, stillWaits, overtakes));
        return Routes.lasso(
            Lasso.Kind.OVERTAKING, Property.FIRST_COME_FIRST_SERVED, victim, stem, last.route());
      }
    }
    return null;
  }

  private static boolean has(State source, Edges wanted) {
    return IntStream.range(0, source.targets.length)
        .anyMatch(option -> source.next(option) != null && wanted.has(source, option));
  }

  /** Returns the nearest state that is wanted, leaving out those that earlier calls have seen. */
  private static @Nullable State firstFrom(
      State start, Edges usable, BitSet seen, Predicate<State> wanted) {
    Deque<State> open = new ArrayDeque<>(seen.get(start.number) ? List.of() : List.of(start));
    seen.set(start.number);
    for (State state = open.poll(); state != null; state = open.poll()) {
      if (wanted.test(state)) {
        return state;
      }
      for (int option = 0; option < state.targets.length; option++) {
        State target = state.next(option);
        if (target != null && usable.has(state, option) && !seen.get(target.number)) {
          seen.set(target.number);
          open.add(target);
        }
      }
    }
    return null;
  }
}

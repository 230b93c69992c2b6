package dev.heddle.check.internal.judge;

import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Looks for a sequential order of a history's calls that the specification agrees with. */
final class Linearizer {
  private static final int MOST_ORDERS_SHOWN = 8;

  private final Specification specification;
  private final Scenario scenario;
  private final History history;

  Linearizer(Specification specification, Scenario scenario, History history) {
    this.specification = specification;
    this.scenario = scenario;
    this.history = history;
  }

  /** Tells whether some order explains the results. A pending call may have taken effect. */
  boolean isLinearizable(long[] precedence) {
    specification.tidy();
    return search(specification.initial, precedence, history.pending(), true, state -> true);
  }

  /**
   * Tells whether the returned calls can run in some order without blocking, whatever they give.
   */
  boolean hasOrder(long[] precedence) {
    return search(specification.initial, precedence, history.pending(), false, state -> true);
  }

  /** Tells whether, after some order of the returned calls, each pending call would block too. */
  boolean justifiesBlocking(long[] precedence, boolean explainingResults) {
    return search(specification.initial, precedence, 0, explainingResults, this::blocksAllPending);
  }

  /** Tells whether, in some order that keeps {@code precedence}, {@code call} has such a result. */
  boolean canGive(int call, long[] precedence, Predicate<Object> wanted) {
    return canGive(specification.initial, call, precedence, wanted);
  }

  /** Returns, for each order that keeps {@code precedence}, where it departs from the history. */
  List<String> deadEnds(long[] precedence) {
    List<String> ends = new ArrayList<>();
    collectDeadEnds(specification.initial, precedence, ends);
    if (ends.size() > MOST_ORDERS_SHOWN) {
      int more = ends.size() - MOST_ORDERS_SHOWN;
      ends.subList(MOST_ORDERS_SHOWN, ends.size()).clear();
      ends.add("and likewise in " + Text.count(more, "more order"));
    }
    return ends;
  }

  private boolean search(
      Specification.State state,
      long[] precedence,
      long optional,
      boolean explainingResults,
      Predicate<Specification.State> atEnd) {
    if ((history.returned() & ~state.made) == 0) {
      return atEnd.test(state);
    }
    for (long rest = ready(state, precedence, history.returned() | optional);
        rest != 0;
        rest &= rest - 1) {
      Specification.State next = specification.after(state, Long.numberOfTrailingZeros(rest));
      if (next.result != null
          && (!explainingResults || agrees(next))
          && search(next, precedence, optional, explainingResults, atEnd)) {
        return true;
      }
    }
    return false;
  }

  private boolean canGive(
      Specification.State state, int call, long[] precedence, Predicate<Object> wanted) {
    for (long rest = ready(state, precedence, history.returned() | history.pending());
        rest != 0;
        rest &= rest - 1) {
      Specification.State next = specification.after(state, Long.numberOfTrailingZeros(rest));
      if (next.result != null
          && (next.call == call
              ? wanted.test(next.result)
              : canGive(next, call, precedence, wanted))) {
        return true;
      }
    }
    return false;
  }

  private void collectDeadEnds(Specification.State state, long[] precedence, List<String> ends) {
    for (long rest = ready(state, precedence, history.returned() | history.pending());
        rest != 0;
        rest &= rest - 1) {
      Specification.State next = specification.after(state, Long.numberOfTrailingZeros(rest));
      Object actual = history.result(next.call);
      if (next.result != null && agrees(next)) {
        collectDeadEnds(next, precedence, ends);
      } else if (actual != null) {
        Deque<String> before = new ArrayDeque<>();
        for (Specification.State step = state; step.parent != null; step = step.parent) {
          before.addFirst(name(step.call));
        }
        ends.add(
            "%s, %s would %s, but it %s"
                .formatted(
                    before.isEmpty() ? "going first" : "after " + String.join(", ", before),
                    name(next.call),
                    Specification.describe(next.result),
                    Results.describe(actual, "s")));
      }
    }
  }

  private boolean agrees(Specification.State state) {
    Object actual = history.result(state.call);
    return actual == null || actual.equals(state.result);
  }

  private boolean blocksAllPending(Specification.State state) {
    for (long rest = history.pending(); rest != 0; rest &= rest - 1) {
      if (specification.after(state, Long.numberOfTrailingZeros(rest)).result != null) {
        return false;
      }
    }
    return true;
  }

  /** Returns those of {@code candidates} that may come next. */
  private static long ready(Specification.State state, long[] precedence, long candidates) {
    long ready = 0;
    for (long rest = candidates & ~state.made; rest != 0; rest &= rest - 1) {
      if ((precedence[Long.numberOfTrailingZeros(rest)] & ~state.made) == 0) {
        ready |= Long.lowestOneBit(rest);
      }
    }
    return ready;
  }

  /** Names a call, with its thread if another thread makes one that reads the same. */
  private String name(int index) {
    Scenario.Entry entry = scenario.get(index);
    boolean ambiguous =
        scenario.entries().stream()
            .anyMatch(
                other -> other.thread() != entry.thread() && other.call().equals(entry.call()));
    return (ambiguous ? "T" + (entry.thread() + 1) + "'s " : "") + entry.call();
  }
}

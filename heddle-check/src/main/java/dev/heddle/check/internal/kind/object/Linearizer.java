package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks for a sequential order of a history's calls that the specification agrees with. */
final class Linearizer {
  private static final int MOST_ORDERS_SHOWN = 8;

  private final Specification specification;
  private final Scenario scenario;
  private final History history;

  /**
   * Whether the search also lets two calls take effect together. It does once it has failed
   * without.
   */
  private boolean pairing;

  /** The returned calls that an order need not have. */
  private long excused;

  Linearizer(Specification specification, Scenario scenario, History history) {
    this.specification = specification;
    this.scenario = scenario;
    this.history = history;
  }

  /** Tells whether some order explains the results. A pending call may have taken effect. */
  boolean isLinearizable(long[] precedence) {
    specification.tidy();
    return exists(
        () ->
            search(
                specification.initial,
                precedence,
                history.pending(),
                true,
                state -> departureAfterwards(state) < 0));
  }

  /** Returns the call that leaves something else behind than in this whole order, or -1. */
  private int departureAfterwards(Specification.State last) {
    List<String> actual = history.aftermath();
    return actual == null || last.aftermath == null
        ? -1
        : Aftermath.firstDifference(last.aftermath, actual);
  }

  private String describeAfterwards(Specification.State last, int call) {
    String expected = Aftermath.partOf(requireNonNull(last.aftermath), call, "");
    String actual = Aftermath.partOf(requireNonNull(history.aftermath()), call, "");
    return "in the order %s, %s would %s"
        .formatted(
            namesUpTo(last),
            scenario.placeOf(call),
            expected.isEmpty()
                ? "not " + actual + ", but it does"
                : expected
                    + (actual.isEmpty() ? ", but it does not" : ", but it is seen to " + actual));
  }

  /** As {@link #isLinearizable}, but the order may leave out these calls. */
  boolean isLinearizableWithout(long calls, long[] precedence) {
    excused = calls;
    boolean found =
        calls != 0
            && isLinearizable(Arrays.stream(precedence).map(earlier -> earlier & ~calls).toArray());
    excused = 0;
    return found;
  }

  /**
   * Tells whether the returned calls can run in some order without blocking, whatever they give.
   */
  boolean hasOrder(long[] precedence) {
    return exists(
        () -> search(specification.initial, precedence, history.pending(), false, state -> true));
  }

  /** Tells whether, after some order of the returned calls, each pending call would block too. */
  boolean justifiesBlocking(long[] precedence, boolean explainingResults) {
    return exists(
        () ->
            search(
                specification.initial, precedence, 0, explainingResults, this::blocksAllPending));
  }

  /** Tells whether, in some order that keeps {@code precedence}, {@code call} has such a result. */
  boolean canGive(int call, long[] precedence, Predicate<Object> wanted) {
    return exists(() -> canGive(specification.initial, call, precedence, wanted));
  }

  /** Returns, for each order that keeps {@code precedence}, where it departs from the history. */
  List<String> deadEnds(long[] precedence) {
    List<String> ends = new ArrayList<>();
    pairing = true;
    collectDeadEnds(specification.initial, precedence, ends);
    if (ends.size() > MOST_ORDERS_SHOWN) {
      int more = ends.size() - MOST_ORDERS_SHOWN;
      ends.subList(MOST_ORDERS_SHOWN, ends.size()).clear();
      ends.add("and likewise in " + Text.count(more, "more order"));
    }
    return ends;
  }

  private boolean exists(BooleanSupplier search) {
    pairing = false;
    if (search.getAsBoolean()) {
      return true;
    }
    pairing = true;
    return search.getAsBoolean();
  }

  private boolean search(
      Specification.State state,
      long[] precedence,
      long optional,
      boolean explainingResults,
      Predicate<Specification.State> atEnd) {
    if ((history.returned() & ~excused & ~state.made) == 0) {
      return atEnd.test(state);
    }
    return anyNext(
        state,
        ready(state, precedence, (history.returned() & ~excused) | optional),
        next ->
            next.result != null
                && (!explainingResults || departure(next) == null)
                && search(next, precedence, optional, explainingResults, atEnd));
  }

  private boolean canGive(
      Specification.State state, int call, long[] precedence, Predicate<Object> wanted) {
    return anyNext(
        state,
        ready(state, precedence, history.returned() | history.pending()),
        next ->
            next.result != null
                && ((next.made >>> call & 1) != 0
                    ? wanted.test(
                        requireNonNull(
                            (next.call == call ? next : requireNonNull(next.parent)).result))
                    : canGive(next, call, precedence, wanted)));
  }

  /** Tests the states that one of the {@code ready} calls leads to, and then those that two do. */
  private boolean anyNext(
      Specification.State state, long ready, Predicate<Specification.State> test) {
    for (long rest = ready; rest != 0; rest &= rest - 1) {
      if (test.test(specification.after(state, Long.numberOfTrailingZeros(rest)))) {
        return true;
      }
    }
    return pairing && anyPair(state, ready, test);
  }

  private boolean anyPair(
      Specification.State state, long ready, Predicate<Specification.State> test) {
    for (long firsts = ready; firsts != 0; firsts &= firsts - 1) {
      for (long seconds = ready; seconds != 0; seconds &= seconds - 1) {
        Specification.State next =
            specification.afterPair(
                state, Long.numberOfTrailingZeros(firsts), Long.numberOfTrailingZeros(seconds));
        if (next != null && test.test(next)) {
          return true;
        }
      }
    }
    return false;
  }

  private void collectDeadEnds(Specification.State state, long[] precedence, List<String> ends) {
    anyNext(
        state,
        ready(state, precedence, history.returned() | history.pending()),
        next -> {
          Specification.State wrong = departure(next);
          if (wrong != null) {
            ends.add(
                "%s, %s would %s, but it %s"
                    .formatted(
                        state.parent == null ? "going first" : "after " + namesUpTo(state),
                        name(wrong.call)
                            + (next.closesPair()
                                ? ", meeting "
                                    + name(
                                        Long.numberOfTrailingZeros(
                                            next.made & ~state.made & ~(1L << wrong.call)))
                                    + ","
                                : ""),
                        Specification.describe(wrong.result),
                        Results.describe(requireNonNull(history.result(wrong.call)), "s")));
          } else if (departureAfterwards(next) >= 0) {
            ends.add(describeAfterwards(next, departureAfterwards(next)));
          } else if (next.result != null) {
            collectDeadEnds(next, precedence, ends);
          }
          return false;
        });
  }

  private String namesUpTo(Specification.State state) {
    Specification.State parent = requireNonNull(state.parent);
    return (parent.parent == null ? "" : namesUpTo(parent) + (state.closesPair() ? " with " : ", "))
        + name(state.call);
  }

  /** Returns the state of the last call, or of its partner, if that returned something else. */
  private Specification.@Nullable State departure(Specification.State state) {
    Object actual = history.result(state.call);
    if (actual != null && !actual.equals(state.result)) {
      return state;
    }
    return state.closesPair() ? departure(requireNonNull(state.parent)) : null;
  }

  private boolean blocksAllPending(Specification.State state) {
    for (long rest = history.pending(); rest != 0; rest &= rest - 1) {
      if (specification.after(state, Long.numberOfTrailingZeros(rest)).result != null) {
        return false;
      }
    }
    return !anyPair(state, history.pending(), met -> true);
  }

  /** Returns those of {@code candidates} that may come next. */
  static long ready(Specification.State state, long[] precedence, long candidates) {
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

package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Lasso;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Searches a graph of states for the executions that the progress properties forbid. */
public final class Progress {
  // Each property forbids a kind of cycle. Lock-freedom forbids one in which no call returns,
  // wait-freedom one in which some thread takes steps and does not return, and so on. So the
  // search removes the edges that such a cycle cannot have, and looks at the strongly connected
  // components that are left. For a property that assumes a fair scheduler, the cycle must also
  // give each thread a turn.
  //
  // The graph may have merged states that differ, so a cycle in it is only a candidate. Each is
  // run on the real code before it counts.

  private static final List<Property> WEAKEST_FIRST =
      List.of(
          Property.DEADLOCK_FREE,
          Property.OBSTRUCTION_FREE,
          Property.LOCK_FREE,
          Property.STARVATION_FREE,
          Property.WAIT_FREE);

  /** The most loops to try for one property and thread, if those before did not repeat. */
  private static final int MOST_ATTEMPTS = 6;

  private static final Comparator<State> NEAREST =
      Comparator.comparing((State state) -> state.fork != Fork.THREAD)
          .thenComparingInt(state -> state.depth)
          .thenComparingInt(state -> state.number);

  private final StateGraph graph;
  private final ProgressGoals goals;
  private final boolean endless;

  /** Edges of loops that did not repeat, each as its source's number and its option. */
  private final Set<Long> distrusted = new HashSet<>();

  private boolean unconfirmed;

  /** Runs a lasso, and says what it showed. */
  @FunctionalInterface
  public interface Trial {
    Answer run(Lasso lasso);
  }

  /** What running a lasso showed. */
  public enum Answer {
    VIOLATION,
    /** It runs as the graph says, but may: a call waits that would also wait in sequence. */
    ALLOWED,
    /** It does not run as the graph says, for the abstraction left out something that matters. */
    SPURIOUS
  }

  public Progress(StateGraph graph, ProgressGoals goals, boolean endless) {
    this.graph = graph;
    this.goals = goals;
    this.endless = endless;
  }

  /** Tells whether the graph has a bad cycle that could be neither confirmed nor ruled out. */
  public boolean isUnconfirmed() {
    return unconfirmed;
  }

  /** Offers lassos to {@code trial}, and tells whether one was a violation. */
  public boolean findViolation(Trial trial, boolean withLivelocks) {
    for (Property property : WEAKEST_FIRST) {
      // Where calls are finitely many, a fair cycle is for the workload's own judge.
      boolean applies = goals.properties().contains(property) && (endless || !isFair(property));
      for (int thread = 0; applies && thread < graph.threads(); thread++) {
        if (findStuck(property, thread, trial) || findLoop(property, thread, trial)) {
          return true;
        }
      }
    }
    if (!endless && withLivelocks && findLoop(Property.DEADLOCK_FREE, State.NOBODY, trial)) {
      return true;
    }
    Lasso overtaking =
        goals.properties().contains(Property.FIRST_COME_FIRST_SERVED)
            ? Overtaking.find(graph, goals)
            : null;
    Answer answer = overtaking == null ? Answer.ALLOWED : trial.run(overtaking);
    unconfirmed |= answer == Answer.SPURIOUS;
    return answer == Answer.VIOLATION;
  }

  /** Tells whether each of these calls can be completed again and again. */
  public boolean canRecur(long calls) {
    Components cycles = new Components(graph, state -> true, (source, option) -> true, false);
    long recurring = 0;
    for (List<State> part : cycles.all()) {
      for (State state : part) {
        for (int thread = 0; thread < graph.threads(); thread++) {
          recurring |= state.isInCall(thread) ? 1L << state.call(thread) : 0;
        }
      }
    }
    return (calls & ~recurring) == 0;
  }

  private static boolean isFair(Property property) {
    return property == Property.DEADLOCK_FREE || property == Property.STARVATION_FREE;
  }

  private boolean isAtStake(Property property, State state, int thread) {
    return thread == State.NOBODY
        || (state.isInCall(thread)
            && (property == Property.DEADLOCK_FREE || goals.concerns(state.call(thread))));
  }

  private boolean findStuck(Property property, int thread, Trial trial) {
    State stuck = null;
    for (State state : graph.states()) {
      boolean isStuck =
          state.isBlocked(thread)
              && !state.expires
              && isAtStake(property, state, thread)
              && (!isFair(property)
                  || (allAreBlocked(state) && !goals.mayWait(state.call(thread))));
      stuck = isStuck && (stuck == null || state.depth < stuck.depth) ? state : stuck;
    }
    if (stuck == null) {
      return false;
    }
    Answer answer =
        trial.run(
            Routes.lasso(
                Lasso.Kind.STUCK, property, thread, Routes.stemTo(graph, stuck), List.of()));
    unconfirmed |= answer == Answer.SPURIOUS;
    return answer == Answer.VIOLATION;
  }

  private boolean allAreBlocked(State state) {
    return IntStream.range(0, graph.threads())
        .allMatch(thread -> state.call(thread) == CallNumbers.NONE || state.isBlocked(thread));
  }

  private boolean findLoop(Property property, int thread, Trial trial) {
    Edges allowed =
        switch (property) {
          case OBSTRUCTION_FREE ->
              (source, option) -> source.actor(option) == thread && !source.completes(option);
          case DEADLOCK_FREE, LOCK_FREE -> (source, option) -> !source.completes(option);
          default ->
              (source, option) -> source.actor(option) != thread || !source.completes(option);
        };
    Edges trusted =
        (source, option) ->
            allowed.has(source, option)
                && (distrusted.isEmpty() || !distrusted.contains(idOf(source, option)));
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Answer answer =
          tryEach(
              new Components(graph, state -> isAtStake(property, state, thread), trusted, true),
              property,
              thread,
              trial);
      if (answer != Answer.SPURIOUS) {
        return answer == Answer.VIOLATION;
      }
      unconfirmed = true;
    }
    return false;
  }

  private Answer tryEach(Components cycles, Property property, int thread, Trial trial) {
    List<Map.Entry<State, List<Edges>>> candidates = new ArrayList<>();
    for (List<State> part : cycles.all()) {
      State entry = Collections.min(part, NEAREST);
      List<Edges> needs = needsOf(property, thread, entry);
      if (needs.stream().allMatch(need -> has(cycles, part, need))) {
        unconfirmed |= entry.expires;
        if (!entry.expires) {
          candidates.add(Map.entry(entry, needs));
        }
      }
    }
    candidates.sort(Map.Entry.comparingByKey(NEAREST));
    for (Map.Entry<State, List<Edges>> candidate : candidates) {
      State entry = candidate.getKey();
      List<Routes.Hop> loop = loopThrough(cycles, entry, candidate.getValue());
      // Most loops of finitely many calls are allowed waits, for which any way there will do.
      Answer answer =
          trial.run(Routes.lasso(Lasso.Kind.LOOP, property, thread, Routes.byParents(entry), loop));
      if (answer == Answer.VIOLATION) {
        trial.run(
            Routes.lasso(Lasso.Kind.LOOP, property, thread, Routes.stemTo(graph, entry), loop));
      } else if (answer == Answer.SPURIOUS) {
        loop.stream()
            .filter(hop -> !Routes.isExact(hop.source(), hop.option()))
            .forEach(hop -> distrusted.add(idOf(hop.source(), hop.option())));
      }
      if (answer != Answer.ALLOWED) {
        return answer;
      }
    }
    return Answer.ALLOWED;
  }

  /** Returns the kinds of edge of which a loop must have one each, to break the property. */
  private List<Edges> needsOf(Property property, int victim, State entry) {
    List<Edges> needs = new ArrayList<>();
    if (!isFair(property)) {
      needs.add((source, option) -> source.actor(option) == victim);
      return needs;
    }
    needs.add((source, option) -> true);
    // Weak fairness: a thread must move unless it is blocked, or free to stop, now and then.
    for (int thread :
        IntStream.range(0, entry.fork == Fork.THREAD ? graph.threads() : 0).toArray()) {
      needs.add(
          (source, option) ->
              source.actor(option) == thread
                  || source.isBlocked(thread)
                  || source.call(thread) == CallNumbers.NONE);
    }
    if (victim != State.NOBODY && goals.mayWait(entry.call(victim))) {
      needs.add(
          (source, option) ->
              source.completes(option) && source.call(source.actor(option)) == entry.call(victim));
    }
    return needs;
  }

  private static boolean has(Components cycles, List<State> part, Edges need) {
    for (State state : part) {
      for (int option = 0; option < state.targets.length; option++) {
        if (cycles.isInner(state, option) && need.has(state, option)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Routes.Hop> loopThrough(Components cycles, State entry, List<Edges> needs) {
    List<Routes.Hop> loop = new ArrayList<>();
    List<Edges> unmet = new ArrayList<>(needs);
    State at = entry;
    int actor = State.NOBODY;
    while (!unmet.isEmpty() || at.number != entry.number) {
      Edges wanted =
          unmet.isEmpty()
              ? (source, option) -> requireNonNull(source.next(option)).number == entry.number
              : (source, option) -> unmet.stream().anyMatch(need -> need.has(source, option));
      Routes.Hop last = requireNonNull(Routes.cheapest(at, actor, cycles::isInner, wanted));
      loop.addAll(last.route());
      unmet.removeIf(need -> need.has(last.source(), last.option()));
      at = last.target();
      actor = last.source().actor(last.option());
    }
    return loop;
  }

  private static long idOf(State source, int option) {
    return (long) source.number * Long.SIZE + option;
  }
}

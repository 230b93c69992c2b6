package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Workload;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the graph of states, the nearest states first. */
public final class GraphExplorer extends StateStrategy {
  // Progress is a matter of cycles, so this search must keep every edge. It cannot drop one for
  // being equivalent to another order, as Dpor does, except where AmpleSets and Symmetry allow it.
  //
  // The JVM cannot copy a stack, so a state cannot be stored and resumed. Instead each execution
  // replays the shortest known route to a state that has an untried option, takes that option, and
  // goes on for as long as it meets new states.
  //
  // The search has two phases. In the first only thread 0 is preempted, and the others run their
  // calls to the end. That part of the graph is small, and has most of the bad cycles, such as
  // that of a thread whose compare-and-set another thread spoils again and again.

  /** How far an execution may run ahead of the nearest state that is still open. */
  private static final int LEAD = 24;

  private static final int RECHECK_EVERY = 32;
  private static final int WORDS_PER_STEP = 8;

  private final StateGraph graph = new StateGraph();
  private final ProgressGoals goals;
  private final StateHash digest;
  private final AmpleSets ampleSets;
  private final Symmetry symmetry;
  private final StaleOptions staleOptions = new StaleOptions();
  private final int sizeLimit;
  private final Set<Long> places = new HashSet<>();
  private final List<ArrayDeque<State>> open = new ArrayList<>();

  private int nearest;

  private @Nullable Consumer<State> observer;

  /** Whether only the first thread is preempted. That small part has most of the bad cycles. */
  private boolean restricted = true;

  private boolean refusedCall;
  private int executions;
  private @Nullable State deepest;

  private @Nullable State start;
  private final Route route = new Route();
  private int cursor;

  /** The decisions of the present execution after its route. */
  private final List<Integer> sequel = new ArrayList<>();

  /** The edge that is being taken. */
  private @Nullable State from;

  private int option;
  private int callsEndedBefore;

  /**
   * Prepares a search in which no call that enlarges the subject begins above {@code sizeLimit}.
   */
  public GraphExplorer(
      Machine machine,
      Workload workload,
      ProgressGoals goals,
      Counters counters,
      int widestGap,
      int sizeLimit) {
    super(machine, workload);
    this.goals = goals;
    this.sizeLimit = sizeLimit;
    digest = new StateHash(counters, widestGap);
    ampleSets = new AmpleSets(machine);
    symmetry = new Symmetry(goals);
  }

  /** Makes it leave out no edge at all, and name each new state while the machine is in it. */
  void observe(Consumer<State> newObserver) {
    observer = newObserver;
  }

  public StateGraph graph() {
    return graph;
  }

  /** Returns the places in the code that threads were seen at. */
  public Set<Long> places() {
    return places;
  }

  /** Returns what reading states has cost so far, in steps. */
  public long costOfStates() {
    return digest.words() / WORDS_PER_STEP;
  }

  /** Returns the variables for which it matters which write is read or followed. */
  Set<Integer> decisiveVariables() {
    return staleOptions.decisive();
  }

  public boolean refusedCall() {
    return refusedCall;
  }

  public boolean isRestricted() {
    return restricted;
  }

  public int depth() {
    return deepest == null ? 0 : deepest.depth;
  }

  public List<Integer> decisionsToDeepest() {
    return Routes.byParents(requireNonNull(deepest));
  }

  /** Returns the decisions of a short execution that ends as the last one did. */
  public List<Integer> decisionsToEnd() {
    List<Integer> decisions = new ArrayList<>();
    if (machine.ordering.rules().judgesOrder()) {
      // A shorter route to the same state may have more happens-before, and so no violation.
      IntStream.range(0, cursor).forEach(step -> decisions.add(route.option(step)));
      decisions.addAll(sequel);
    } else if (from != null) {
      decisions.addAll(Routes.stemTo(graph, from));
      decisions.add(option);
    }
    return decisions;
  }

  /** Tells whether the last execution came as far as the state that it was to go on from. */
  public boolean reachedItsStart() {
    return start == null || from != null;
  }

  /** Prepares the next execution. Returns false if every option of every state has been tried. */
  public boolean advance() {
    executions++;
    if (from != null && from.targets[option] == null) {
      ampleSets.review(from);
    }
    ampleSets.reopen(graph, this::enqueue);
    while (true) {
      for (; nearest < open.size(); nearest++) {
        for (ArrayDeque<State> states = open.get(nearest); !states.isEmpty(); states.remove()) {
          if (eligible(states.element()) != 0) {
            aimAt(states.element());
            return true;
          }
        }
      }
      if (!restricted) {
        return false;
      }
      restricted = false;
      graph.states().stream().filter(state -> state.untried != 0).forEach(this::enqueue);
    }
  }

  @Override
  public void begin() {
    if (graph.size() > 0 && machine.isRetrying()) {
      // A static initialiser has become steps, so the states so far are of another program.
      throw new Outdated();
    }
    machine.ordering.staleness.takeVariableOfChoice();
    cursor = 0;
    from = null;
    sequel.clear();
  }

  @Override
  int decide(Fork fork, long options) {
    int staleVariable = machine.ordering.staleness.takeVariableOfChoice();
    if (cursor < route.length()) {
      return ifAmong(options, route.option(cursor++));
    }
    ampleSets.watch();
    State state = from == null && start != null ? recognise(start, fork) : arrive(fork, options);
    if (state == null) {
      return from == null ? DIVERGED : PRUNE;
    }
    staleOptions.add(state, staleVariable);
    long eligible = eligible(state);
    if (eligible == 0 || (from != null && state.depth > nearest + LEAD)) {
      return PRUNE;
    }
    int last = machine.scheduler.lastScheduled();
    from = state;
    option =
        fork == Fork.THREAD && (eligible >>> last & 1) != 0
            ? last
            : Long.numberOfTrailingZeros(eligible);
    state.untried &= ~(1L << option);
    if (machine.ordering.rules().judgesOrder()) {
      sequel.add(option);
    }
    callsEndedBefore = callsEnded(state.actor(option));
    return option;
  }

  private @Nullable State recognise(State expected, Fork fork) {
    if (executions % RECHECK_EVERY != 1) {
      return fork == expected.fork ? expected : null;
    }
    digest.read(machine, workload, fork);
    return digest.exactKey() == expected.exactKey ? expected : null;
  }

  /** Records the edge just taken. Returns its target, or null if the machine is only like it. */
  private @Nullable State arrive(Fork fork, long options) {
    Scheduler scheduler = machine.scheduler;
    int size = digest.read(machine, workload, fork);
    places.add(scheduler.current().place());
    symmetry.review(scheduler, this::enqueue);
    State state = graph.find(digest.key());
    // Of the states that the abstraction merges, the one with the smallest gaps stands for them
    // all. From one with a large gap, a thread that is only closing that gap would seem to be in a
    // loop.
    boolean isNew = state == null || digest.excess() < state.excess;
    if (state == null || isNew) {
      long refused =
          fork == Fork.CALL && size > sizeLimit
              ? goals.growingOptions(scheduler.current().index())
              : 0;
      refusedCall |= refused != 0;
      state = new State(graph.size(), digest, scheduler, fork, options & ~refused);
      graph.add(state, scheduler.threadCount());
      if (observer != null) {
        observer.accept(state);
      } else if (fork == Fork.THREAD) {
        ampleSets.reduce(state, from, scheduler);
        if (!watchesWrites()) {
          symmetry.reduce(state, scheduler);
        }
      }
    }
    boolean exact = state.exactKey == digest.exactKey();
    if (from != null) {
      link(from, state, exact, isNew);
      ampleSets.review(from);
    }
    if (isNew) {
      deepest = state.depth >= depth() ? state : deepest;
      enqueue(state);
    }
    return exact && (isNew || !watchesWrites()) ? state : null;
  }

  private void link(State source, State target, boolean exact, boolean isNew) {
    source.targets[option] = target;
    staleOptions.review(source);
    source.completing |= callsEnded(source.actor(option)) != callsEndedBefore ? 1L << option : 0;
    if (!exact) {
      graph.noteMerge();
      return;
    }
    if (!isNew && watchesWrites()) {
      return;
    }
    source.exact |= 1L << option;
    if (isNew || source.depth + 1 < target.depth) {
      target.parent = source;
      target.parentOption = (byte) option;
      target.depth = source.depth + 1;
    }
  }

  // Under weak memory, which writes can be missed later may depend on the route to a state. So an
  // execution goes on from a state only if it came by the route that first found it.
  private boolean watchesWrites() {
    return !machine.ordering.rules().watched().isEmpty();
  }

  private int callsEnded(int thread) {
    return thread == State.NOBODY ? 0 : machine.scheduler.thread(thread).callsEnded();
  }

  private long eligible(State state) {
    if (restricted && state.fork == Fork.THREAD && state.ampleMove == null) {
      for (int thread = 1; thread < graph.threads(); thread++) {
        if (state.isInCall(thread) && !state.isBlocked(thread)) {
          return state.untried & 1L << thread;
        }
      }
    }
    return restricted && state.fork == Fork.SPURIOUS ? state.untried & 1 : state.untried;
  }

  private void enqueue(State state) {
    while (open.size() <= state.depth) {
      open.add(new ArrayDeque<>());
    }
    open.get(state.depth).add(state);
    nearest = Math.min(nearest, state.depth);
  }

  private void aimAt(State state) {
    start = state;
    route.leadTo(state);
  }

  /** Says that the search must start again. */
  public static final class Outdated extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Outdated() {
      super(null, null, false, false);
    }
  }
}

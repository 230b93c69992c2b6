package dev.heddle.check.internal.isolated.heap;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.isolated.jdk.JdkPolicy;
import dev.heddle.check.internal.kernel.Choices;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Locations;
import dev.heddle.check.internal.kernel.MemoryOrder;
import dev.heddle.check.internal.kernel.Recorder;
import dev.heddle.check.internal.kernel.ThreadBody;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.kernel.Unwind;
import dev.heddle.check.internal.memory.Access;
import dev.heddle.check.internal.memory.ExecutionGraph;
import dev.heddle.check.internal.memory.Location;
import dev.heddle.check.internal.memory.Moment;
import dev.heddle.check.internal.memory.View;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the graph of an execution's accesses, if its memory is weak or its races matter. */
public final class Ordering implements MemoryOrder {
  // The subject runs on the real heap, one step at a time, and the heap holds each location's
  // newest write. Weak memory comes from letting a step take an older write instead, if the memory
  // model's axioms allow the graph that results.
  //
  // Say T1 writes data and then flag, both plain, and T2 has read the new flag. No edge of
  // happens-before leads from the write of data to T2, so the search may give T2's read of data
  // the old value. That value is put in the heap for the length of the one step, and then the
  // newest is put back.
  //
  // No graph is kept while there is only one thread, as all later threads see what it wrote.

  private static final int MOST_ACCESSES = 400_000;

  /** How many values of a number are kept from before its object was shared. */
  private static final int PRIVATE_VALUES = 4;

  /** Each access has a clock for every thread, which is too dear for a mere warning among more. */
  private static final int MOST_THREADS_TO_WARN = 128;

  private static final long CELL = -1;

  public final Modes modes;
  public final Staleness staleness;

  /** Whether accesses are being added. */
  public boolean isOn;

  /** Whether steps only get their modes, to see that {@link Shortcut#SEQUENTIAL_MEMORY} fits. */
  public boolean assumesSequential;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Heap heap;
  private final FinalFields finals;
  private final Locations numbers = new Locations();
  private final List<Location> locations = new ArrayList<>();
  private MemoryRules rules = MemoryRules.SEQUENTIAL;
  private ExecutionGraph graph = new ExecutionGraph(MemoryModel.SC);

  private @Nullable Race race;
  private boolean countsEveryStore;
  private boolean watchesPendingSteps;
  private boolean hasPendingWeakConflict;

  /** What threads read from other threads' writes without happening after them. */
  private final List<@Nullable Object> unsynchronisedReads = new ArrayList<>();

  public Ordering(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Choices choices,
      Heap heap,
      Code code) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.heap = heap;
    modes = new Modes(status, code);
    staleness = new Staleness(status, threads, choices, heap);
    finals = new FinalFields(heap);
  }

  public ExecutionGraph graph() {
    return graph;
  }

  public MemoryRules rules() {
    return rules;
  }

  /** Returns the execution's first race, if races are looked for. */
  public @Nullable Race race() {
    return race;
  }

  /**
   * Tells whether two accesses met that were not both volatile, without which memory is sequential.
   */
  public boolean hasWeakConflict() {
    return hasPendingWeakConflict || graph.hasWeakConflict();
  }

  /** Tells whether a thread read this very object from a write that it did not happen after. */
  public boolean wasReadUnsynchronised(Object object) {
    return unsynchronisedReads.stream().anyMatch(read -> read == object);
  }

  /** Notes that two conflicting steps can run in either order, one straight after the other. */
  public void meet(Step one, Step other) {
    if (assumesSequential && isWeakPair(one, other)) {
      throw new Shortcut.Unfit(Shortcut.SEQUENTIAL_MEMORY);
    }
  }

  /** Returns where the current thread is, or null if it is alone or no verdict depends on that. */
  public @Nullable Moment now() {
    return isOn && rules.judgesOrder() ? graph.now(threads.current.index) : null;
  }

  /**
   * Ends the execution, as the workload has seen data of its own pass between threads unordered.
   */
  public Unwind failByRace(String description) {
    race = new Race(null, null, description);
    return status.end(Ending.RACED);
  }

  public void reset(MemoryRules newRules) {
    if (graph.size() > 0 || rules.model() == MemoryModel.ARM || newRules.model() != rules.model()) {
      graph = new ExecutionGraph(newRules.model());
    }
    rules = newRules;
    race = null;
    hasPendingWeakConflict = false;
    unsynchronisedReads.clear();
    assumesSequential = rules.judgesOrder() && status.takes(Shortcut.SEQUENTIAL_MEMORY);
    countsEveryStore = rules.judgesOrder() && !assumesSequential;
    watchesPendingSteps = rules.judgesOrder() && status.tracksStates();
    isOn = false;
  }

  // What a lone thread wrote, all later ones know.
  @Override
  public void setConcurrent(boolean concurrent) {
    boolean wasOn = isOn;
    boolean isSkipped = assumesSequential || (status.tracksStates() && !rules.missesWrites());
    isOn =
        concurrent && !isSkipped && (rules.isWeak() || rules.races() != MemoryRules.Races.IGNORED);
    if (isOn && !wasOn) {
      numbers.clear();
      locations.clear();
      finals.clear();
    }
  }

  @Override
  public void order(int first, int end, int later) {
    isOn &= rules.judgesOrder() || threads.count() <= MOST_THREADS_TO_WARN;
    for (int thread = first; isOn && thread < end; thread++) {
      if (graph.dependenciesOf(thread).postponed > 0) {
        // An exception has taken it past its last chance to make them.
        status.conclude(Ending.REDUNDANT, null);
      }
      if (thread != later) {
        graph.order(thread, later);
      }
    }
  }

  @Override
  public boolean countsEveryStore() {
    return countsEveryStore;
  }

  @Override
  public void beforeTimeout() {
    if (assumesSequential && threads.concurrent) {
      // Time orders nothing, but keeps a race's two steps apart.
      status.rejectLater(new Shortcut.Unfit(Shortcut.SEQUENTIAL_MEMORY));
    }
  }

  public void fence(Mode mode) {
    if (isOn && !status.trials.isAnyRunning() && hasRoom()) {
      graph.fence(threads.current.index, mode);
      if (rules.judgesOrder()) {
        recorder.remark(Remark.Kind.NOTE, (mode == Mode.VOLATILE ? "full" : mode) + " fence");
      }
    }
  }

  /** Notes the end of a constructor that sets final fields. */
  public void freeze(Object object) {
    long tag = heap.knownTag(object);
    if (!isOn || status.trials.isAnyRunning()) {
      return;
    }
    if (Tags.isShared(tag)) {
      // The machine itself may share a Thread object that it makes.
      if (rules.isWeakerThanTso()
          && status.takes(Shortcut.CONSTANT_FINALS)
          && !(object instanceof ThreadBody)) {
        throw status.giveUp(Shortcut.CONSTANT_FINALS);
      }
      return;
    }
    graph.storeBarrier(threads.current.index);
    finals.freeze(tag, graph.release(threads.current.index));
    for (Shape.Slot slot : Shape.of(object).slots()) {
      if (slot.isFinal() && numbers.has(tag, slot.offset())) {
        locations.set(
            numbers.numberOf(tag, slot.offset()), newLocation(object, slot.offset(), slot.width()));
      }
    }
  }

  @Override
  public void resolve(Step step) {
    if (isOn) {
      addToGraph(step);
    } else {
      step.resolve();
    }
  }

  private void addToGraph(Step step) {
    if (step.action == Action.NOTHING || step.base instanceof Cell) {
      step.resolve();
      Access access = step.action == Action.NOTHING ? null : synchronise(step, step.tag);
      step.node = access == null ? Step.NONE : access.index;
      return;
    }
    if (step.base instanceof byte[] && step.width != Width.BYTE && rules.judgesOrder()) {
      status.noteUnobserved(Cause.WIDE_ACCESS);
    }
    Location location = locationOf(step, step.tag);
    int age =
        rules.isWeak()
            ? staleness.choose(graph, step, location, finals.granted(step.thread, step.base))
            : 0;
    Access base = location.write(age);
    if (age > 0) {
      displace(step.base, step.offset, step.width, location, base);
    }
    step.resolve();
    step.node =
        add(step, graph.propose(step.thread, base.kindOf(step), step.mode, location, age)).index;
  }

  @Override
  public void review(Step step) {
    if (watchesPendingSteps && threads.concurrent) {
      meetPendingSteps(step);
    }
    if (step.node != Step.NONE) {
      reviewAccess(step);
    }
  }

  private void reviewAccess(Step step) {
    Access access = graph.accessOf(step);
    if (access == null || step.base instanceof Cell || !graph.hasWeakConflict()) {
      return;
    }
    View granted = finals.granted(step.thread, step.base);
    if (race == null && rules.races() != MemoryRules.Races.IGNORED) {
      findRace(step, access, granted);
    }
    Access source = access.source();
    if (source != null) {
      if (!source.happensBefore(access)) {
        unsynchronisedReads.add(source.reference);
      }
      finals.reach(graph, step.thread, source.reference, granted, false);
    }
  }

  /** Notes a write to an object that no other thread can reach yet, and may come to by a race. */
  void wrotePrivately(Step step, long tag) {
    if (status.trials.isAnyRunning()
        || step.action == Action.READ
        || (tag & Tags.FROZEN) != 0
        || !hasRoom()) {
      return;
    }
    int thread = threads.current.index;
    if (step.base instanceof Cell) {
      synchronise(step, tag);
      return;
    }
    graph.dependenciesOf(thread).wrotePrivately = true;
    Location location = locationOf(step, tag);
    Access last = location.write(0);
    step.mode = modes.of(step, false);
    // Sharing this object will not mark what it used to refer to, so no stale read may return that.
    for (int age = 0; step.width == Width.REFERENCE && age < location.oldest(); age++) {
      location.write(age).reference = step.referenceAfter;
    }
    if (step.mode == Mode.PLAIN
        && location.oldest() >= PRIVATE_VALUES
        && graph.isUnreleased(last, thread)) {
      last.bits = step.after;
      return;
    }
    Access access = add(step, graph.propose(thread, last.kindOf(step), step.mode, location, 0));
    access.origin = status.isReporting() ? step.copyFor(thread) : null;
  }

  @Override
  public boolean mayMatchOldWrite(Step step) {
    if (!isOn
        || !rules.isWeak()
        || step.action != Action.COMPARE_AND_SET
        || !numbers.has(step.tag, step.offset)) {
      return false;
    }
    Location location = locations.get(numbers.numberOf(step.tag, step.offset));
    for (int age = graph.unknownWrites(step.thread, location, View.EMPTY); age > 0; age--) {
      if (location.write(age).kindOf(step) == AccessKind.UPDATE
          && graph.allows(
              graph.propose(step.thread, AccessKind.UPDATE, step.mode, location, age))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean mayMissForEver(Step read, Trace history, int roundStart) {
    if (!isOn
        || rules.model() != MemoryModel.RELAXED
        || read.node == Step.NONE
        || read.action != Action.READ) {
      return false;
    }
    List<Access> others = new ArrayList<>();
    for (int index = roundStart; index < history.size(); index++) {
      Step other = history.get(index);
      Access access = graph.accessOf(other);
      if (other.thread == read.thread && access != null && access.mode != Mode.PLAIN) {
        others.add(access);
      }
    }
    return graph.couldRepeat(requireNonNull(graph.accessOf(read)), others);
  }

  /** Returns a location's writes, if they are part of a state. */
  @Nullable Location watched(int variable, long tag, long offset) {
    return isOn && rules.watched().getOrDefault(variable, false) && numbers.has(tag, offset)
        ? locations.get(numbers.numberOf(tag, offset))
        : null;
  }

  private Access add(Step step, Access access) {
    access.bits = step.width == Width.REFERENCE ? 0 : step.after;
    access.reference = step.width == Width.REFERENCE ? step.referenceAfter : null;
    access.site = step.site;
    access.origin = step;
    graph.add(access);
    return access;
  }

  private @Nullable Access synchronise(Step step, long tag) {
    Cell cell = (Cell) step.base;
    if (!cell.synchronises) {
      graph.keepBooks(threads.current.index, locationOf(step, tag), step.writes);
      return null;
    }
    Transition transition = step.action == Action.TRANSITION ? step.transition : null;
    boolean passed = transition != null && transition.allows(step.before);
    // A thread that sends a signal does not thereby acquire what earlier senders have released.

    boolean isSignal =
        cell.owner() instanceof ControlledThread thread && thread.signals.equals(cell);
    boolean acquires = transition != null && (!isSignal || (passed && transition.mask() != 0));
    Access access =
        graph.synchronise(
            threads.current.index,
            locationOf(step, tag),
            step.writes || step.stores(),
            acquires,
            passed);
    access.origin = step;
    return access;
  }

  private void displace(Object base, long offset, Width width, Location location, Access older) {
    width.poke(base, offset, older.bits, older.reference);
    status.staleValue.restoreBy(
        () -> width.poke(base, offset, location.write(0).bits, location.write(0).reference));
  }

  private void findRace(Step step, Access access, View granted) {
    for (Access other : graph.racesOf(access, access.kind.writes() ? View.EMPTY : granted)) {
      if (!(modes.racesByDesign(other.site) && modes.racesByDesign(access.site))
          && !isDeclared(step)) {
        race = new Race(other, access, "");
        if (rules.races() == MemoryRules.Races.FORBIDDEN) {
          throw status.end(Ending.RACED);
        }
        return;
      }
    }
  }

  private boolean isDeclared(Step step) {
    String variable = Modes.variableOf(step);
    return rules.declaredRaces().contains(variable)
        || rules.declaredRaces().contains(variable.substring(variable.indexOf('.') + 1))
        || JdkPolicy.isRacyCache(step.base, variable);
  }

  // A search of states runs only one route to each state, and that route may order two accesses
  // which another leaves unordered. But if any route has such a pair, some state has both of them
  // pending, so pairs are looked for there. Marking the other thread makes the next states differ
  // from those reached without the race, so that the search goes on until that thread has run.
  private void meetPendingSteps(Step step) {
    threads.current.isRacedWith = false;
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      Step other =
          thread != threads.current && thread.state == ControlledThread.State.PENDING
              ? thread.pending()
              : null;
      if (other != null
          && other.base == step.base
          && (other.offset == step.offset || step.base instanceof byte[])
          && (step.action != Action.READ || other.action != Action.READ)
          && isWeakPair(step, other)) {
        if (assumesSequential) {
          throw status.giveUp(Shortcut.SEQUENTIAL_MEMORY);
        }
        hasPendingWeakConflict = true;
        thread.isRacedWith |=
            rules.races() == MemoryRules.Races.FORBIDDEN
                && (step.mode == Mode.PLAIN || other.mode == Mode.PLAIN);
      }
    }
  }

  private static boolean isWeakPair(Step one, Step other) {
    return !(one.base instanceof Cell)
        && (one.mode != Mode.VOLATILE || other.mode != Mode.VOLATILE);
  }

  private Location locationOf(Step step, long tag) {
    boolean isCell = step.base instanceof Cell;
    int number = numbers.numberOf(tag, isCell ? CELL : step.offset);
    if (number == locations.size()) {
      locations.add(newLocation(step.base, step.offset, step.width));
    } else if (!isCell && !holds(step, locations.get(number).write(0))) {
      locations.set(
          number, newLocation(step.base, step.offset, step.width)); // Unseen code wrote it.
    }
    return locations.get(number);
  }

  private static boolean holds(Step step, Access write) {
    return step.width.peek(step.base, step.offset) == write.bits
        && step.width.peekReference(step.base, step.offset) == write.reference;
  }

  private static Location newLocation(Object base, long offset, Width width) {
    return new Location(width.peek(base, offset), width.peekReference(base, offset));
  }

  private boolean hasRoom() {
    if (graph.size() < MOST_ACCESSES) {
      return true;
    }
    if (rules.judgesOrder() && !status.workload().isEndless()) {
      throw status.exceed(Cause.TOO_MANY_WRITES, MOST_ACCESSES);
    }
    isOn = rules.judgesOrder();
    return isOn;
  }
}

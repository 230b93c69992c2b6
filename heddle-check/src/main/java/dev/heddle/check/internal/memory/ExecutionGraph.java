package dev.heddle.check.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The accesses so far, with who reads from whom and what happens before what. An access may be
 * proposed on an older write, and is added if the model allows that. Each reads a write that has
 * already run, so load buffering needs the host to make a read later than its program has it.
 */
public final class ExecutionGraph {
  private final List<Access> accesses = new ArrayList<>();

  /** The accesses that missed a write. Only they have edges against the order of running. */
  private final List<Access> stale = new ArrayList<>();

  private final List<ThreadViews> threads = new ArrayList<>();
  private final @Nullable Axioms axioms;
  private boolean hasWeakConflict;

  public ExecutionGraph(MemoryModel model) {
    axioms = Axioms.of(model);
  }

  /** Returns the access that a step made, if any. */
  public @Nullable Access accessOf(Step step) {
    return step.node == Step.NONE ? null : accesses.get(step.node);
  }

  public int size() {
    return accesses.size();
  }

  /** Returns the accesses that missed a write. Without any, it is sequentially consistent. */
  public List<Access> stale() {
    return stale;
  }

  /** Tells whether two accesses conflicted that were neither ordered nor both volatile. */
  public boolean hasWeakConflict() {
    return hasWeakConflict;
  }

  /** Returns what a thread's next access depends on. Only ARM asks. */
  public Dependencies dependenciesOf(int thread) {
    return standpoint(thread).dependencies;
  }

  public void follow(int thread, Dependencies dependencies) {
    standpoint(thread).dependencies = dependencies;
  }

  /** Keeps a thread's earlier writes before its later ones on ARM, and orders nothing in Java. */
  public void storeBarrier(int thread) {
    standpoint(thread).barriers = standpoint(thread).barriers.afterStoreBarrier();
  }

  public Moment now(int thread) {
    return new Moment(thread, size(), standpoint(thread).known);
  }

  /** Returns all that happens before a thread's next access, for others to acquire. */
  public View release(int thread) {
    ThreadViews self = standpoint(thread);
    self.unreleased = size();
    return self.known.upTo(thread, size());
  }

  public boolean knows(int thread, View view) {
    return standpoint(thread).known.upTo(thread, size()).covers(view);
  }

  /** Tells whether no other thread could yet learn that this access has happened. */
  public boolean isUnreleased(Access access, int thread) {
    return access.thread == thread && access.index >= standpoint(thread).unreleased;
  }

  /**
   * Returns how many of a location's newest writes a thread does not know of, even by {@code
   * granted}.
   */
  public int unknownWrites(int thread, Location location, View granted) {
    return axioms == null
        ? 0
        : location.newestKnown(thread, standpoint(thread).known.join(granted));
  }

  /**
   * Returns how many of those it need ever miss. It need not miss one that it could have run
   * before: the search tries that order too, and there the same access misses nothing.
   */
  public int writesWorthMissing(int thread, Location location, View granted) {
    int unknown = unknownWrites(thread, location, granted);
    Access last = location.lastToRun;
    return unknown == 0
            || last.thread == thread
            || location.wasMissedSince
            || standpoint(thread).preceding.has(last)
        ? unknown
        : Math.min(unknown, location.ageOf(last));
  }

  /**
   * Tells whether a read could be repeated after acquiring the newest writes that {@code others}
   * have.
   */
  public boolean couldRepeat(Access read, List<Access> others) {
    View view = standpoint(read.thread).known;
    for (Access other : others) {
      view = view.join(requireNonNull(other.location).write(0).released);
    }
    Location location = requireNonNull(read.location);
    return axioms != null
        && !axioms.isCoherent(read.mode)
        && location.ageOf(requireNonNull(read.base)) <= location.newestKnown(read.thread, view);
  }

  /** Returns a thread's next access, which reads or directly follows the write of this age. */
  public Access propose(int thread, AccessKind kind, Mode mode, Location location, int age) {
    return propose(thread, kind, mode, location, age, kind.reads() && mode.acquires());
  }

  /** Tells whether the model allows a proposed access, which must keep to what its thread knows. */
  public boolean allows(Access proposed) {
    Access missed = proposed.missed;
    if (missed == null || axioms == null) {
      return missed == null;
    }
    if (proposed.kind.writes()
        && requireNonNull(proposed.location).isTaken(requireNonNull(proposed.base))) {
      return false;
    }
    // Code whose only races are between volatile accesses is sequentially consistent.
    return (hasWeakConflict || conflictsWeakly(proposed)) && !closesCycle(axioms, proposed);
  }

  public void add(Access access) {
    hasWeakConflict = hasWeakConflict || conflictsWeakly(access);
    ThreadViews self = standpoint(access.thread);
    if (access.kind.reads()) {
      self.acquirable = self.acquirable.join(requireNonNull(access.base).released);
    }
    requireNonNull(access.location).remember(access);
    link(access, access.mode.releases(), self.fenced);
  }

  /**
   * Adds a step on a lock or a thread. It counts as volatile, but may acquire and release nothing.
   */
  public Access synchronise(
      int thread, Location location, boolean writes, boolean acquires, boolean releases) {
    Access access =
        propose(
            thread,
            writes ? AccessKind.UPDATE : AccessKind.READ,
            Mode.VOLATILE,
            location,
            0,
            acquires);
    link(access, releases, View.EMPTY);
    return access;
  }

  /**
   * Adds a step on the checker's own books, which conflicts with others but is no access to memory.
   */
  public void keepBooks(int thread, Location location, boolean writes) {
    fence(thread, Mode.PLAIN);
    followConflicts(thread, location, writes, false);
  }

  public void fence(int thread, Mode mode) {
    ThreadViews self = standpoint(thread);
    Access fence = new Access(thread, size(), AccessKind.FENCE, mode, null);
    accesses.add(fence);
    fence.before = self.known;
    if (mode.acquires()) {
      self.known = self.known.join(self.acquirable);
    }
    fence.after = self.known;
    if (mode.releases()) {
      self.fenced = release(thread);
    }
    if (mode == Mode.VOLATILE) {
      self.drains++;
    }
    self.barriers = axioms instanceof ArmOrder ? self.barriers.after(mode) : self.barriers;
    fence.drains = self.drains;
  }

  /** Makes all that {@code earlier} has done happen before what {@code later} does next. */
  public void order(int earlier, int later) {
    fence(earlier, Mode.PLAIN);
    ThreadViews self = standpoint(later);
    self.known = self.known.join(release(earlier));
    self.preceding = self.preceding.join(standpoint(earlier).preceding.upTo(earlier, size()));
  }

  /** Returns the accesses that the last one races with. */
  public List<Access> racesOf(Access access, View granted) {
    List<Access> races = List.of();
    for (Access other : requireNonNull(access.location).frontier) {
      if ((other.mode == Mode.PLAIN || access.mode == Mode.PLAIN)
          && conflict(other, access)
          && !access.after.has(other)
          && !granted.has(other)) {
        races = races.isEmpty() ? new ArrayList<>() : races;
        races.add(other);
      }
    }
    return races;
  }

  /**
   * Returns which calls must have overlapped in real time, where a weak access may lag behind it.
   */
  public RealTime realTime() {
    return new RealTime(
        accesses, threads.size(), axioms == null || axioms.keepsReadsInOrder(), !stale.isEmpty());
  }

  private Access propose(
      int thread, AccessKind kind, Mode mode, Location location, int age, boolean acquires) {
    ThreadViews self = standpoint(thread);
    Access access = new Access(thread, size(), kind, mode, location);
    Access base = location.write(age);
    access.base = base;
    access.missed = age == 0 ? null : location.write(age - 1);
    access.rank = base.rank + 1;
    access.before = self.known;
    access.after = acquires ? self.known.join(base.released) : self.known;
    access.drains = self.drains + (kind == AccessKind.READ || access.isBuffered() ? 0 : 1);
    if (axioms instanceof ArmOrder) {
      Dependencies next = self.dependencies;
      access.forwarded = next.address | next.data;
      access.dependencies =
          access.forwarded
              | (kind.writes() ? next.control : 0)
              | (kind.reads() && base.thread == thread ? base.forwarded : 0);
      access.barriers =
          kind == AccessKind.WRITE && mode == Mode.RELEASE
              ? self.barriers.after(mode)
              : self.barriers;
    }
    return access;
  }

  private void link(Access access, boolean releases, View otherwise) {
    ThreadViews self = standpoint(access.thread);
    Location location = requireNonNull(access.location);
    Access base = requireNonNull(access.base);
    accesses.add(access);
    self.known = access.after;
    self.drains = access.drains;
    if (axioms instanceof ArmOrder) {
      self.barriers = access.barriers;
      access.bit = self.dependencies.pass(access.kind.reads());
    }
    if (access.missed != null) {
      stale.add(access);
    }
    if (access.kind.writes()) {
      View own = releases ? release(access.thread) : otherwise;
      access.released = access.kind == AccessKind.UPDATE ? own.join(base.released) : own;
      location.insert(access);
    } else if (axioms != null && axioms.isCoherent(access.mode)) {
      addReader(base, access);
    }
    if (axioms != null) {
      followConflicts(access.thread, location, access.kind.writes(), access.missed != null);
    }
  }

  private static void addReader(Access write, Access read) {
    for (Access other = write.firstReader; other != null; other = other.nextReader) {
      if (other.thread == read.thread) {
        return;
      }
    }
    read.nextReader = write.firstReader;
    write.firstReader = read;
  }

  private void followConflicts(int thread, Location location, boolean writes, boolean misses) {
    ThreadViews self = standpoint(thread);
    self.preceding =
        self.preceding
            .join(writes ? location.beforeWrites : location.beforeReads)
            .upTo(thread, size());
    location.beforeWrites = location.beforeWrites.join(self.preceding);
    location.beforeReads = writes ? self.preceding : location.beforeReads;
    location.wasMissedSince = !writes && (location.wasMissedSince || misses);
  }

  private static boolean conflictsWeakly(Access access) {
    for (Access other : requireNonNull(access.location).frontier) {
      if ((other.mode != Mode.VOLATILE || access.mode != Mode.VOLATILE)
          && conflict(other, access)
          && !access.before.has(other)) {
        return true;
      }
    }
    return false;
  }

  private static boolean conflict(Access one, Access other) {
    return one.thread != other.thread && (one.kind.writes() || other.kind.writes());
  }

  // A new edge leaves the access itself, or a fence that happens before it.
  private boolean closesCycle(Axioms model, Access proposed) {
    int horizon = horizonOf(proposed);
    for (int i = stale.size() - 1; i >= 0 && stale.get(i).index >= horizon; i--) {
      horizon = Math.min(horizon, horizonOf(stale.get(i)));
    }
    List<Access> recent = new ArrayList<>(accesses.subList(horizon, size()));
    recent.add(proposed);
    List<Access> ordered = recent.stream().filter(model::orders).toList();
    BitSet fenced = new BitSet();
    for (int i = ordered.size() - 1; i >= 0; i--) {
      Access start = ordered.get(i);
      boolean isLastFence =
          start.kind == AccessKind.FENCE
              && !fenced.get(start.thread)
              && start.happensBefore(proposed);
      if (isLastFence) {
        fenced.set(start.thread);
      }
      if ((start == proposed || isLastFence) && reachesItself(model, start, ordered, recent)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the index of the first to run of the writes that a stale access comes before. */
  private static int horizonOf(Access access) {
    Location location = requireNonNull(access.location);
    int horizon = access.index;
    for (int age = location.ageOf(requireNonNull(access.base)) - 1; age >= 0; age--) {
      horizon = Math.min(horizon, location.write(age).index);
    }
    return horizon;
  }

  private static boolean reachesItself(
      Axioms model, Access start, List<Access> ordered, List<Access> recent) {
    boolean[] reached = new boolean[ordered.size()];
    Deque<Access> open = new ArrayDeque<>(List.of(start));
    for (Access node = open.poll(); node != null; node = open.poll()) {
      if (model.precedes(node, start, recent)) {
        return true;
      }
      for (int i = 0; i < reached.length; i++) {
        if (!reached[i] && model.precedes(node, ordered.get(i), recent)) {
          reached[i] = true;
          open.push(ordered.get(i));
        }
      }
    }
    return false;
  }

  private ThreadViews standpoint(int thread) {
    while (threads.size() <= thread) {
      threads.add(new ThreadViews());
    }
    return threads.get(thread);
  }
}

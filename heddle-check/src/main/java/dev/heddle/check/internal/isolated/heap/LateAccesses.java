package dev.heddle.check.internal.isolated.heap;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.kernel.Choices;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.SharedMemory;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.memory.Dependencies;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Load buffering: lets a read take effect after later writes of its thread that do not need it. */
public final class LateAccesses {
  // Take T1: r = x; y = 1, and T2: s = y; x = 1. On ARM both may read 1. To get there, the search
  // may postpone T1's read. Its code needs some value at once, so it gets a guess, and goes on. The
  // read becomes a step only just before something that depends on it or may not pass it, here
  // after the write of y and so, in some schedule, after all of T2. A write of a value that comes
  // from a postponed read waits with it.
  //
  // If the step finds another value than the guess, the execution runs again with the same choices
  // and that value as its guess. Nothing that happened in between has depended on the guess, so it
  // reaches the same step and finds the same value. No value can come from thin air, and to the
  // graph of accesses and to the search it is as if the program had the read in the later place.

  /** What a read found in an earlier try. An object of that try is known only by its identity. */
  private record Guess(long bits, @Nullable Object reference, long identity) {}

  /** An access that a thread has gone past. For a read, the value is the guess. */
  private record Postponed(
      Step access,
      Dependencies dependencies,
      long key,
      int issuedAt,
      int writesBefore,
      long controlBefore) {}

  private static final class Backlog {
    final List<Postponed> accesses = new ArrayList<>();
    int reads;
    int writes;
    boolean isCompleting;
  }

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Choices choices;
  private final Heap heap;
  private final Ordering ordering;
  private final SharedMemory memory;
  private final Map<Long, Guess> guesses = new HashMap<>();
  private final List<Backlog> backlogs = new ArrayList<>();
  private boolean isPossible;

  LateAccesses(
      ExecutionStatus status,
      ThreadTable threads,
      Choices choices,
      Heap heap,
      Ordering ordering,
      SharedMemory memory) {
    this.status = status;
    this.threads = threads;
    this.choices = choices;
    this.heap = heap;
    this.ordering = ordering;
    this.memory = memory;
  }

  /** Precedes the first try of an execution. */
  public void forgetGuesses() {
    guesses.clear();
  }

  void reset() {
    backlogs.clear();
    MemoryRules rules = status.conditions().memory();
    isPossible = rules.model() == MemoryModel.ARM && rules.missesWrites() && !status.tracksStates();
    heap.listBirths(!guesses.isEmpty());
  }

  boolean isOn() {
    return isPossible && ordering.isOn;
  }

  /**
   * Tells whether an access to shared memory is left for later. The heap then holds a read's guess,
   * or lets the caller write, until the next step.
   */
  boolean postpones(
      long tag,
      Action action,
      Object base,
      long offset,
      Width width,
      long bits,
      @Nullable Object reference) {
    Dependencies next = ordering.graph().dependenciesOf(threads.current.index);
    Backlog backlog = backlog();
    boolean isRead = action == Action.READ;
    if (next.isChained()
        || (isRead ? !next.mayBeLate : action != Action.WRITE || backlog.accesses.isEmpty())) {
      return false;
    }
    Step access = describe(action, base, offset, width);
    if (access.mode.acquires() || access.mode.releases()) {
      return false;
    }
    if (!isRead) {
      complete(next.control);
    }
    if (isRead ? !choices.chooseUnlikely(Fork.FREE) : neededBy(next.data, access).isEmpty()) {
      return false;
    }
    status.staleValue.restore();
    long oldBits = width.peek(base, offset);
    Object oldReference = width.peekReference(base, offset);
    status.staleValue.restoreBy(() -> width.poke(base, offset, oldBits, oldReference));
    long key = isRead ? (long) threads.current.index << Integer.SIZE | backlog.reads++ : -1;
    Guess guess = guesses.get(key);
    if (guess != null) {
      width.poke(
          base,
          offset,
          guess.bits,
          guess.identity == 0 ? guess.reference : heap.bornAs(guess.identity));
    }
    access.tag = tag;
    access.operand = isRead ? width.peek(base, offset) : bits;
    access.referenceOperand = isRead ? width.peekReference(base, offset) : reference;
    access.frames = status.isReporting() ? CallStacks.current() : null;
    Dependencies kept = next.postpone(isRead);
    backlog.accesses.add(
        new Postponed(access, kept, key, ordering.graph().size(), backlog.writes, next.control));
    next.postponed++;
    return true;
  }

  /** Makes the postponed accesses that a step may not pass. */
  void completeBefore(Action action, Object base, long offset, Width width) {
    Backlog backlog = backlog();
    if (!backlog.accesses.isEmpty() && !backlog.isCompleting) {
      Step access = base instanceof Cell ? null : describe(action, base, offset, width);
      Dependencies next = ordering.graph().dependenciesOf(threads.current.index);
      if (access == null || (action != Action.READ && access.mode.releases())) {
        completeAll();
      } else {
        make(neededBy(next.address | next.data | next.control, access));
      }
    }
    backlog.writes += action == Action.READ ? 0 : 1;
  }

  /** Makes those that a write to a private object depends on, as a race may yet reveal it. */
  void completeBeforePrivateWrite() {
    Dependencies next = ordering.graph().dependenciesOf(threads.current.index);
    complete(next.address | next.data | next.control);
  }

  /** Makes these reads, if they were postponed. */
  void complete(long reads) {
    if (isOn() && reads != 0 && !backlog().accesses.isEmpty()) {
      make(neededBy(reads, null));
    }
  }

  void completeAll() {
    if (isOn() && !backlog().accesses.isEmpty()) {
      make(List.copyOf(backlog().accesses));
    }
  }

  /** Returns, in order, those that these reads or an access to the same variable must follow. */
  private List<Postponed> neededBy(long reads, @Nullable Step access) {
    List<Postponed> all = backlog().accesses;
    List<Postponed> needed = new ArrayList<>();
    long wanted = reads;
    for (int index = all.size() - 1; index >= 0; index--) {
      Postponed each = all.get(index);
      if ((each.dependencies.reservedBit() & wanted) != 0
          || (access != null && access.sameVariableAs(each.access))
          || needed.stream().anyMatch(later -> later.access.sameVariableAs(each.access))) {
        needed.add(0, each);
        wanted |= each.dependencies.data;
      }
    }
    return needed;
  }

  private void make(List<Postponed> due) {
    ControlledThread self = threads.current;
    Backlog backlog = backlog();
    Dependencies next = ordering.graph().dependenciesOf(self.index);
    int site = self.site;
    backlog.isCompleting = true;
    for (Postponed each : due) {
      // Unless a write has passed it, or might in another schedule, postponing it adds nothing.
      if (each.access.action == Action.READ
          && backlog.writes == each.writesBefore
          && next.control == each.controlBefore) {
        throw status.end(Ending.REDUNDANT);
      }
      backlog.accesses.remove(each);
      next.postponed--;
      self.site = each.access.site;
      ordering.graph().follow(self.index, each.dependencies);
      make(each);
      ordering.graph().follow(self.index, next);
    }
    status.staleValue.restore();
    backlog.isCompleting = false;
    self.site = site;
  }

  private void make(Postponed postponed) {
    Step access = postponed.access;
    Step step =
        memory.sharedStep(access.tag, access.action, access.base, access.offset, access.width);
    step.mode = access.mode;
    step.operand = access.operand;
    step.referenceOperand = access.referenceOperand;
    memory.perform(access.tag, step);
    step.frames = access.frames;
    requireNonNull(ordering.graph().accessOf(step)).issuedAt = postponed.issuedAt;
    boolean isReference = access.width == Width.REFERENCE;
    if (access.action == Action.READ
        && (isReference
            ? step.referenceBefore != access.referenceOperand
            : step.before != access.operand)) {
      Object found = isReference ? step.referenceBefore : null;
      long tag = found == null ? 0 : heap.knownTag(found);
      Guess guess =
          new Guess(step.before, found, (tag & Tags.PERSISTENT) != 0 ? 0 : tag & Tags.IDENTITY);
      // A second miss means that the object did not yet exist when the read was gone past.
      throw status.end(guesses.put(postponed.key, guess) == null ? Ending.RETRY : Ending.REDUNDANT);
    }
  }

  private Step describe(Action action, Object base, long offset, Width width) {
    Step access = new Step();
    access.prepare(threads.current.index, action, base, offset, width);
    access.site = threads.current.site;
    access.mode = ordering.modes.of(access, true);
    return access;
  }

  private Backlog backlog() {
    while (backlogs.size() <= threads.current.index) {
      backlogs.add(new Backlog());
    }
    return backlogs.get(threads.current.index);
  }
}

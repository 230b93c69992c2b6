package dev.heddle.check.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a thread: first as the thread's pending step, then in the trace. Reused. */
@SuppressWarnings("NullAway.Init") // Set by prepare().
public final class Step {
  public static final int NONE = -1;

  public int thread;
  public Action action;
  public Object base;
  public long offset;
  public Width width;

  /** The tag of the object that it accesses. */
  public long tag;

  /** Equal for steps that may conflict; {@link #NONE} while only one thread exists. */
  public int location;

  /** The trace's previous step, and previous write, at this location. */
  public int previous;

  public int previousWrite;

  /**
   * Whether it changes the location's value. A failed CAS does not, nor a write of the same value.
   */
  public boolean changes;

  /**
   * Whether it conflicts with reads: if it changes the value, or stores at all where order is
   * judged.
   */
  public boolean writes;

  public boolean storeConflicts;

  /** The number of its instruction and, if the graph of accesses is kept, its mode and its node. */
  public int site;

  public Mode mode;
  public int node;

  public long before;
  public long after;
  public @Nullable Object referenceBefore;
  public @Nullable Object referenceAfter;

  /**
   * The value to store or add. For {@link Action#ORDER}, the threads from this one up to just below
   * {@link #expected} come first.
   */
  public long operand;

  public @Nullable Object referenceOperand;

  /** What a compare-and-set must find, or the latest time to which a reading may move the clock. */
  public long expected;

  public @Nullable Object referenceExpected;

  public @Nullable Transition transition;

  /** Whether a compare-and-set tells only if it matched, and not what it found. */
  public boolean returnsSuccess;

  /** Whether the strategy chose it, as opposed to its thread being alone. */
  public boolean scheduled;

  /** Whether the thread waits for the transition's guard, rather than trying it. */
  public boolean blocking;

  /** Whether a real thread would be off its core here: asleep, or in a wait that may time out. */
  public boolean yields;

  /** Whether the thread was still waiting here when it timed out or the execution ended. */
  public boolean blocked;

  /** The call stack, innermost first, when the execution is run for a report. */
  public @Nullable List<StackWalker.StackFrame> frames;

  public void prepare(
      int newThread, Action newAction, Object newBase, long newOffset, Width newWidth) {
    thread = newThread;
    action = newAction;
    base = newBase;
    offset = newOffset;
    width = newWidth;
    location = NONE;
    scheduled = false;
    blocking = false;
    blocked = false;
    node = NONE;
    yields = false;
  }

  /**
   * Tells whether other threads can reach what it accesses, as they can unless the code runs
   * literally.
   */
  public boolean isShared() {
    return Tags.isShared(tag);
  }

  /** Tells whether this pending step can run now. */
  public boolean isEnabled() {
    return !blocking || allowedAt(((Cell) base).value);
  }

  /** Tells whether this transition's guard would pass on {@code value}. */
  boolean allowedAt(long value) {
    return requireNonNull(transition).allows(value);
  }

  /** Tells whether this compare-and-set found what it expected. */
  public boolean matched() {
    return width == Width.REFERENCE ? referenceBefore == referenceExpected : before == expected;
  }

  /** Returns a lasting copy for a report, with the present call stack. */
  public Step copyFor(int owner) {
    Step copy = new Step();
    copy.prepare(owner, action, base, offset, width);
    copy.site = site;
    copy.mode = mode;
    copy.transition = transition;
    copy.scheduled = scheduled;
    copy.expected = expected;
    copy.referenceExpected = referenceExpected;
    copy.before = before;
    copy.referenceBefore = referenceBefore;
    copy.after = after;
    copy.referenceAfter = referenceAfter;
    copy.frames = CallStacks.current();
    return copy;
  }

  /** Returns what kind of access it would be, if it met this value. */
  public AccessKind kindOn(long bits, @Nullable Object reference) {
    return switch (action) {
      case READ -> AccessKind.READ;
      case WRITE -> AccessKind.WRITE;
      case COMPARE_AND_SET ->
          (width == Width.REFERENCE ? reference == referenceExpected : bits == expected)
              ? AccessKind.UPDATE
              : AccessKind.FAILED_UPDATE;
      default -> AccessKind.UPDATE;
    };
  }

  /** Tells whether it stores a value, if only the one that is there. */
  public boolean stores() {
    return switch (action) {
      case READ, NOTHING, ORDER, ACCUMULATE, PASS_TIME, PEEK_CLOCK -> false;
      case REACH_DEADLINE -> operand > before;
      case COMPARE_AND_SET -> matched();
      case TRANSITION ->
          allowedAt(before) && (operand != 0 || requireNonNull(transition).keep() != -1);
      default -> true;
    };
  }

  /** Works out what this step would do in the present state. */
  public void resolve() {
    if (width == Width.REFERENCE) {
      Object found = width.peekReference(base, offset);
      referenceBefore = found;
      boolean stores = action != Action.READ && (action != Action.COMPARE_AND_SET || matched());
      referenceAfter = stores ? referenceOperand : found;
      changes = stores && referenceOperand != found;
      writes = changes || (storeConflicts && stores);
      return;
    }
    before = width.peek(base, offset);
    after =
        switch (action) {
          case READ, NOTHING, ORDER, PEEK_CLOCK -> before;
          case REACH_DEADLINE -> Math.max(before, operand);
          case READ_CLOCK -> before + Math.max(0, Math.min(operand, expected - before));
          case WRITE, SWAP -> operand;
          case COMPARE_AND_SET -> matched() ? operand : before;
          case ADD, ACCUMULATE, PASS_TIME -> width.add(before, operand);
          case AND -> before & operand;
          case OR -> before | operand;
          case XOR -> before ^ operand;
          case TRANSITION -> requireNonNull(transition).apply(before, operand);
        };
    changes = action == Action.READ_CLOCK || (after != before && !commutes());
    writes = changes || (storeConflicts && stores());
  }

  /** Tells whether it changes the location, yet is ordered like a read. */
  public boolean commutes() {
    return action == Action.ACCUMULATE || action == Action.PASS_TIME;
  }

  public boolean sameVariableAs(Step other) {
    return base == other.base && offset == other.offset;
  }

  public boolean restores(Step first) {
    return width == Width.REFERENCE
        ? referenceAfter == first.referenceBefore
        : after == first.before;
  }

  public boolean wouldSeeTheSame() {
    return width == Width.REFERENCE
        ? width.peekReference(base, offset) == referenceBefore
        : width.peek(base, offset) == before;
  }

  /** Tells whether two pending steps access the same variable. */
  public boolean mayMeet(Step other) {
    if (location != NONE || other.location != NONE) {
      return location == other.location;
    }
    return sameVariableAs(other) && action != Action.NOTHING && other.action != Action.NOTHING;
  }

  /** Tells whether this pending step stands for a thread that is waiting for time to pass. */
  public boolean isWaiting() {
    return yields && (action != Action.TRANSITION || !allowedAt(((Cell) base).value));
  }
}

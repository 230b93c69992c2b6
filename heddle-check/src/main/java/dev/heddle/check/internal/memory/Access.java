package dev.heddle.check.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Step;
import org.jspecify.annotations.Nullable;

/** A node of an {@link ExecutionGraph}: a read, a write, both at once, or a fence. */
public final class Access {
  /** The thread of the value that a location had before any thread could race on it. */
  static final int NOBODY = -1;

  public final int thread;
  public final AccessKind kind;
  public final Mode mode;

  /** What it writes, as the bits of a number or as a reference. */
  public long bits;

  public @Nullable Object reference;

  /** What its maker wants to remember of it. */
  public int site;

  public @Nullable Step origin;

  public final int index;
  final @Nullable Location location;

  /** The write that it reads, or that it directly follows if it only writes. */
  @Nullable Access base;

  /** The write after that one, if there was one already. */
  @Nullable Access missed;

  /** A write's place among its location's. Even, but for one that is only proposed. */
  int rank;

  /** What happens before it, without and with what it acquires itself. */
  View before = View.EMPTY;

  View after = View.EMPTY;

  /** What a thread acquires by reading this write. */
  View released = View.EMPTY;

  /** How often its thread has emptied its store buffer so far. */
  int drains;

  /**
   * For ARM: its own bit if it reads, and the reads that it depends on; see {@link Dependencies}.
   */
  long bit;

  long dependencies;

  /** Those that a later read of its thread inherits by reading this write. */
  long forwarded;

  Barriers barriers = Barriers.NONE;

  /**
   * The size of the graph when its thread went past it, if that was before it was made; else -1.
   */
  public int issuedAt = -1;

  /** A list of each thread's first coherent read of this write. */
  @Nullable Access firstReader;

  @Nullable Access nextReader;

  Access(int thread, int index, AccessKind kind, Mode mode, @Nullable Location location) {
    this.thread = thread;
    this.index = index;
    this.kind = kind;
    this.mode = mode;
    this.location = location;
  }

  /** Returns the oldest write that had run and that this access still comes before, if any. */
  public @Nullable Access missed() {
    return missed;
  }

  /** Returns the write that it reads, if it reads. */
  public @Nullable Access source() {
    return kind.reads() ? base : null;
  }

  /** Tells whether it is a write that may still be unseen when its thread goes on. */
  public boolean isBuffered() {
    return kind == AccessKind.WRITE && mode != Mode.VOLATILE;
  }

  /** Tells whether this earlier write of the same thread may be in its buffer at {@code later}. */
  public boolean isBufferedAt(Access later) {
    return isBuffered() && thread == later.thread && index < later.index && drains == later.drains;
  }

  public boolean happensBefore(Access later) {
    return thread == later.thread ? index < later.index : later.after.has(this);
  }

  /** Tells whether {@code write} overwrites what this reads or writes. */
  boolean isOverwrittenBy(Access write) {
    return write.kind.writes() && sharesLocation(write) && position() < write.position();
  }

  /** Tells whether the order of its location's writes puts this before {@code other}. */
  boolean isCoherenceBefore(Access other) {
    return sharesLocation(other) && position() < other.position();
  }

  boolean sharesLocation(Access other) {
    return location != null && location == other.location;
  }

  private int position() {
    return kind.writes() ? 2 * rank : 2 * requireNonNull(base).rank + 1;
  }

  /** Returns what kind of access {@code step} would be, if it met this write. */
  public AccessKind kindOf(Step step) {
    return step.kindOn(bits, reference);
  }
}

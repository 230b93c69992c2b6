package dev.heddle.check.internal.axioms;

import dev.heddle.check.internal.model.Mode;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A read, a write or a fence of one run of a thread.
 *
 * @param index its place in that run
 * @param mode for AArch64, volatile stands for its load-acquire and store-release
 * @param barrier null unless it is a fence
 * @param partner for the write of an atomic pair, the index of the read; else {@link #NONE}
 * @param text the instruction that made it
 */
public record Event(
    int thread,
    int index,
    Set<Trait> traits,
    Mode mode,
    @Nullable Barrier barrier,
    int location,
    long value,
    int partner,
    Sources address,
    Sources data,
    Sources control,
    String text) {
  public static final int NONE = -1;

  /** What an event is, besides its mode. */
  public enum Trait {
    READ,
    WRITE,
    /** Half of one instruction that reads and writes. */
    ATOMIC,
    /** A load that reserves, or a store that needs the reservation. */
    EXCLUSIVE,
    /** An acquire that may pass an earlier release. */
    WEAK_ACQUIRE,
    /** An atomic instruction's read whose value goes to no register. */
    UNUSED
  }

  public boolean isRead() {
    return is(Trait.READ);
  }

  public boolean isWrite() {
    return is(Trait.WRITE);
  }

  boolean isAwaitedRead() {
    return isRead() && !is(Trait.UNUSED);
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }
}

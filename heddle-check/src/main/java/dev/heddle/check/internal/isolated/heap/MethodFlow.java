package dev.heddle.check.internal.isolated.heap;

import java.util.BitSet;
import java.util.List;

/**
 * Where the values in one method come from. Its sources are its parameters, in the first places,
 * and then its reads and calls.
 *
 * @param signature stands for its name and descriptor, and is odd
 * @param isFollowed false if it has no hooks but at its entry, so that it counts as unseen code
 */
public record MethodFlow(
    int signature, int parameters, int sources, boolean isFollowed, List<Use> uses) {
  /**
   * The variables that stand for all arrays and unseen objects, and for whatever a handle reaches.
   */
  public static final int ELEMENTS = -1;

  public static final int ANY_VARIABLE = -2;

  /** What an instruction does with its operands. */
  public enum Kind {
    READ,
    /** A read whose value no branch or address needs before the next write could come. */
    READ_THAT_MAY_WAIT,
    WRITE,
    UPDATE,
    BRANCH,
    CALL,
    RETURN
  }

  /**
   * An instruction at which values matter.
   *
   * @param deciding the sources of its address, its condition or its receiver
   * @param operands the sources of each value that it writes, passes or returns
   * @param result the source that it is, if any
   * @param key the number of its field, or the signature that it calls
   * @param settles whether no access may be postponed past it
   */
  public record Use(
      Kind kind, BitSet deciding, List<BitSet> operands, int result, int key, boolean settles) {}
}

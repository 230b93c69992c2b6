package dev.heddle.counter;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Handles;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Padding;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A linearizable counter in which calls that meet on the way up a tree go on as one, so that a
 * single update of the count serves many. Any number of threads may call: each call picks a leaf,
 * and waits if two others are using it. A thread that stalls holds up those that it has met, so
 * this suits threads that have a core each.
 *
 * <p>Goodman, Vernon and Woest, "Efficient Synchronization Primitives for Large-Scale
 * Cache-Coherent Multiprocessors", ASPLOS 1989.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    fails = LOCK_FREE,
    constructorArguments = "2",
    id = "combining-tree",
    bookSection = "12.3")
public final class CombiningTree implements Counter {
  // Invariant: a node serves at most two calls at once. The first goes on, and the second stops
  // there, leaves its total and waits for its numbers. Node 1 is the root, and node i's parent is
  // i / 2. All the calls in a total are open when it reaches the root, and linearize there.
  // Progress: a call waits for a partner that is busy further down and has only to climb, or for
  // a node whose users are further up and need nothing that it holds.
  // Ordering: a node's value is plain, as a write of its status publishes it.
  private static final int ROOT = 1;

  private final PaddedLong count = new PaddedLong();
  private final int leaves;

  /** By index, less two: the root is {@link #count}. */
  private final Junction[] nodes;

  /** Creates a counter at zero with a leaf for every two processors. */
  public CombiningTree() {
    this(Math.min((Runtime.getRuntime().availableProcessors() + 1) / 2, Tallies.MAX_WIDTH));
  }

  /** Creates a counter at zero with from 1 to 1024 leaves. With 1 there is only the root. */
  public CombiningTree(int leaves) {
    this.leaves = Arguments.within(1, Tallies.MAX_WIDTH, leaves, "leaves");
    nodes = new Junction[2 * leaves - 2];
    for (int index = 0; index < nodes.length; index++) {
      nodes[index] = new Junction();
    }
  }

  @Override
  public long getAndIncrement() {
    int leaf = leaves + ThreadLocalRandom.current().nextInt(leaves);
    int stop = leaf;
    while (stop != ROOT && node(stop).arriveFirst()) {
      stop /= 2;
    }
    return carry(leaf, stop, 1);
  }

  /** Takes {@code total} from a node up to {@code stop}, and returns the first of its numbers. */
  private long carry(int index, int stop, long total) {
    if (index == stop) {
      return stop == ROOT ? count.getAndAdd(total) : node(stop).entrust(total);
    }
    Junction node = node(index);
    long partners = node.collect();
    long first = carry(index / 2, stop, total + partners);
    if (partners == 0) {
      node.status = Status.IDLE;
    } else {
      node.value = first + total;
      node.status = Status.ANSWERED;
    }
    return first;
  }

  private Junction node(int index) {
    return nodes[index - 2];
  }

  private enum Status {
    IDLE,
    /** A first call has passed, and will be back for a second's total. */
    OPEN,
    /** The first call found no second, and has gone on alone. */
    CLOSED,
    /** A second call has stopped here, and is gathering its total. */
    JOINED,
    /** The value is the second call's total. */
    ENTRUSTED,
    /** The value is the second call's first number. */
    ANSWERED
  }

  private static final class Junction extends Padding {
    private static final VarHandle STATUS =
        Handles.field(MethodHandles.lookup(), "status", Status.class);

    volatile Status status = Status.IDLE;
    long value;

    /** Waits for a place, and tells whether it is the first of the two. */
    boolean arriveFirst() {
      for (int round = 0; ; round = Waiting.pause(round)) {
        Status seen = status;
        if (seen == Status.IDLE && STATUS.compareAndSet(this, seen, Status.OPEN)) {
          return true;
        } else if (seen == Status.OPEN && STATUS.compareAndSet(this, seen, Status.JOINED)) {
          return false;
        }
      }
    }

    /** Returns the second call's total to the first, or 0 if there is no second. */
    long collect() {
      if (STATUS.compareAndSet(this, Status.OPEN, Status.CLOSED)) {
        return 0;
      }
      await(Status.ENTRUSTED);
      return value;
    }

    /** Leaves the second call's total with the first, and returns the first of its numbers. */
    long entrust(long total) {
      value = total;
      status = Status.ENTRUSTED;
      await(Status.ANSWERED);
      long first = value;
      status = Status.IDLE;
      return first;
    }

    private void await(Status wanted) {
      for (int round = 0; status != wanted; round = Waiting.pause(round)) {}
    }
  }
}

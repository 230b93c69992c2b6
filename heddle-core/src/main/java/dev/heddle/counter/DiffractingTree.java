package dev.heddle.counter;

import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.QUIESCENTLY_CONSISTENT;
import static dev.heddle.Property.STEP_PROPERTY;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.EliminationArray;
import java.util.ArrayList;
import java.util.List;

/**
 * A counter made of a tree of balancers, lg w deep for w leaves. Two tokens that meet in a node's
 * prism leave by opposite sides, and spare its toggle. A token waits there only after it has lost a
 * race for the toggle, so a lone thread never does.
 *
 * <p>It is wait-free and quiescently consistent, but not linearizable: while one call is slow,
 * another can return a lower number than a call that ended before it began.
 *
 * <p>Shavit and Zemach, "Diffracting Trees", TOCS 14(4), 1996.
 */
@Guarantee(
    value = QUIESCENTLY_CONSISTENT,
    fails = LINEARIZABLE,
    operations = "getAndIncrement",
    constructorArguments = "2, 1, 1",
    id = {"diffracting-tree", "prism", "counting-tree"},
    bookSection = "12.6")
@Guarantee(
    value = WAIT_FREE,
    operations = "getAndIncrement",
    constructorArguments = "2, 1, 1",
    threads = 2)
@Guarantee(value = STEP_PROPERTY, operations = "traverse", constructorArguments = "4, 2, 1")
public final class DiffractingTree implements Counter {
  // Invariant: a pair leaves a node as it would have by way of the toggle, so once all tokens have
  // left, the leaves have the step property. The root gives the lowest bit of the leaf's wire.
  // Progress: a token takes a bounded number of steps at each node.
  // The nodes of the level with n of them are n + the bits of the wire so far; leaves likewise.
  private static final int DEFAULT_SPINS = 32;

  private final int width;
  private final Tallies tallies;

  /** By node, less one. Empty in a plain counting tree. */
  private final List<EliminationArray<Thread>> prisms = new ArrayList<>();

  /** Creates a counter at zero with {@code width} leaves, a power of two from 1 to 1024. */
  public DiffractingTree(int width) {
    this(width, width / 2, DEFAULT_SPINS);
  }

  /**
   * Creates a counter at zero.
   *
   * @param width the leaves, a power of two from 1 to 1024
   * @param prismSlots the size of the root's prism, up to 1024, which halves with each level; or 0
   *     for a plain counting tree
   * @param spins how long a token waits in a prism; at least 1
   */
  public DiffractingTree(int width, int prismSlots, int spins) {
    this.width = Arguments.powerOfTwo(Tallies.MAX_WIDTH, width, "width");
    Arguments.within(0, Tallies.MAX_WIDTH, prismSlots, "prismSlots");
    Arguments.atLeast(1, spins, "spins");
    tallies = new Tallies(2 * width);
    for (int node = 1; node < width && prismSlots > 0; node++) {
      int slots = Math.max(1, prismSlots / Integer.highestOneBit(node));
      prisms.add(new EliminationArray<>(slots, spins));
    }
  }

  /** Returns the number of output wires. */
  public int width() {
    return width;
  }

  @Override
  public long getAndIncrement() {
    int wire = 0;
    for (int level = 1; level < width; level *= 2) {
      wire += level * sideAt(level + wire);
    }
    return tallies.pass(width + wire) * width + wire;
  }

  /**
   * Sends a token through, and returns the wire on which it leaves, as for sharing out work evenly.
   * The token uses up a number.
   */
  public int traverse() {
    return (int) getAndIncrement() & (width - 1);
  }

  private int sideAt(int node) {
    if (!prisms.isEmpty()) {
      EliminationArray<Thread> prism = prisms.get(node - 1);
      int slot = prism.pick(Integer.MAX_VALUE);
      if (prism.poll(slot) != null) {
        return 1;
      }
      long before = tallies.tryPass(node);
      if (before >= 0) {
        return (int) before & 1;
      } else if (prism.offer(slot, Thread.currentThread())) {
        return 0;
      }
    }
    return (int) tallies.pass(node) & 1;
  }
}

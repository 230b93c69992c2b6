package dev.heddle.history.internal.search;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Looks for a legal order by extending partial ones, each visited once.
 *
 * <p>Wing and Gong, "Testing and Verifying Concurrent Objects", 1993; Lowe, "Testing for
 * Linearizability", 2017.
 */
public final class Search {
  // Four rules spare most of the work. Each keeps some legal order if there is one.
  // 1. A read-only operation that is legal now is taken now, with no alternative.
  // 2. Of equal operations that could come next, only the one that ends first is tried.
  // 3. Of equal pending operations, only the first that is unused is tried.
  // 4. A node is dropped if another differs only in having used fewer pending operations.
  // Rule 4 needs the thriftier node to come first. So a node's rank is its length, less a price
  // for each pending operation: the search backs up that far before it spends one.
  private static final int PRICE_OF_PENDING = 24;
  private static final int SKIPPED = Integer.MIN_VALUE;
  private static final int ONLY_PENDING_LEFT = -1;

  private final List<Operation> all = new ArrayList<>();
  private final List<Operation> completed;
  private final List<Operation> pending;
  private final int[] codes;
  private final int[] pendingCodes;
  private final boolean[] readOnly;
  private final boolean[] skippable;
  private final Machine machine;
  private final Precedence precedence;
  private final Effort effort;

  private final ArrayTable frontiers = new ArrayTable();
  private final ArrayTable usedSets = new ArrayTable();
  private final Nodes nodes = new Nodes(usedSets);
  private final Agenda agenda = new Agenda();
  private final int[] frontier;
  private final int[] successor;
  private final int[] usedBits;
  private final long[] lastTried;
  private final int orderedBefore;
  private int frontierLength;
  private boolean reusesPending;
  private long round;
  private int furthest = -1;
  private int goal = Nodes.NONE;

  /**
   * Prepares a search of independent parts together.
   *
   * @param starts the state in which each part starts
   * @param realTime whether to keep real-time order, and not only that of each process
   */
  public Search(List<List<Operation>> parts, List<State> starts, boolean realTime, Effort effort) {
    this.effort = effort;
    orderedBefore = effort.ordered();
    machine = new Machine(starts);
    parts.forEach(all::addAll);
    int[] allCodes = new int[all.size()];
    int[] keys = new int[all.size()];
    int completedCount = 0;
    for (int part = 0, i = 0; part < parts.size(); part++) {
      for (Operation operation : parts.get(part)) {
        allCodes[i] = machine.encode(part, operation);
        keys[i++] = operation.isPending() ? NEVER + operation.start() : operation.end();
        completedCount += operation.isPending() ? 0 : 1;
      }
    }
    List<Operation> sorted = new ArrayList<>(all.size());
    int[] sortedCodes = new int[all.size()];
    readOnly = new boolean[all.size()];
    skippable = new boolean[all.size()];
    for (int index : Orders.indexesBy(keys)) {
      sortedCodes[sorted.size()] = allCodes[index];
      readOnly[sorted.size()] = all.get(index).isReadOnly();
      skippable[sorted.size()] = all.get(index).isSkippable();
      sorted.add(all.get(index));
    }
    completed = sorted.subList(0, completedCount);
    pending = sorted.subList(completedCount, sorted.size());
    codes = sortedCodes;
    pendingCodes = Arrays.copyOfRange(sortedCodes, completedCount, sortedCodes.length);
    precedence =
        realTime ? new RealTimeOrder(completed, pending) : new ProgramOrder(completed, pending);
    frontier = new int[completedCount];
    successor = new int[completedCount];
    usedBits = new int[(pending.size() + Integer.SIZE - 1) / Integer.SIZE];
    lastTried = new long[2 * machine.codeCount()];
  }

  /**
   * Returns a violation if there is no order even where each pending operation may take effect
   * again and again. That question has far fewer nodes, as they need not remember what has been
   * used.
   */
  public Decision refuteGenerously(long limit) {
    reusesPending = true;
    Decision decision = run(limit);
    return decision.isViolated() ? decision : Decision.UNDECIDED;
  }

  /** Searches, or goes on searching, until it knows or has visited {@code limit} nodes in all. */
  public Decision run(long limit) {
    if (nodes.size() == 0) {
      int nothingUsed = usedSets.intern(usedBits, usedBits.length);
      extend(precedence.first(successor), machine.initial(), nothingUsed, Nodes.NONE, SKIPPED, 0);
    }
    while (goal == Nodes.NONE && !agenda.isEmpty()) {
      if (nodes.size() > limit) {
        return Decision.UNDECIDED;
      }
      expand(agenda.first());
    }
    return goal == Nodes.NONE
        ? Decision.violated(all, completed.get(furthest).end())
        : Decision.holds(orderOf(goal));
  }

  private void expand(int node) {
    effort.spend(0);
    frontierLength = frontiers.copy(nodes.frontier(node), frontier);
    int cursor = nodes.cursor(node);
    if (nodes.used(node) != 0 && nodes.isOutdone(node)) {
      agenda.removeFirst();
    } else if (cursor == ONLY_PENDING_LEFT) {
      agenda.removeFirst();
      tryPending(node);
    } else if ((cursor > 0 || !takeRead(node)) && !tryCompleted(node, cursor)) {
      agenda.removeFirst();
      if (pendingCodes.length > 0) {
        nodes.setCursor(node, ONLY_PENDING_LEFT);
        agenda.add(node, nodes.rank(node) - PRICE_OF_PENDING);
      }
    }
  }

  private boolean takeRead(int node) {
    int state = nodes.state(node);
    for (int index = 0; index < frontierLength; index++) {
      int operation = frontier[index];
      if (readOnly[operation] && machine.step(state, codes[operation]) != Machine.REFUSED) {
        agenda.removeFirst();
        take(node, index, state, operation);
        return true;
      }
    }
    return false;
  }

  /** Makes the node's next new child. Its moves are to take each operation, then to skip one. */
  private boolean tryCompleted(int node, int cursor) {
    int state = nodes.state(node);
    boolean interchangeable = precedence.isIntervalOrder();
    round++;
    for (int index = 0; index < frontierLength; index++) {
      int operation = frontier[index];
      int kind = 2 * codes[operation] + (skippable[operation] ? 1 : 0);
      boolean repeats = interchangeable && lastTried[kind] == round;
      lastTried[kind] = round;
      if (index >= cursor && !repeats && !readOnly[operation]) {
        int next = machine.step(state, codes[operation]);
        if (next != Machine.REFUSED && take(node, index, next, operation)) {
          nodes.setCursor(node, index + 1);
          return true;
        }
      }
    }
    // In real time nothing waits for any operation but the first, so a skip can wait till then.
    int skips = interchangeable ? 1 : frontierLength;
    for (int index = Math.max(cursor - frontierLength, 0); index < skips; index++) {
      if (skippable[frontier[index]] && take(node, index, state, SKIPPED)) {
        nodes.setCursor(node, frontierLength + index + 1);
        return true;
      }
    }
    return false;
  }

  private void tryPending(int node) {
    int state = nodes.state(node);
    usedSets.copy(nodes.used(node), usedBits);
    System.arraycopy(frontier, 0, successor, 0, frontierLength);
    round++;
    for (int i = 0; i < pendingCodes.length; i++) {
      int word = i / Integer.SIZE;
      int bit = 1 << (i % Integer.SIZE);
      if ((usedBits[word] & bit) == 0
          && lastTried[2 * pendingCodes[i]] != round
          && precedence.allows(frontier, frontierLength, i)) {
        lastTried[2 * pendingCodes[i]] = round;
        int next = machine.step(state, pendingCodes[i]);
        if (next != Machine.REFUSED && next != state) {
          usedBits[word] |= reusesPending ? 0 : bit;
          int used = usedSets.intern(usedBits, usedBits.length);
          usedBits[word] &= ~bit;
          extend(frontierLength, next, used, node, ~i, nodes.rank(node) - PRICE_OF_PENDING);
        }
      }
    }
  }

  private boolean take(int node, int index, int state, int move) {
    int length = precedence.advance(frontier, frontierLength, index, successor);
    return extend(length, state, nodes.used(node), node, move, nodes.rank(node) + 1);
  }

  /** Adds the node whose frontier is in {@code successor}, and returns whether it is new. */
  private boolean extend(int length, int state, int used, int parent, int move, int rank) {
    int node = nodes.add(frontiers.intern(successor, length), state, used, parent, move, rank);
    if (node == Nodes.NONE) {
      return false;
    }
    effort.visit();
    agenda.add(node, rank);
    if (length == 0) {
      goal = node;
    } else if (successor[0] > furthest) {
      furthest = successor[0];
      effort.reach(orderedBefore + furthest, completed.get(furthest));
    }
    return true;
  }

  private List<Operation> orderOf(int last) {
    List<Operation> order = new ArrayList<>();
    for (int node = last; node != Nodes.NONE; node = nodes.parent(node)) {
      int move = nodes.move(node);
      if (move != SKIPPED) {
        order.add(move >= 0 ? completed.get(move) : pending.get(~move));
      }
    }
    Collections.reverse(order);
    return order;
  }
}

package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs one execution of each class of schedules that differ only in the order of steps that do not
 * conflict: source-set dynamic partial-order reduction with sleep sets (Abdulla, Aronis, Jonsson
 * and Sagonas, "Optimal Dynamic Partial Order Reduction", POPL 2014, section 4).
 */
public final class Dpor implements Strategy {
  // Two schedules that differ only in the order of steps which do not conflict end alike, so one of
  // them is enough. The search runs any schedule and then looks for its races: pairs of conflicting
  // steps that could have run the other way round. For each, it notes at the earlier step a thread
  // that leads to the other order. Say T1 writes x, T2 writes y, and T3 reads x. Of the six orders
  // only two are run: after T1, T2, T3, the one race puts the read before the write.
  //
  // A thread that has been tried at a node then sleeps in that node's later branches, until a step
  // conflicts with its own. That keeps a class of schedules from being run twice.
  //
  // The stack is the path to the current execution. To use several cores, a part of the search
  // gives away the alternatives near the root as new parts. The nodes below its floor are then
  // shared, so a race that reaches one becomes a request, which is granted only while no part runs.

  /**
   * After so many steps another thread gets a turn, so that an endless one cannot hide the rest.
   */
  private static final int LONGEST_TURN = 1000;

  // Shards cannot tell each other of races, so near the root they try every thread. That ends after
  // enough conflicts to have told the schedules apart, and each subtree below goes to one shard.
  private static final int SPARE_CONFLICTS = 4;
  private static final int MOST_OPEN_FORKS = 28;

  private final Shard shard;

  private final List<Request> requests = new ArrayList<>(0);
  private Node[] stack;
  private int[] depthOfStep = new int[64];
  private int floor;
  private int depth;
  private int cursor;
  private int turn;

  /** The depth of the node whose choice has changed since the last execution, or -1. */
  private int branch;

  private static final class Node {
    /** How many options a data choice has, or zero for a choice of thread. */
    int options;

    int choice;
    int position;
    int signature;

    /** The threads asleep here, whose steps another branch covers. */
    long sleep;

    /** The threads to try here, and those of them that were tried or given away. */
    long backtrack;

    long done;

    /** The threads asleep after the chosen step. */
    long sleepAfter;

    /** Up to the chosen step: the forks, those with a conflict, and a hash of the choices. */
    int forks;

    int conflicts;
    int path;

    /** The node that keeps {@code backtrack} and {@code done} for all parts that pass here. */
    Node books = this;
  }

  private record Request(int depth, int thread, long initials) {}

  public Dpor() {
    this(Shard.WHOLE);
  }

  /** Creates a part of one shard. */
  public Dpor(Shard shard) {
    this.shard = shard;
    stack = new Node[64];
    branch = -1;
  }

  /** Creates a part for one alternative at {@code origin.stack[at]}. */
  private Dpor(Dpor origin, int at, int choice) {
    shard = origin.shard;
    Node books = origin.stack[at].books;
    Node node = new Node();
    node.books = books;
    node.options = books.options;
    node.forks = books.forks;
    node.conflicts = books.conflicts;
    node.path = books.path;
    node.position = books.position;
    stack = new Node[2 * (at + 1)];
    System.arraycopy(origin.stack, 0, stack, 0, at);
    stack[at] = node;
    floor = at + 1;
    depth = floor;
    branch = at;
    redirect(node, choice);
  }

  @Override
  public void begin() {
    cursor = 0;
    turn = 0;
  }

  @Override
  public int pick(ChoicePoint point) {
    if (point.threadCount() > MOST_THREADS_IN_A_MASK) {
      return TOO_MANY_THREADS;
    }
    if (cursor == depth) {
      return extend(point);
    }
    Node node = stack[cursor];
    if (node.options != 0 || node.position != point.position() || !point.isEnabled(node.choice)) {
      // An idle moment leaves no node, as nothing is chosen.
      return point.enabled().mask() == 0 && (node.options != 0 || point.position() < node.position)
          ? IDLE
          : DIVERGED;
    }
    if (cursor == branch) {
      settle(node, node.sleepAfter, point);
    } else if (node.signature != signatureOf(point.pending(node.choice))) {
      return DIVERGED;
    }
    return pass(node);
  }

  @Override
  public int choose(int thread, int options) {
    if (cursor == depth) {
      long sleep = sleepAtCursor();
      Node node = push();
      node.options = options;
      node.choice = 0;
      node.position = cursor == 0 ? 0 : stack[cursor - 1].position;
      node.sleepAfter = sleep;
      inherit(node);
      node.done = 1;
      node.backtrack = -1L >>> (Long.SIZE - options);
    }
    Node node = stack[cursor++];
    return node.options == options ? node.choice : DIVERGED;
  }

  @Override
  public boolean followedItsPlan() {
    return cursor == depth;
  }

  @Override
  public boolean next(Execution finished) {
    if (finished.threadCount() > MOST_THREADS_IN_A_MASK) {
      return false;
    }
    Trace trace = finished.trace();
    finished.represent(
        branch < 0 ? 0 : stack[branch].position,
        (earlier, later, initials) -> race(earlier, trace.get(later).thread, initials));
    for (; depth > floor; depth--) {
      Node node = stack[depth - 1];
      long untried = node.backtrack & ~node.done;
      if (untried != 0) {
        branch = depth - 1;
        redirect(node, Long.numberOfTrailingZeros(untried));
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether the execution that has just run is this shard's. One that ends near the root is
   * run by every shard on the way to its own, but belongs to one.
   */
  @Override
  public boolean ownsExecution() {
    return shard.count() == 1
        || shard.has(cursor == 0 ? 0 : stack[cursor - 1].path & Integer.MAX_VALUE);
  }

  /** Gives away the untried alternatives nearest the root. Returns none if there are none. */
  public List<Dpor> split() {
    List<Dpor> parts = new ArrayList<>();
    for (int at = floor; at < depth && parts.isEmpty(); at++) {
      Node node = stack[at];
      for (long rest = node.backtrack & ~node.done; rest != 0; rest &= rest - 1) {
        parts.add(new Dpor(this, at, Long.numberOfTrailingZeros(rest)));
        floor = at + 1;
      }
    }
    return parts;
  }

  /** Returns parts for the alternatives that this one found to be needed below its floor. */
  public List<Dpor> grantRequests() {
    List<Dpor> parts = new ArrayList<>();
    for (Request request : requests) {
      Node books = stack[request.depth].books;
      if (!covers(books, request.initials)) {
        int thread = preferring(request.thread, request.initials);
        books.backtrack |= 1L << thread;
        parts.add(new Dpor(this, request.depth, thread));
      }
    }
    requests.clear();
    return parts;
  }

  private void race(int earlier, int thread, long initials) {
    int at = depthOfStep[earlier];
    Node books = stack[at].books;
    if (covers(books, initials)) {
      return;
    }
    if (at >= floor) {
      books.backtrack |= 1L << preferring(thread, initials);
    } else if (!requests.contains(new Request(at, thread, initials))) {
      requests.add(new Request(at, thread, initials));
    }
  }

  private static boolean covers(Node books, long initials) {
    return (initials & (books.backtrack | books.sleep)) != 0;
  }

  private static int preferring(int preferred, long threads) {
    return (threads >>> preferred & 1) != 0 ? preferred : Long.numberOfTrailingZeros(threads);
  }

  /** Makes {@code choice} the node's next, with those tried before it as candidates for sleep. */
  private static void redirect(Node node, int choice) {
    Node books = node.books;
    node.choice = choice;
    node.sleepAfter = node.options == 0 ? books.sleep | books.done : books.sleepAfter;
    books.done |= 1L << choice;
  }

  private int extend(ChoicePoint point) {
    long enabled = point.enabled().mask();
    long sleep = sleepAtCursor();
    long awake = enabled & ~sleep;
    if (awake == 0) {
      return enabled == 0 ? IDLE : PRUNE;
    }
    boolean open = shard.count() > 1 && isOpenAtCursor();
    if (shard.count() > 1 && !open && !shard.has(stack[cursor - 1].path & Integer.MAX_VALUE)) {
      return PRUNE;
    }
    int last = point.lastScheduled();
    int thread = last;
    if ((awake >>> last & 1) == 0 || ++turn == LONGEST_TURN) {
      long later = awake & (-2L << last);
      thread = Long.numberOfTrailingZeros(later != 0 ? later : awake);
      turn = 0;
    }
    Node node = push();
    node.options = 0;
    node.choice = thread;
    node.position = point.position();
    node.sleep = sleep;
    node.done = 1L << thread;
    node.backtrack = open ? awake : node.done;
    settle(node, sleep, point);
    return pass(node);
  }

  /** Wakes those of {@code sleepers} whose steps conflict with the chosen one. */
  private void settle(Node node, long sleepers, ChoicePoint point) {
    node.signature = signatureOf(point.pending(node.choice));
    node.sleepAfter = sleepers;
    for (long rest = sleepers; rest != 0; rest &= rest - 1) {
      if (point.conflict(node.choice, Long.numberOfTrailingZeros(rest))) {
        node.sleepAfter ^= Long.lowestOneBit(rest);
      }
    }
    if (shard.count() > 1) {
      inherit(node);
      long rivals = isOpenAtCursor() ? point.enabled().mask() & ~(1L << node.choice) : 0;
      if (rivals != 0) {
        node.forks++;
        node.path = node.path * 1_000_003 + node.choice + 1;
        node.conflicts += conflictsWithAny(node.choice, rivals, point) ? 1 : 0;
      }
    }
  }

  private static boolean conflictsWithAny(int thread, long threads, ChoicePoint point) {
    for (long rest = threads; rest != 0; rest &= rest - 1) {
      if (point.conflict(thread, Long.numberOfTrailingZeros(rest))) {
        return true;
      }
    }
    return false;
  }

  private void inherit(Node node) {
    node.forks = cursor == 0 ? 0 : stack[cursor - 1].forks;
    node.conflicts = cursor == 0 ? 0 : stack[cursor - 1].conflicts;
    node.path = cursor == 0 ? 0 : stack[cursor - 1].path;
  }

  private boolean isOpenAtCursor() {
    int enough = SPARE_CONFLICTS + Integer.SIZE - Integer.numberOfLeadingZeros(shard.count());
    return cursor == 0
        || (stack[cursor - 1].forks < MOST_OPEN_FORKS && stack[cursor - 1].conflicts < enough);
  }

  private int pass(Node node) {
    if (node.position >= depthOfStep.length) {
      depthOfStep = Arrays.copyOf(depthOfStep, node.position * 2);
    }
    depthOfStep[node.position] = cursor++;
    return node.choice;
  }

  private long sleepAtCursor() {
    return cursor == 0 ? 0 : stack[cursor - 1].sleepAfter;
  }

  private Node push() {
    if (depth == stack.length) {
      stack = Arrays.copyOf(stack, depth * 2);
    }
    if (stack[depth] == null) {
      stack[depth] = new Node();
    }
    return stack[depth++];
  }

  private static int signatureOf(Step step) {
    return step.location * 31 + (int) step.offset;
  }
}

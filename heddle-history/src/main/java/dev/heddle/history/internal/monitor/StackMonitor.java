package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides linearizability of a stack onto which no value goes twice. */
public final class StackMonitor {
  // Which values the blind pops took is a guess, so a failure after it proves nothing. The history
  // is refuted only if it fails even where the earliest blind pop may take every value.
  private static final int GUESSES = 12;

  private StackMonitor() {}

  /** Decides operations that are in order of their starts, or returns null if it cannot. */
  public static @Nullable Decision decide(List<Operation> operations) {
    return Lifetimes.decide(operations, lives -> decide(operations, lives));
  }

  private static @Nullable Decision decide(List<Operation> operations, Lifetimes lives) {
    List<Integer> untaken = lives.untaken();
    if (lives.blindTakes.isEmpty() || untaken.isEmpty()) {
      return decideWithKnownPops(operations, lives);
    }
    int[] deadlines = deadlines(lives, untaken);
    for (int guess = 0; guess < GUESSES; guess++) {
      lives.shareBlindTakes(Orders.sorted(untaken, deadlines));
      StackNesting nesting = new StackNesting(lives);
      List<Operation> order = nesting.order();
      if (order != null) {
        return Decision.holds(order);
      } else if (!hurryBlocker(lives, untaken, deadlines, nesting.stuckFrom())) {
        break;
      }
    }
    untaken.forEach(value -> lives.setTake(value, lives.blindTakes.get(0)));
    Decision generous = decideWithKnownPops(operations, lives);
    return generous.isViolated() ? generous : null;
  }

  private static Decision decideWithKnownPops(List<Operation> operations, Lifetimes lives) {
    StackNesting nesting = new StackNesting(lives);
    List<Operation> order = nesting.order();
    return order == null ? Decision.violated(operations, nesting.stuckAt()) : Decision.holds(order);
  }

  /** Returns when each untaken value must be gone, for a pop of one beneath it or an empty pop. */
  private static int[] deadlines(Lifetimes lives, List<Integer> untaken) {
    // Maps the start of a pop to its end. Both ascend, as pops that contain another are left out.
    TreeMap<Integer, Integer> pops = new TreeMap<>();
    int[] byPutEnd = Orders.indexesBy(lives.putEnd);
    int[] deadlines = new int[untaken.size()];
    lives.empties.forEach(empty -> addPop(pops, empty.start(), empty.end()));
    int next = 0;
    for (int i = 0; i < deadlines.length; i++) {
      int pushStart = lives.putStart[untaken.get(i)];
      for (; next < byPutEnd.length && lives.putEnd[byPutEnd[next]] <= pushStart; next++) {
        int beneath = byPutEnd[next];
        if (lives.takeStart[beneath] > pushStart) {
          addPop(pops, lives.takeStart[beneath], lives.takeEnd[beneath]);
        }
      }
      Map.Entry<Integer, Integer> first = pops.ceilingEntry(lives.putEnd[untaken.get(i)]);
      deadlines[i] = first == null ? NEVER : first.getValue();
    }
    return deadlines;
  }

  private static void addPop(NavigableMap<Integer, Integer> pops, int start, int end) {
    Map.Entry<Integer, Integer> later = pops.ceilingEntry(start);
    if (later != null && later.getValue() <= end) {
      return;
    }
    Map.Entry<Integer, Integer> earlier = pops.floorEntry(start);
    for (; earlier != null && earlier.getValue() >= end; earlier = pops.floorEntry(start)) {
      pops.remove(earlier.getKey());
    }
    pops.put(start, end);
  }

  /** Brings forward the deadline of the first untaken value after {@code time} that can be. */
  private static boolean hurryBlocker(
      Lifetimes lives, List<Integer> untaken, int[] deadlines, int time) {
    int blocker = -1;
    int blockerEnd = NEVER;
    for (int i = 0; i < deadlines.length; i++) {
      int pushEnd = lives.putEnd[untaken.get(i)];
      if (pushEnd >= time && pushEnd < Math.min(blockerEnd, deadlines[i])) {
        blocker = i;
        blockerEnd = pushEnd;
      }
    }
    if (blocker >= 0) {
      deadlines[blocker] = blockerEnd;
    }
    return blocker >= 0;
  }
}

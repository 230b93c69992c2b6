package dev.heddle.check.internal.search;

import dev.heddle.check.internal.runtime.Machine;
import dev.heddle.check.internal.runtime.Scheduler;
import java.util.ArrayList;
import java.util.List;

/** Runs every schedule that has at most so many switches between threads. */
public final class Unreduced implements Explorer {
  private final int maxSwitches;
  private final List<Node> stack = new ArrayList<>();
  private int cursor;
  private int last;
  private int switches;

  private static final class Node {
    int choice;
    long untried;
  }

  public Unreduced(int maxSwitches) {
    this.maxSwitches = maxSwitches;
  }

  @Override
  public void begin() {
    cursor = 0;
    last = -1;
    switches = 0;
  }

  @Override
  public int schedule(Scheduler scheduler) {
    long enabled = scheduler.enabled();
    if (enabled == 0) {
      return IDLE;
    }
    long allowed = last < 0 || switches < maxSwitches ? enabled : enabled & (1L << last);
    if (allowed == 0) {
      return PRUNE;
    }
    int thread = next(allowed, Math.max(last, 0));
    switches += last >= 0 && thread != last ? 1 : 0;
    last = thread;
    return thread;
  }

  @Override
  public int choose(int thread, int options) {
    return next(-1L >>> (Long.SIZE - options), 0);
  }

  @Override
  public boolean advance(Machine machine, HappensBefore order) {
    while (!stack.isEmpty()) {
      Node node = stack.get(stack.size() - 1);
      if (node.untried != 0) {
        node.choice = Long.numberOfTrailingZeros(node.untried);
        node.untried &= node.untried - 1;
        return true;
      }
      stack.remove(stack.size() - 1);
    }
    return false;
  }

  private int next(long allowed, int preferred) {
    if (cursor == stack.size()) {
      Node node = new Node();
      node.choice =
          (allowed >>> preferred & 1) != 0 ? preferred : Long.numberOfTrailingZeros(allowed);
      node.untried = allowed ^ (1L << node.choice);
      stack.add(node);
    }
    int choice = stack.get(cursor++).choice;
    return (allowed >>> choice & 1) != 0 ? choice : DIVERGED;
  }
}

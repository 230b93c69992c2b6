package dev.heddle.check.internal.states;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The states found so far, with one to stand for each class that the abstraction merges. */
public final class StateGraph {
  private final List<State> states = new ArrayList<>();
  private @Nullable State[] table = new State[1024];

  /** The keys of the table's states, so that a probe touches no state but the one that it finds. */
  private long[] keys = new long[table.length];

  private int threads;
  private boolean abstracted;

  public int size() {
    return states.size();
  }

  /** Tells whether the abstraction ever took two different states for one. */
  public boolean isAbstracted() {
    return abstracted;
  }

  /** Returns all of them by number, the replaced ones too. */
  List<State> states() {
    return states;
  }

  int threads() {
    return threads;
  }

  @Nullable State find(long key) {
    return table[slotOf(key)];
  }

  /** Adds a state, in place of any that has its key. */
  void add(State state, int threadCount) {
    int slot = slotOf(state.key);
    State old = table[slot];
    if (old != null) {
      old.replacement = state;
      old.untried = 0;
      abstracted = true;
    }
    table[slot] = state;
    keys[slot] = state.key;
    states.add(state);
    threads = Math.max(threads, threadCount);
    if (states.size() * 2 > table.length) {
      table = new State[table.length * 2];
      keys = new long[table.length];
      for (State each : states) {
        int place = slotOf(each.key);
        table[place] = each;
        keys[place] = each.key;
      }
    }
  }

  void noteMerge() {
    abstracted = true;
  }

  private int slotOf(long key) {
    int slot = (int) key & (table.length - 1);
    while (table[slot] != null && keys[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}

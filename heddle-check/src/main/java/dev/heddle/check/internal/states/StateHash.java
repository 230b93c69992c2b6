package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.StateSink;
import dev.heddle.check.internal.model.Workload;
import java.util.Arrays;

/** Hashes a state twice: exactly, and up to an abstraction that keeps the graph finite. */
final class StateHash implements StateSink {
  // A ticket lock that threads use for ever has infinitely many states, as its counters only grow.
  // But (next = 7, serving = 5) behaves just as (next = 107, serving = 105) does, because the code
  // only compares the two. So the abstract hash sorts each family of counters, with zero among
  // them, and keeps only the gaps between neighbours. A small gap is kept exactly, and of a large
  // one only whether it is odd. Objects beyond the horizon of StateReader are left out too.
  //
  // The amount that this hides is the excess. Of the states with one abstract hash, the search
  // keeps the one with the least.

  private final Counters counters;
  private final int widestGap;

  /** Each counter's value, as its family, its value and its place, in that order of weight. */
  private long[] readings = new long[16];

  private int readingCount;
  private long key;
  private long exactKey;
  private int excess;
  private long words;
  private boolean beyond;

  StateHash(Counters counters, int widestGap) {
    this.counters = counters;
    this.widestGap = widestGap;
  }

  /** Takes in the machine's state, and returns the size of its subject. */
  int read(Machine machine, Workload workload, Fork fork) {
    key = 0;
    exactKey = 0;
    excess = 0;
    readingCount = 0;
    beyond = false;
    word(fork == Fork.THREAD ? -1 : machine.scheduler.current().index());
    int size = machine.states.read(workload, this);
    addCounters();
    return size;
  }

  long key() {
    return key;
  }

  long exactKey() {
    return exactKey;
  }

  /** Returns how many words it has hashed in all. */
  long words() {
    return words;
  }

  int excess() {
    return excess;
  }

  @Override
  public void word(long word) {
    words++;
    long scrambled = scramble(word);
    exactKey = fold(exactKey, scrambled);
    if (!beyond) {
      key = fold(key, scrambled);
    }
  }

  @Override
  public void number(int variable, long value) {
    Counters.Counter counter = beyond ? null : counters.of(variable);
    if (counter == null) {
      word(value);
      return;
    }
    word(counter.restOf(value));
    if (readingCount == readings.length) {
      readings = Arrays.copyOf(readings, readingCount * 2);
    }
    readings[readingCount] =
        (long) counter.family() << 48
            | (counter.valueIn(value) - (long) Short.MIN_VALUE) << 32
            | readingCount;
    readingCount++;
  }

  @Override
  public boolean isCounter(int variable) {
    return counters.of(variable) != null;
  }

  @Override
  public void beyondHorizon(int objects) {
    beyond = true;
    excess += objects;
  }

  private void addCounters() {
    Arrays.sort(readings, 0, readingCount);
    for (int i = 0; i < readingCount; i++) {
      int family = (int) (readings[i] >>> 48);
      int value = valueAt(i);
      boolean first = i == 0 || (int) (readings[i - 1] >>> 48) != family;
      boolean last = i + 1 == readingCount || (int) (readings[i + 1] >>> 48) != family;
      int gap;
      if (counters.isLoneClock(family)) {
        gap = first ? 0 : Integer.signum(value - valueAt(i - 1));
      } else if (value >= 0) {
        gap = value - (first ? 0 : Math.max(0, valueAt(i - 1)));
      } else {
        gap = (last ? 0 : Math.min(0, valueAt(i + 1))) - value;
      }
      // The clock moves in leaps of the search's own making, so only the order of times matters.
      int kept =
          counters.isTime(family)
              ? Math.min(gap, 1)
              : gap <= widestGap ? gap : widestGap + 2 - ((gap - widestGap) & 1);
      long place = readings[i] << 32 | (value < 0 ? 1L << 31 : 0);
      excess += gap - kept;
      key = fold(key, scramble(place + kept));
      exactKey = fold(exactKey, scramble(place + gap));
    }
  }

  private int valueAt(int reading) {
    return (int) (readings[reading] >>> 32 & 0xffff) + Short.MIN_VALUE;
  }

  // Only this waits for the word before, so the processor scrambles several at once.
  private static long fold(long hash, long scrambled) {
    return Long.rotateLeft(hash + scrambled, 27) * 0x9e3779b97f4a7c15L;
  }

  private static long scramble(long word) {
    long mixed = word + 0x632be59bd9b4e019L;
    mixed = (mixed ^ (mixed >>> 32)) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
    return mixed ^ (mixed >>> 32);
  }
}

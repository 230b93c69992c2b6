package dev.heddle.check.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The order that an execution's conflicts impose on its steps, and its races. */
public final class HappensBefore {
  // Two steps conflict if they access one location and either changes it. A step happens before
  // another if a chain of conflicts and of steps on one thread leads from it to the other. A race
  // is a pair of conflicting steps with no third step between them in this order, so that they
  // could have run the other way round. This is not Java's happens-before, which the memory
  // package has.
  //
  // A step that waits for a lock cannot swap with the release before it. It races instead with the
  // acquisition that made it wait: if T1 locks and unlocks, and then T2 locks, T2's lock races
  // with T1's.

  /** Hears of races. */
  @FunctionalInterface
  public interface RaceListener {
    /**
     * Says that the step at {@code earlier} races with the one at {@code later}.
     *
     * @param initials the threads that can go first, in its place, towards the other order
     */
    void race(int earlier, int later, long initials);
  }

  // A clock has, for each thread, one more than the index of its last step that happens before.
  private int[] clocks = new int[1024];
  private int[] latest = new int[16];
  private final int[] joined = new int[Strategy.MOST_THREADS_IN_A_MASK];
  private final int[] firstAfter = new int[Strategy.MOST_THREADS_IN_A_MASK];
  private int threads;

  @SuppressWarnings("NullAway.Init") // Set by compute().
  private Trace trace;

  /** Tells whether one scheduled step happens before, or is, another. */
  public boolean ordered(int earlier, int later) {
    return clocks[later * threads + trace.get(earlier).thread] > earlier;
  }

  /** Returns one more than the index of the last step of {@code thread} before {@code step}. */
  public int clock(int step, int thread) {
    return clocks[step * threads + thread];
  }

  /** Orders an execution's steps. */
  public void compute(Execution execution) {
    compute(execution, Integer.MAX_VALUE, (earlier, later, initials) -> {});
  }

  /** Also reports each race whose later step is at index {@code from} or after. */
  public void compute(Execution execution, int from, RaceListener listener) {
    trace = execution.trace();
    threads = execution.threadCount();
    if (clocks.length < trace.size() * threads) {
      clocks = new int[trace.size() * threads * 2];
    }
    if (latest.length < threads * threads) {
      latest = new int[threads * threads];
    }
    Arrays.fill(latest, 0, threads * threads, 0);
    for (int index = 0; index < trace.size(); index++) {
      Step step = trace.get(index);
      if (step.action == Action.ORDER) {
        for (int other = (int) step.operand; other < Math.min(threads, step.expected); other++) {
          join(latest, step.thread * threads, latest, other * threads);
        }
      } else if (step.scheduled || step.blocked) {
        add(index, step, index >= from ? listener : null);
      }
    }
  }

  private void add(int index, Step step, @Nullable RaceListener listener) {
    int own = step.thread * threads;
    for (int thread = 0; thread < threads; thread++) {
      joined[thread] = latest[own + thread];
    }
    if (step.location != Step.NONE) {
      if (step.blocking && listener != null) {
        findLastChance(index, step, listener);
      }
      if (step.blocked) {
        return;
      }
      joinConflicts(index, step, listener);
    }
    joined[step.thread] = index + 1;
    for (int thread = 0; thread < threads; thread++) {
      latest[own + thread] = joined[thread];
      clocks[index * threads + thread] = joined[thread];
    }
  }

  private void joinConflicts(int index, Step step, @Nullable RaceListener listener) {
    long racingReaders = 0;
    if (step.writes) {
      for (int read = step.previous; read != step.previousWrite; read = trace.get(read).previous) {
        if (!isJoined(read)) {
          racingReaders |= 1L << trace.get(read).thread;
          join(joined, 0, clocks, read * threads);
        }
      }
    }
    int write = step.previousWrite;
    if (write != Step.NONE && !isJoined(write)) {
      if (listener != null && !step.blocking) {
        report(write, index, listener);
      }
      join(joined, 0, clocks, write * threads);
    }
    // Only now is it known which of the other reads would still come before this write.
    for (int read = step.previous;
        listener != null && racingReaders != 0;
        read = trace.get(read).previous) {
      long reader = 1L << trace.get(read).thread;
      if ((racingReaders & reader) != 0) {
        racingReaders ^= reader;
        report(read, index, listener);
      }
    }
  }

  /** A step that waits races with the last write before which it would not have had to. */
  private void findLastChance(int index, Step step, RaceListener listener) {
    for (int write = step.previousWrite;
        write != Step.NONE && !isJoined(write);
        write = trace.get(write).previousWrite) {
      if (step.allowedAt(trace.get(write).before)) {
        report(write, index, listener);
        return;
      }
    }
  }

  /** Reports a race, while {@code joined} has what precedes the later step in the other order. */
  private void report(int earlier, int later, RaceListener listener) {

    int racer = trace.get(later).thread;
    long seen = 0;
    long movable = 0;
    long initials = 0;
    for (int index = earlier + 1; index < later && Long.bitCount(seen) < threads; index++) {
      Step step = trace.get(index);
      long thread = 1L << step.thread;
      if (step.scheduled && (seen & thread) == 0) {
        seen |= thread;
        if (!ordered(earlier, index)) {
          initials |= followsAny(clocks, index * threads, movable) ? 0 : thread;
          firstAfter[step.thread] = index;
          movable |= thread;
        }
      }
    }
    if ((seen >>> racer & 1) == 0 && !followsAny(joined, 0, movable)) {
      initials |= 1L << racer;
    }
    listener.race(earlier, later, initials);
  }

  private boolean followsAny(int[] clock, int start, long candidates) {
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int thread = Long.numberOfTrailingZeros(rest);
      if (clock[start + thread] > firstAfter[thread]) {
        return true;
      }
    }
    return false;
  }

  private boolean isJoined(int step) {
    return joined[trace.get(step).thread] > step;
  }

  private void join(int[] into, int intoStart, int[] from, int fromStart) {
    for (int thread = 0; thread < threads; thread++) {
      into[intoStart + thread] = Math.max(into[intoStart + thread], from[fromStart + thread]);
    }
  }
}

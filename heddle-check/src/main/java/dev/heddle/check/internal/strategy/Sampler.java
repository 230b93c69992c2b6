package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;
import java.util.SplittableRandom;

/**
 * Runs random schedules without end. It proves nothing, but finds bugs in programs so large that a
 * depth-first search never gets back to their first steps. A subclass says which thread goes next.
 * Its executions depend on its seed alone, and until {@link #next} it repeats the same one.
 */
public abstract class Sampler implements Strategy {
  /** Of more threads that are ready, only so many are looked at for one choice. */
  static final int MOST_CANDIDATES = 128;

  private static final int CANDIDATES_IN_A_CROWD = 8;

  /** Turns grow with each so many switches, so that a long execution's schedule stays small. */
  private static final int SWITCHES_PER_BURST = 1 << 14;

  /** The source of all chance in the present execution. */
  SplittableRandom random = new SplittableRandom(0);

  /** For how many steps a thread that could run may be passed over. */
  int patience;

  private final SplittableRandom seeds;
  private final int[] candidates = new int[MOST_CANDIDATES];
  private long executionSeed;
  private int expectedLength = 100;
  private int length;
  private int switches;
  private int burst;

  /**
   * Whether sleeps and timeouts let the other threads go first, as they mostly do in real time.
   * Without that, nearly every timed wait would time out.
   */
  private boolean putsOffWaits;

  private int lastWait;

  Sampler(long seed) {
    seeds = new SplittableRandom(seed);
    executionSeed = seeds.nextLong();
  }

  /** Makes the random choices that hold for a whole execution of about this many steps. */
  abstract void prepare(int expectedSteps);

  /** Tells whether the thread that ran last, and is enabled, goes on without a look at others. */
  abstract boolean keepsRunning(ChoicePoint point, int thread);

  /** Returns one of the first {@code count} of {@code ready}, of which there is at least one. */
  abstract int select(ChoicePoint point, int[] ready, int count);

  @Override
  public final void begin() {
    random = new SplittableRandom(executionSeed);
    patience = 512 << random.nextInt(8);
    putsOffWaits = random.nextInt(4) != 0;
    switches = 0;
    burst = 0;
    lastWait = 0;
    prepare(expectedLength);
  }

  @Override
  public final int pick(ChoicePoint point) {
    length = point.scheduledSteps();
    int last = point.lastScheduled();
    boolean avoidsWaits = putsOffWaits && length - lastWait < patience;
    boolean canGoOn = point.isEnabled(last) && !(avoidsWaits && point.pending(last).isWaiting());
    if (canGoOn && (--burst >= 0 || keepsRunning(point, last))) {
      return last;
    }
    int count = gather(point, last);
    if (count == 0) {
      return IDLE;
    }
    int picked = select(point, candidates, avoidsWaits ? dropWaiting(point, count) : count);
    if (isWaiting(point, picked)) {
      lastWait = length;
    }
    if (picked != last) {
      int bursts = ++switches / SWITCHES_PER_BURST;
      burst = bursts * bursts;
    }
    return picked;
  }

  @Override
  public final int choose(int thread, int options) {
    return random.nextInt(options);
  }

  @Override
  public final int chooseUnlikely(int thread) {
    return 0;
  }

  @Override
  public boolean next(Execution finished) {
    executionSeed = seeds.nextLong();
    expectedLength = Math.max(1, Math.max(length, expectedLength / 2));
    return true;
  }

  private int gather(ChoicePoint point, int last) {
    ThreadSet ready = point.ready();
    int count = 0;
    if (ready.size() <= MOST_CANDIDATES) {
      for (int thread = ready.next(0); thread != ThreadSet.NONE; thread = ready.next(thread + 1)) {
        candidates[count++] = thread;
      }
      return count;
    }
    if (ready.contains(last)) {
      candidates[count++] = last;
    }
    int first = ready.get(random.nextInt(ready.size() - CANDIDATES_IN_A_CROWD + 1));
    for (int thread = first, left = CANDIDATES_IN_A_CROWD; left > 0; left--) {
      if (thread != last) {
        candidates[count++] = thread;
      }
      thread = ready.next(thread + 1);
    }
    return count;
  }

  /**
   * Moves the candidates that are not waiting to the front, and counts them. If none, keeps all.
   */
  private int dropWaiting(ChoicePoint point, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (!isWaiting(point, candidates[i])) {
        candidates[kept++] = candidates[i];
      }
    }
    return kept == 0 ? count : kept;
  }

  private static boolean isWaiting(ChoicePoint point, int thread) {
    return !point.isSpinning(thread) && point.pending(thread).isWaiting();
  }
}

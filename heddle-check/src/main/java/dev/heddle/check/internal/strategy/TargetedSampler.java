package dev.heddle.check.internal.strategy;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.ThreadSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Holds threads up at one place in the code, chosen among those that were seen to conflict.
 *
 * <p>Say that 99 threads each write {@code a} and then {@code b}, and one more fails if it sees
 * only the first write. Random priorities almost never stop all 99 in between. But the write of
 * {@code b} is one place, so holding every thread there shows the bug at once. Each execution takes
 * one of the places that earlier ones have shown to conflict.
 */
final class TargetedSampler extends Sampler {
  private static final int VARIABLES = 1 << 10;

  private static final long NO_PLACE = Long.MIN_VALUE;
  private static final int NOT_HELD = 0;

  private final Set<Long> known = new HashSet<>();
  private final List<Long> places = new ArrayList<>();

  /** The last access to each variable, by its hash. A collision only costs a useless target. */
  private final long[] lastPlace = new long[VARIABLES];

  private final int[] lastThread = new int[VARIABLES];
  private final boolean[] lastWrote = new boolean[VARIABLES];

  /** For each thread that is held, one more than the step at which that began. */
  private int[] heldSince = new int[16];

  /** The latest pair of conflicting places. Most conflicts repeat it, and need no look-up. */
  private long lastEarlier = NO_PLACE;

  private long lastLater = NO_PLACE;

  private long target = NO_PLACE;
  private int meanTurn;
  private int lastRelease;
  private boolean releasesNewest;

  TargetedSampler(long seed) {
    super(seed);
  }

  @Override
  void prepare(int expectedSteps) {
    Arrays.fill(lastPlace, NO_PLACE);
    Arrays.fill(heldSince, NOT_HELD);
    meanTurn = 2 << random.nextInt(7);
    releasesNewest = random.nextBoolean();
    lastRelease = 0;
  }

  @Override
  boolean keepsRunning(ChoicePoint point, int thread) {
    Step step = point.pending(thread);
    boolean keeps = placeOf(step) != target && random.nextInt(meanTurn) != 0;
    if (keeps) {
      learn(step);
    }
    return keeps;
  }

  @Override
  int select(ChoicePoint point, int[] ready, int count) {
    if (heldSince.length < point.threadCount()) {
      heldSince = Arrays.copyOf(heldSince, 2 * point.threadCount());
    }
    int free = 0;
    int oldest = ThreadSet.NONE;
    int newest = ThreadSet.NONE;
    for (int i = 0; i < count; i++) {
      int thread = ready[i];
      if (point.isSpinning(thread) || placeOf(point.pending(thread)) != target) {
        ready[free++] = thread;
        continue;
      }
      heldSince[thread] =
          heldSince[thread] == NOT_HELD ? point.scheduledSteps() + 1 : heldSince[thread];
      oldest = oldest == ThreadSet.NONE || heldSince[thread] < heldSince[oldest] ? thread : oldest;
      newest = newest == ThreadSet.NONE || heldSince[thread] > heldSince[newest] ? thread : newest;
    }
    int picked;
    if (oldest != ThreadSet.NONE && point.scheduledSteps() - lastRelease >= patience) {
      picked = oldest;
      lastRelease = point.scheduledSteps();
    } else {
      picked = free > 0 ? ready[random.nextInt(free)] : releasesNewest ? newest : oldest;
    }
    heldSince[picked] = NOT_HELD;
    if (!point.isSpinning(picked)) {
      learn(point.pending(picked));
    }
    return picked;
  }

  @Override
  public boolean next(Execution finished) {
    if (!places.isEmpty()) {
      target = places.get(random.nextInt(places.size()));
    }
    return super.next(finished);
  }

  private void learn(Step step) {
    int variable = (int) Tags.mix((step.tag & Tags.IDENTITY) * 31 + step.offset) & (VARIABLES - 1);
    boolean writes = step.action != Action.READ;
    long place = placeOf(step);
    long earlier = lastPlace[variable];
    if (earlier != NO_PLACE
        && lastThread[variable] != step.thread
        && (writes || lastWrote[variable])
        && (earlier != lastEarlier || place != lastLater)) {
      lastEarlier = earlier;
      lastLater = place;
      addTarget(earlier);
      addTarget(place);
    }
    lastPlace[variable] = place;
    lastThread[variable] = step.thread;
    lastWrote[variable] = writes;
  }

  private void addTarget(long place) {
    if (known.add(place)) {
      places.add(place);
    }
  }

  // A step on a lock has the site of the access before it, so its verb tells the two apart.
  private static long placeOf(Step step) {
    int verb =
        step.action == Action.TRANSITION
            ? requireNonNull(step.transition).verb().hashCode() | 1
            : 0;
    return (long) verb << Integer.SIZE | Integer.toUnsignedLong(step.site);
  }
}

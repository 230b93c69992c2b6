package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.ThreadSet;
import java.util.Arrays;

/**
 * Follows a schedule that may not be possible, as far as it can. A thread that cannot finish its
 * turn makes up for that in its next one. After the last turn, it switches only where it must.
 */
public final class LooseReplay extends ScheduleFollower {
  /** How much longer than its schedule an execution may get before it is taken to be endless. */
  private static final int SLACK = 10_000;

  /** The thread that runs, after the last turn, only when no other can. */
  private final int preempted;

  /** For each thread, the steps of its turns so far that it has not taken. */
  private final int[] owed;

  private final long mostSteps;
  private Schedule.Cursor turn;
  private boolean hasTurn;
  private int counted;

  public LooseReplay(Schedule schedule) {
    this(schedule, ThreadSet.NONE, schedule.length());
  }

  private LooseReplay(Schedule schedule, int preempted, int expectedLength) {
    super(schedule, false);
    this.preempted = preempted;
    owed = new int[schedule.threadCount()];
    mostSteps = 2L * expectedLength + SLACK;
    turn = schedule.turns();
  }

  /**
   * Returns one that follows the first steps, and then holds back the thread of the last of them.
   */
  public static LooseReplay preemptingAfter(Schedule whole, int steps) {
    Schedule.Builder first = new Schedule.Builder().add(whole.choices());
    Schedule.Cursor turn = whole.turns();
    while (turn.end() < steps && turn.advance()) {
      first.add(turn.thread(), Math.min(steps, turn.end()) - turn.start());
    }
    return new LooseReplay(first.build(), turn.thread(), whole.length());
  }

  @Override
  public void begin() {
    super.begin();
    Arrays.fill(owed, 0);
    turn = schedule.turns();
    counted = 0;
    advance();
  }

  @Override
  public int pick(ChoicePoint point) {
    int last = point.lastScheduled();
    if (last < owed.length) {
      owed[last] -= point.scheduledSteps() - counted;
    }
    counted = point.scheduledSteps();
    for (; hasTurn; advance()) {
      if (owed[turn.thread()] > 0 && point.isReady(turn.thread())) {
        return turn.thread();
      } else if (owed[turn.thread()] > 0 && point.ready().isEmpty()) {
        return IDLE;
      }
    }
    if (counted > mostSteps) {
      return PRUNE;
    } else if (last != preempted && point.isReady(last)) {
      return last;
    }
    ThreadSet ready = point.ready();
    int lowest = ready.next(0);
    return ready.isEmpty()
        ? IDLE
        : lowest == preempted && ready.size() > 1 ? ready.next(lowest + 1) : lowest;
  }

  private void advance() {
    hasTurn = turn.advance();
    if (hasTurn) {
      owed[turn.thread()] += turn.length();
    }
  }
}

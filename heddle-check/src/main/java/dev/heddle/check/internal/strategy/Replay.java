package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.ThreadSet;

/** Follows one schedule, and no other. */
public final class Replay extends ScheduleFollower {
  private Schedule.Cursor turn;

  public Replay(Schedule schedule) {
    super(schedule, true);
    turn = schedule.turns();
  }

  @Override
  public void begin() {
    super.begin();
    turn = schedule.turns();
  }

  @Override
  public int pick(ChoicePoint point) {
    int step = point.scheduledSteps();
    while (step >= turn.end() && turn.advance()) {}
    if (step > turn.end()) {
      return DIVERGED;
    }
    boolean hasStep = step < turn.end();
    if (hasStep && point.isReady(turn.thread())) {
      return turn.thread();
    }
    // A schedule does not show that a thread looked again, if it then had to wait for its step.
    if (point.enabled().isEmpty()) {
      ThreadSet ready = point.ready();
      return ready.isEmpty() ? IDLE : ready.next(0);
    }
    return hasStep && point.isSpinning(turn.thread()) ? turn.thread() : DIVERGED;
  }
}

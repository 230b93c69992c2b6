package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Step;

/** Writes down the schedule of an execution that keeps no trace. */
public final class ScheduleRecorder implements Observer {
  private Schedule.Builder schedule = new Schedule.Builder();

  public Schedule schedule() {
    return schedule.build();
  }

  @Override
  public void restart() {
    schedule = new Schedule.Builder();
  }

  @Override
  public void step(Step step) {
    if (step.scheduled) {
      schedule.add(step.thread, 1);
    }
  }

  @Override
  public void chose(Schedule.Choice choice) {
    schedule.add(choice);
  }
}

package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;

/** Runs each thread of a stage until it waits, beginning with the one that is listed first. */
final class RunUntilBlocked implements Strategy {
  private final ScenarioRun run;
  private int stage;
  private int turn;

  RunUntilBlocked(ScenarioRun run) {
    this.run = run;
  }

  @Override
  public void begin() {
    stage = -1;
  }

  @Override
  public int pick(ChoicePoint point) {
    if (stage != point.stage()) {
      stage = point.stage();
      turn = run.firstThreadOf(stage);
    }
    ThreadSet able = point.ready();
    if (able.isEmpty()) {
      return IDLE;
    }
    turn = able.contains(turn) ? turn : able.next(0);
    return turn;
  }

  @Override
  public int choose(int thread, int options) {
    return 0;
  }
}

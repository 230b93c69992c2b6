package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.runtime.OrdinaryOrder;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Follows a schedule as far as that is possible, and then goes on in the ordinary order. A thread
 * that cannot finish a turn makes up for it in its next.
 */
final class Follower implements Strategy {
  private final Schedule schedule;
  private final OrdinaryOrder rest = new OrdinaryOrder();
  private final Map<Integer, Deque<Integer>> answers = new HashMap<>();
  private final int[] owed;
  private final Schedule.Cursor turn;
  private boolean hasTurn;

  Follower(Schedule schedule) {
    this.schedule = schedule;
    owed = new int[schedule.threadCount()];
    turn = schedule.turns();
  }

  @Override
  public void begin() {
    for (Schedule.Choice choice : schedule.choices()) {
      answers.computeIfAbsent(choice.thread(), thread -> new ArrayDeque<>()).add(choice.option());
    }
    advance();
  }

  @Override
  public int pick(ChoicePoint point) {
    for (; hasTurn; advance()) {
      if (owed[turn.thread()] > 0 && point.isReady(turn.thread())) {
        owed[turn.thread()]--;
        return turn.thread();
      }
    }
    return rest.pick(point);
  }

  @Override
  public int choose(int thread, int options) {
    Deque<Integer> given = answers.get(thread);
    Integer option = given == null ? null : given.poll();
    return option != null && option < options ? option : 0;
  }

  private void advance() {
    hasTurn = turn.advance();
    if (hasTurn) {
      owed[turn.thread()] += turn.length();
    }
  }
}

package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A strategy that answers each thread's data choices as a schedule does. */
abstract class ScheduleFollower implements Strategy {
  final Schedule schedule;
  private final boolean isStrict;
  private final Map<Integer, Deque<Integer>> answers = new HashMap<>();

  /** Creates one that, unless it is strict, takes the ordinary option where no answer fits. */
  ScheduleFollower(Schedule schedule, boolean isStrict) {
    this.schedule = schedule;
    this.isStrict = isStrict;
  }

  @Override
  public void begin() {
    answers.clear();
    for (Schedule.Choice choice : schedule.choices()) {
      answersOf(choice.thread(), choice.isAge()).add(choice.option());
    }
  }

  @Override
  public final int choose(int thread, int options) {
    Integer option = answersOf(thread, false).poll();
    return option != null && option < options ? option : misfit();
  }

  @Override
  public final int chooseAge(int thread, long ages) {
    Integer age = answersOf(thread, true).poll();
    return age != null && age < Long.SIZE && (ages >>> age & 1) != 0 ? age : misfit();
  }

  private int misfit() {
    return isStrict ? DIVERGED : 0;
  }

  private Deque<Integer> answersOf(int thread, boolean isAge) {
    return answers.computeIfAbsent(isAge ? ~thread : thread, key -> new ArrayDeque<>());
  }
}

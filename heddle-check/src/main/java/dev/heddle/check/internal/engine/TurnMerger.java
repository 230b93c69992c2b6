package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.model.Schedule;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Shortens a schedule that has very many switches, in the manner of delta debugging. It takes a
 * range of turns, gives each thread all its steps there in one turn, and keeps the result if that
 * still fails. The ranges begin as the whole schedule, and are halved when no more can be merged.
 */
public final class TurnMerger {
  private static final int LEAST_SPAN = 3;

  /** About how many merges cost as much as running one schedule. */
  private static final int MERGES_PER_RUN = 16;

  private TurnMerger() {}

  /**
   * Tries at most so many shorter schedules.
   *
   * @param attempt runs one, and returns the shortest that is now known to fail
   */
  public static void shorten(Schedule failing, long mostRuns, UnaryOperator<Schedule> attempt) {
    Schedule best = failing;
    long effort = mostRuns * MERGES_PER_RUN;
    for (int span = best.switches() + 1;
        effort > 0;
        span = Math.max(LEAST_SPAN, Math.min(span / 2, best.switches()))) {
      for (int first = 0; first + LEAST_SPAN <= best.switches() + 1 && effort > 0; ) {
        Schedule candidate = merged(best, first, first + span);
        boolean isShorter = candidate.switches() < best.switches();
        Schedule next = isShorter ? attempt.apply(candidate) : best;
        effort -= isShorter ? MERGES_PER_RUN : 1;
        // After a good gain, the same range has other turns in it.
        first += best.switches() - next.switches() > span / 2 ? 0 : span / 2;
        best = next;
      }
      if (span <= LEAST_SPAN) {
        return;
      }
    }
  }

  private static Schedule merged(Schedule schedule, int first, int end) {
    Schedule.Builder merged = new Schedule.Builder().add(schedule.choices());
    Map<Integer, Integer> steps = new LinkedHashMap<>();
    Schedule.Cursor turn = schedule.turns();
    for (int index = 0; turn.advance(); index++) {
      if (index >= first && index < end) {
        steps.merge(turn.thread(), turn.length(), Integer::sum);
      } else {
        if (index == end) {
          steps.forEach(merged::add);
          steps.clear();
        }
        merged.add(turn.thread(), turn.length());
      }
    }
    steps.forEach(merged::add);
    return merged.build();
  }
}

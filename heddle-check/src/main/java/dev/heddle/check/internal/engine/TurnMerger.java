package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.model.Schedule;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shortens a schedule that has very many switches, in the manner of delta debugging. It takes a
 * range of turns, gives each thread all its steps there in one turn, and keeps the result if that
 * still fails. The ranges begin as the whole schedule, and are halved when no more can be merged.
 */
final class TurnMerger {
  private static final int LEAST_SPAN = 3;

  private TurnMerger() {}

  /**
   * Offers shorter schedules.
   *
   * @param attempt runs one, and returns the shortest that is now known to fail, or null to stop
   */
  static void shorten(Schedule failing, Function<Schedule, @Nullable Schedule> attempt) {
    Schedule best = failing;
    for (int span = best.switches() + 1;
        span >= LEAST_SPAN;
        span = Math.min((span + 1) / 2, best.switches())) {
      for (int first = 0; first + LEAST_SPAN <= best.switches() + 1; ) {
        Schedule candidate = merged(best, first, first + span);
        Schedule next = candidate.switches() < best.switches() ? attempt.apply(candidate) : best;
        if (next == null) {
          return;
        }
        // After a good gain, the same range has other turns in it.
        first += best.switches() - next.switches() > span / 2 ? 0 : Math.max(1, span / 2);
        best = next;
      }
      span = span == LEAST_SPAN + 1 ? 2 * LEAST_SPAN - 1 : span;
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

package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.memory.RealTime;
import dev.heddle.check.internal.model.HappensBefore;
import dev.heddle.check.internal.model.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a scenario's calls returned in one execution, and what is known of when they ran. */
public final class History {
  // Partial-order reduction runs one execution for a whole class of schedules, but those can
  // differ in real time. If T1's add(1) and T2's contains(1) have no conflicting steps, the search
  // may run them only overlapping, and a result of false would look right. Yet the class also has
  // the schedule in which add returns first, and there false is wrong.
  //
  // So a call counts as begun before another returned only if conflicts force that. Each strictest
  // real-time order that is left is then judged.

  /** Each call's result, or null if it did not return. */
  private final @Nullable Object[] results;

  /** For each returned call, the calls that must have started before it returned. */
  private final long[] startedBeforeReturn;

  /** What the calls left behind, if all have returned. */
  private final @Nullable List<String> aftermath;

  private final long started;
  private final long returned;

  /**
   * If a write was missed, for each call those that happen before it. Real time then counts for
   * nothing.
   */
  private final long @Nullable [] causes;

  @FunctionalInterface
  private interface Overlap {
    boolean startsBeforeEnd(int starting, int ending);
  }

  /**
   * Reads the last execution of {@code run}.
   *
   * @param order if given, a call counts as started only if conflicts force that
   */
  public History(ScenarioRun run, @Nullable HappensBefore order) {
    this(
        run,
        run.causesIfStale(),
        (starting, ending) ->
            run.firstStep(starting) <= run.lastStep(ending)
                && (order == null || order.ordered(run.firstStep(starting), run.lastStep(ending))));
  }

  /** Reads it with as little overlap between calls as weak memory allows in real time. */
  static History lagging(ScenarioRun run, RealTime time) {
    return new History(
        run, null, (starting, ending) -> run.mustStartBeforeEnd(starting, ending, time));
  }

  private History(ScenarioRun run, long @Nullable [] causes, Overlap overlap) {
    this.causes = causes;
    run.settle();
    int size = run.scenario().size();
    results = new Object[size];
    startedBeforeReturn = new long[size];
    started = run.started();
    aftermath = run.aftermath();
    long finished = 0;
    long stepping = 0;
    for (int call = 0; call < size; call++) {
      results[call] = run.result(call);
      finished |= results[call] != null ? 1L << call : 0;
      stepping |= run.firstStep(call) != Step.NONE ? 1L << call : 0;
    }
    returned = finished;
    for (long ends = stepping & returned; ends != 0; ends &= ends - 1) {
      int call = Long.numberOfTrailingZeros(ends);

      for (long starts = stepping; starts != 0; starts &= starts - 1) {
        if (overlap.startsBeforeEnd(Long.numberOfTrailingZeros(starts), call)) {
          startedBeforeReturn[call] |= Long.lowestOneBit(starts);
        }
      }
    }
  }

  public @Nullable Object result(int call) {
    return results[call];
  }

  @Nullable List<String> aftermath() {
    return aftermath;
  }

  boolean isStale() {
    return causes != null;
  }

  long returned() {
    return returned;
  }

  long pending() {
    return started & ~returned;
  }

  /**
   * Offers {@code test} each strictest real-time order that the execution allows, until one fails.
   *
   * @param programOrder for each call, those that the scenario puts before it
   * @param test gets, for each call, the set of calls that returned before it started
   * @return the order that failed, or null
   */
  public long @Nullable [] findOrderFailing(long[] programOrder, Predicate<long[]> test) {
    long[] precedence = new long[results.length];
    if (causes != null) {
      for (int call = 0; call < precedence.length; call++) {
        precedence[call] = (started >>> call & 1) == 0 ? 0 : programOrder[call] | causes[call];
      }
      return test.test(precedence) ? null : precedence;
    }
    return allPass(programOrder, 0, precedence, test) ? null : precedence;
  }

  // An order is strictest if each call returns as early as it can. So only the starts are permuted.
  private boolean allPass(
      long[] programOrder, long begun, long[] precedence, Predicate<long[]> test) {
    if (begun == started) {
      return test.test(precedence);
    }
    long over = 0;
    for (long rest = begun & returned; rest != 0; rest &= rest - 1) {
      if ((startedBeforeReturn[Long.numberOfTrailingZeros(rest)] & ~begun) == 0) {
        over |= Long.lowestOneBit(rest);
      }
    }
    for (long rest = started & ~begun; rest != 0; rest &= rest - 1) {
      int call = Long.numberOfTrailingZeros(rest);
      if ((programOrder[call] & ~over) == 0) {
        precedence[call] = over;
        if (!allPass(programOrder, begun | 1L << call, precedence, test)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof History history
        && started == history.started
        && Arrays.equals(startedBeforeReturn, history.startedBeforeReturn)
        && Arrays.equals(results, history.results)
        && Objects.equals(aftermath, history.aftermath)
        && Arrays.equals(causes, history.causes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(results) * 31
        + Arrays.hashCode(startedBeforeReturn)
        + Objects.hashCode(aftermath);
  }
}

package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a failure into evidence: minimises it, replays it, and looks for what would mend it. */
final class Confirmation {
  /** For showing what was found just before the budget ended. A long execution gets more. */
  static final Duration GRACE = Duration.ofSeconds(5);

  private static final Duration GRACE_FOR_A_STEP = Duration.ofNanos(2_000);

  private final CheckSpec spec;
  private final Workers workers;

  Confirmation(CheckSpec spec, Workers workers) {
    this.spec = spec;
    this.workers = workers;
  }

  /**
   * Returns a smaller failure, or null if this one does not replay.
   *
   * @throws Cancelled when the time is up
   */
  @Nullable FailingCase minimise(Plan plan, FailingCase found) {
    if (found.violation().lasso() != null) {
      return found;
    }
    Minimiser minimiser = workers.onFirst(worker -> new Minimiser(plan, worker, found));
    advise(worker -> minimiser.shrink());
    allowTimeFor(found);
    if (!workers.onFirst(worker -> minimiser.straighten())) {
      return null;
    }
    advise(worker -> minimiser.reduceSwitches());
    return minimiser.best();
  }

  /**
   * Runs a failure again and describes it. Returns null if it breaks nothing.
   *
   * @throws Cancelled when the time is up
   */
  Replayer.@Nullable Confirmed replay(FailingCase failing) {
    allowTimeFor(failing);
    return workers.onFirst(
        worker ->
            Replayer.confirm(
                worker,
                failing.where(),
                failing.violation().schedule(),
                failing.violation().lasso()));
  }

  /** Describes a data race of the execution, if it has one and that was not what was asked. */
  @Nullable String raceIn(FailingCase failing, Goal goal) {
    if (goal.properties().contains(Property.RACE_FREE)
        || failing.violation().lasso() != null
        || !failing.fitsExhaustiveSearch()) {
      return null;
    }
    AtomicReference<@Nullable String> race = new AtomicReference<>();
    allowTimeFor(failing);
    advise(
        worker ->
            race.set(Replayer.raceIn(worker, failing.where(), failing.violation().schedule())));
    return race.get();
  }

  private void allowTimeFor(FailingCase failing) {
    workers.allow(
        GRACE.plus(GRACE_FOR_A_STEP.multipliedBy(failing.violation().schedule().length())));
  }

  /** Does optional work, if advice is wanted and while the time lasts. */
  private void advise(Consumer<Worker> improvement) {
    if (spec.get(Setting.ADVISES)) {
      workers.onFirst(
          worker -> {
            try {
              improvement.accept(worker);
              return true;
            } catch (Cancelled e) {
              return false;
            }
          });
    }
  }
}

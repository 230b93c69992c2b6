package dev.heddle.check.internal.kind.barrier;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Threads that pass a barrier for some phases. */
public final class BarrierPlan implements Plan {
  private static final int LEAST_PHASES = 3;
  private static final int MOST_THREADS = 8;

  private final Subject subject;
  private final Set<Property> properties;
  private final @Nullable String arguments;
  private final String await;
  private final int phases;
  private final int fewest;
  private final int most;
  private final Conditions conditions;
  private int handedOut;

  public BarrierPlan(CheckSpec spec) {
    subject = spec.operatedClass();
    properties = spec.properties();
    conditions = spec.conditions().trackingStates();
    arguments = Construction.argumentsOrThreads(subject, spec);
    await =
        spec.isReplay()
            ? ""
            : subject.soleOperation(
                spec.find(Setting.OPERATIONS), "await", "that waits at the barrier");
    phases =
        Math.max(LEAST_PHASES, Objects.requireNonNullElse(spec.find(Setting.CALLS_PER_THREAD), 0));
    boolean anyNumber = Construction.mentionsThreads(arguments);
    String first =
        Construction.constructor(subject, arguments, 2).arguments().stream().findFirst().orElse("");
    most =
        spec.has(Setting.THREADS)
            ? spec.get(Setting.THREADS)
            : anyNumber ? 3 : first.matches("\\d") ? Integer.parseInt(first) : 2;
    fewest = anyNumber ? Math.min(2, most) : most;
    if (most < 1 || most > MOST_THREADS) {
      throw new BadInputException(
          "a barrier is checked with 1 to " + MOST_THREADS + " threads, not " + most);
    }
  }

  @Override
  public @Nullable Case next() {
    int threads = fewest + handedOut++;
    return threads > most ? null : recall(List.of("" + threads, "" + phases, await), conditions);
  }

  @Override
  public boolean isSingle() {
    return false;
  }

  @Override
  public Case recall(List<String> words, Conditions under) {
    int threads = Integer.parseInt(words.get(0));
    Call constructor = Construction.constructor(subject, arguments, threads);
    List<Call> awaits =
        IntStream.range(0, threads)
            .mapToObj(thread -> subject.callBy(thread, words.get(2)))
            .toList();
    return new Case(
        worker ->
            new BarrierRun(
                new Invoker(worker.machine, worker.sandbox, subject, constructor),
                properties,
                awaits,
                Integer.parseInt(words.get(1))),
        under,
        () -> words,
        null);
  }

  @Override
  public Bounds bounds() {
    return new Bounds()
        .fact("threads", most)
        .fact("opsPerThread", phases)
        .line("subject", Construction.describe(subject, arguments, most))
        .line(
            "bounds",
            (fewest < most ? fewest + " to " : "")
                + Text.count(most, "thread")
                + " that call "
                + await
                + " for "
                + phases
                + " phases");
  }
}

package dev.heddle.agent.internal.fork;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.TokenFiles;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Durations;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a worker's reply into the checker's kind of outcome, which its reports then word. */
public final class Outcomes {
  private static final Set<Property> OF_PROGRAMS =
      Set.of(Property.DEADLOCK_FREE, Property.NO_EXCEPTION);
  private static final Set<Property> OF_CLASSES =
      Set.of(Property.DEADLOCK_FREE, Property.LINEARIZABLE);

  private Outcomes() {}

  /** Returns the properties that this host decides. */
  public static Set<Property> propertiesOf(boolean isClass) {
    return isClass ? OF_CLASSES : OF_PROGRAMS;
  }

  /** Returns the outcome of a program or a test. */
  public static Outcome of(String name, Reply.Searched reply, SearchLimits limits, Duration time) {
    return of(name, reply, limits, time, null);
  }

  /** Returns that of a class, if {@code calls} says how it was called. */
  static Outcome of(
      String name,
      Reply.Searched reply,
      SearchLimits limits,
      Duration time,
      @Nullable Bounds calls) {
    Set<Property> properties = EnumSet.copyOf(propertiesOf(calls != null));
    Stream.ofNullable(reply.violation()).forEach(found -> properties.add(found.property()));
    Violation violation = reply.violation();
    Long least = limits.leastSchedules();
    boolean holds = reply.isComplete() && violation == null;
    boolean passes =
        !holds
            && violation == null
            && reply.obstacle() == null
            && least != null
            && reply.effort().complete() >= least;
    Map<Property, Verdict> verdicts = new EnumMap<>(Property.class);
    for (Property property : properties) {
      boolean isBroken = violation != null && violation.property() == property;
      verdicts.put(
          property, isBroken ? Verdict.VIOLATED : holds ? Verdict.HOLDS : Verdict.UNDECIDED);
    }
    return new Outcome(
        name,
        verdicts,
        passes ? properties : Set.of(),
        new Outcome.Effort(
            reply.effort().executions(),
            reply.effort().steps(),
            null,
            reply.effort().complete(),
            least,
            "",
            time),
        boundsOf(reply, limits, holds, calls),
        holds || passes || violation != null ? List.of() : List.of(obstacleOf(reply, limits)),
        violation == null
            ? null
            : new Outcome.Evidence(
                violation.counterexample(),
                violation.token(),
                TokenFiles.store(violation.token()),
                Outcome.CodeChange.NONE,
                null),
        null,
        null);
  }

  private static Inconclusive obstacleOf(Reply.Searched reply, SearchLimits limits) {
    if (reply.obstacle() != null) {
      return reply.obstacle().finding();
    }
    boolean ranOutOfTime = limits.leastSchedules() != null && limits.strategy().samples();
    return reply.escape() == null || ranOutOfTime
        ? Inconclusive.of(Cause.OUT_OF_TIME)
        : reply.escape().finding();
  }

  private static Bounds boundsOf(
      Reply.Searched reply, SearchLimits limits, boolean holds, @Nullable Bounds calls) {
    Bounds bounds =
        (calls == null
                ? new Bounds().fact("program", true)
                : calls.line(
                    "results",
                    "only values that cannot change are compared; of others, whether they are null"))
            .fact("host", "jvm")
            .fact("memory", MemoryModel.SC.toString())
            .fact("seed", limits.seed())
            .fact("scenarios", 1L);
    if (reply.violation() == null) {
      bounds.line(
          "bounds",
          (holds ? "every schedule" : "some schedules")
              + (calls == null ? " of it and the threads that it starts" : " of random scenarios"));
      addLimits(bounds, limits);
    }
    if (holds) {
      bounds
          .assume("memory is sequentially consistent")
          .assume("no wait that a test class itself writes ends while a thread could run")
          .assume("other identity hashes than the seed's change nothing");
      if (!reply.trusted().isEmpty()) {
        bounds.assume("each call of a trusted package is atomic");
      }
    } else if (reply.violation() == null) {
      bounds
          .fact("schedules", reply.effort().complete())
          .fact("strategy", limits.strategy().toString())
          .line(
              "sampled",
              Text.count(reply.effort().complete(), "schedule")
                  + ", by the strategy "
                  + limits.strategy());
    }
    bounds
        .line("host", "jvm: the real JDK in a forked JVM, under sequential consistency")
        .fact("trusted", reply.trusted())
        .line("trusted", String.join(", ", reply.trusted()))
        .fact("freshStatics", reply.freshness().name().toLowerCase(Locale.ROOT));
    return bounds.line(
        "statics",
        switch (reply.freshness()) {
          case ALL -> "";
          case OWN -> "those of libraries did not start fresh in each schedule, as it then fails";
          case NONE ->
              "did not start fresh in each schedule, as it then fails. Threads that it leaves behind go on uncontrolled";
        });
  }

  private static void addLimits(Bounds bounds, SearchLimits limits) {
    Integer preemptions = limits.preemptions();
    if (preemptions != null) {
      bounds
          .fact("preemptions", preemptions)
          .line(
              "preemptions",
              "only schedules with at most " + Text.count(preemptions, "preemption"));
    }
    Duration stall = limits.maxStall();
    if (stall != null) {
      bounds
          .fact("maxStallSeconds", stall.getSeconds() + stall.getNano() / 1e9)
          .line(
              "stalls",
              "at most "
                  + Durations.describe(stall)
                  + " passes between two moments when no thread can run");
    }
  }
}

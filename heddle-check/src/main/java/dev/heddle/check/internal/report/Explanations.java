package dev.heddle.check.internal.report;

import dev.heddle.Property;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.history.internal.support.Text;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a check is undecided, and what would help. */
public final class Explanations {
  private static final String DIVERGES =
      "did not repeat itself under the same schedule, so it depends on something that the checker does not control, such as the garbage collector";

  private final Audience audience;
  private final Outcome.@Nullable Effort effort;

  Explanations(Audience audience, Outcome.@Nullable Effort effort) {
    this.audience = audience;
    this.effort = effort;
  }

  /** Explains a finding for the command line, apart from any search. */
  public static String alone(Inconclusive finding) {
    return new Explanations(Audience.COMMAND_LINE, null).of(finding);
  }

  /** The details are filled in last, so that a user's own text is never taken for an option. */
  String of(Inconclusive finding) {
    Stream<Object> details =
        finding.details().stream()
            .map(
                detail ->
                    detail instanceof Integer number
                        ? String.format(Locale.ROOT, "%,d", number)
                        : detail);
    return audience
        .word(templateOf(finding.cause()).replace("@", "%" + (finding.details().size() + 1) + "$s"))
        .formatted(Stream.concat(details, Stream.of(finding.where())).toArray());
  }

  /** Returns a format for the details, in which {@code @} stands for the place in the source. */
  private String templateOf(Cause cause) {
    return switch (cause) {
      case UNCONTROLLED, UNOBSERVED -> "It %s@.";
      case WIDE_ACCESS ->
          "It accesses several bytes of an array at once, which only sequential consistency covers,@.";
      case FROZEN_CLOCK -> "It reads the clock, which --no-early-timeouts keeps from moving,@.";
      case STALL_IN_STATES ->
          "It uses time@, and a search of states cannot keep to --max-stall. Leave that out.";
      case DIVERGED -> "It " + DIVERGES + ".";
      case WOULD_NOT_REPLAY -> "A violation was seen but would not replay: it " + DIVERGES + ".";
      case STUCK ->
          "It did not come back, within the time, from JDK code that the checker cannot stop@.";
      case TOO_MANY_STEPS -> "It took more than %s steps in one execution (a livelock?)@.";
      case TOO_MANY_ROUNDS -> "It is still in a loop after %s rounds@.";
      case TOO_MANY_THREADS_TO_COVER ->
          "It starts more than %s threads, too many to search every schedule.";
      case TOO_LONG_TO_COVER -> "Its executions are too long to search every schedule.";
      case TOO_MANY_THREADS_FOR_STATES ->
          "It has more than %s threads, too many for its states to be searched.";
      case TOO_MANY_STATES -> "It has too many states.";
      case POSSIBLE_LIVELOCK ->
          "It may livelock: a thread spins, and nothing will change what it reads, but it has too many states to be sure.";
      case UNCONFIRMED_LOOP ->
          "It seems able to go round a loop for ever, but that loop may end if it runs for long enough.";
      case DIFFERS_WHEN_GROWN ->
          "It behaves in another way once it has grown than the search of its states covers.";
      case OUT_OF_TIME ->
          effort == null
              ? "The time ran out; allow more with --time."
              : "The time ran out after " + covered(effort) + ".\n" + waysToFinish(effort);
      case STILL_RUNNING ->
          "It was still running@ when the time ran out. It may hang; if not, allow more with --time.";
      case OUT_OF_TIME_TO_CONFIRM ->
          "The time ran out while a violation was being replayed. Allow more with --time.";
      case OUT_OF_TIME_TO_REPLAY -> "The time ran out during the replay. Allow more with --time.";
      case ONLY_SAMPLED ->
          "This strategy only samples, and saw no violation. To let that pass, use --schedules.";
      case INTERRUPTED ->
          "It was interrupted" + (effort == null ? "" : " after " + covered(effort)) + ".";
      case TOO_MANY_THREADS -> "It starts more than %s threads@.";
      case TOO_MANY_REAL_THREADS ->
          "It has too many threads at once@. Each needs a real thread on this JDK, and none on 21 or later.";
      case TOO_MANY_WRITES -> "It makes more than %s writes in one execution, too many to order,@.";
      case TOO_MANY_OBJECTS -> "It makes objects without end@.";
      case STATE_TOO_LARGE -> "It has too many objects for its states to be compared.";
      case STATES_FILL_MEMORY ->
          "It has more than %s states, which fill the memory. Narrow it with --ops, --threads or --new, or raise it with HEDDLE_JAVA_OPTS=-Xmx4g.";
      case STACK_OVERFLOW -> "It overflows its stack@.";
      case SUBJECT_OUT_OF_MEMORY -> "It ran out of memory (raise it with HEDDLE_JAVA_OPTS=-Xmx4g).";
      case WORKER_OUT_OF_MEMORY -> "It ran out of memory (raise it with --jvm-arg=-Xmx4g).";
      case CHECKER_OUT_OF_MEMORY ->
          "The checker ran out of memory; raise it with HEDDLE_JAVA_OPTS=-Xmx4g.";
      case NONDETERMINISTIC ->
          "It is not deterministic even when its calls run one at a time: %s can %s or %s. Give a deterministic specification with --spec.";
      case ONLY_BLOCKS ->
          "It can only block in %s when its calls run one at a time. Give a specification with --spec, or other operations with --ops.";
      case UNCOMPARABLE ->
          "It gives its caller %s, whose content the checker cannot compare. Leave that operation out with --ops, or check a class that returns what matters of it.";
      case NOTHING_OBSERVABLE ->
          "No call returns, throws, blocks or writes anything that its caller could see, so no result could be wrong. Add an operation that reads the state, or ask for "
              + audience.askFor(Property.RACE_FREE)
              + ".";
      case TAKES_ITS_OWN_IDS ->
          "Its %s takes a UUID such as %s hands out, and the checker passes no result back in. Check a class that makes the ids in its constructor and calls this one.";
      case CANNOT_BE_CALLED -> "An operation could not be called: %s.";
      case FORGETFUL_STUB ->
          "It may keep its state in a %s, for which the checker has only a stub that remembers nothing. Give a real one with --new.";
      case DIFFERS_ALONE ->
          "It gives other results on a second run, even with no concurrent call. Give a deterministic specification with --spec.";
      case RETURN_TOGETHER ->
          "It has more than two calls that return together but block one at a time. Give a specification with --spec.";
      case MEET_BY_CHANCE ->
          "It leaves to chance whether two calls that wait meet. Give a deterministic specification with --spec.";
      case THREW ->
          "It throws %s from %s with %s. If it takes fewer, use --threads or --new; to see how it comes to throw, ask for "
              + audience.askFor(Property.NO_EXCEPTION)
              + ".";
      case ONLY_THREW ->
          "It threw from every call, so nothing was exercised. Give other arguments with --new, or other calls with --ops or --scenario.";
      case BLOCKS_IN_CONSTRUCTOR -> "It blocks in its constructor.";
      case BLOCKS_IN_PREFIX -> "It blocks before its threads begin to repeat their calls.";
      case ENDLESS_TRANSACTION ->
          "It has a transaction that never ends; to see how, ask for "
              + audience.askFor(Property.DEADLOCK_FREE)
              + ".";
      case TRANSACTION_NOT_RUN -> "It returns from atomically without having run its body.";
      case ONE_WIRE ->
          "It sends every token to wire 0, which shows nothing. Make a wider network with --new.";
      case TOO_FEW_THREADS ->
          "It ran no more threads than it has permits, which shows nothing. Raise --threads.";
      case EMPTY_SHARD -> "Nothing was exercised: shard %s has no scenario. Use fewer shards.";
    };
  }

  private static String covered(Outcome.Effort effort) {
    Long scenarios = effort.scenarios();
    return Text.count(effort.executions(), "execution")
        + (scenarios == null ? "" : " of " + Text.count(scenarios, "scenario"))
        + ", with no violation"
        + effort.reach();
  }

  private static String waysToFinish(Outcome.Effort effort) {
    Long wanted = effort.wanted();
    if (wanted != null && effort.complete() < wanted) {
      return String.format(Locale.ROOT, "%,d of the ", effort.complete())
          + Text.count(wanted, "schedule")
          + " ran to their end. Allow more with --time, or ask for fewer with --schedules.";
    }
    return "Allow more with --time, spread it with --shard, or "
        + (effort.scenarios() == null
            ? "give it fewer threads and steps. To let a sample of its schedules pass, use --schedules."
            : "narrow it with --ops, --threads or --ops-per-thread.");
  }
}

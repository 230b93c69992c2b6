package dev.heddle.check;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.report.Audience;
import dev.heddle.check.internal.scenario.GivenValues;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.BadInputException;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;

/** A check and its options, which mean what those of {@code heddle check} do. Not thread-safe. */
public final class Check {
  private final Target target;
  private CheckSpec spec = CheckSpec.DEFAULTS;

  Check(Target target) {
    this.target = target;
  }

  Check(Target target, GivenValues given) {
    this(target);
    spec = spec.with(Setting.GIVEN, given);
  }

  /**
   * Sets the values for each parameter of exactly this class, which for a type variable is {@code
   * Object}. Each call gets a deep copy. None may be null.
   */
  public <T> Check values(Class<T> type, List<? extends T> values) {
    spec = spec.with(Setting.GIVEN, spec.get(Setting.GIVEN).with(requireNonNull(type), values));
    return this;
  }

  /** Sets the values for one parameter, counted from 0, of the operations of this name. */
  public Check values(String operation, int parameter, List<?> values) {
    spec =
        spec.with(
            Setting.GIVEN,
            spec.get(Setting.GIVEN)
                .with(new GivenValues.Parameter(requireNonNull(operation), parameter), values));
    return this;
  }

  /** Sets the properties to decide. */
  public Check properties(Property first, Property... more) {
    spec = spec.with(Setting.PROPERTIES, Collections.unmodifiableSet(EnumSet.of(first, more)));
    return this;
  }

  /**
   * Sets the operations, such as {@code "offer,poll"} or {@code "put(long,Object)"}, or {@code
   * "all"} to find which are atomic together.
   */
  public Check operations(String operations) {
    spec = spec.with(Setting.OPERATIONS, requireNonNull(operations));
    return this;
  }

  /** Gives each thread its own operations, such as {@code "offer* || poll,peek"}. */
  public Check roles(String roles) {
    spec = spec.with(Setting.ROLES, requireNonNull(roles));
    return this;
  }

  /** Checks only one scenario, such as {@code "push(1); pop() || push(2), pop()"}. */
  public Check scenario(String scenario) {
    spec = spec.with(Setting.SCENARIOS, List.of(scenario));
    return this;
  }

  /** Asks for the progress of only these operations, such as {@code "contains"}. */
  public Check methods(String methods) {
    spec = spec.with(Setting.METHODS, requireNonNull(methods));
    return this;
  }

  /** Sets the ways in and out of critical sections, such as {@code "acquire/release"}. */
  public Check sections(String sections) {
    spec = spec.with(Setting.SECTIONS, requireNonNull(sections));
    return this;
  }

  /** Sets how many threads may be in a critical section at once. */
  public Check permits(int permits) {
    spec = spec.with(Setting.PERMITS, permits);
    return this;
  }

  /** Sets what a read may return. The default is sequential consistency. */
  public Check memory(MemoryModel model) {
    spec = spec.with(Setting.MEMORY, requireNonNull(model));
    return this;
  }

  /** Names the fields that race by design, such as {@code "hash, Node.key"}. */
  public Check races(String fields) {
    spec = spec.with(Setting.RACES, requireNonNull(fields));
    return this;
  }

  /** Sets the constructor's arguments, such as {@code "4, true"}. */
  public Check constructorArguments(String arguments) {
    spec = spec.with(Setting.ARGUMENTS, requireNonNull(arguments));
    return this;
  }

  /** Sets the class that says what calls should return when they run one at a time. */
  public Check specification(Class<?> specification) {
    spec = spec.with(Setting.SPECIFICATION, Target.of(specification.getName(), specification));
    return this;
  }

  /** Sets the most threads in a scenario. */
  public Check threads(int threads) {
    spec = spec.with(Setting.THREADS, threads);
    return this;
  }

  /** Sets the most calls for each thread in a scenario. */
  public Check operationsPerThread(int calls) {
    spec = spec.with(Setting.CALLS_PER_THREAD, calls);
    return this;
  }

  /** Sets the budget, after which the verdict is undecided. The default is a minute. */
  public Check timeLimit(Duration budget) {
    if (budget.isNegative() || budget.isZero()) {
      throw new BadInputException("the time must be above zero, was " + budget);
    }
    spec = spec.with(Setting.TIME, budget);
    return this;
  }

  /** Sets how many cores to use. The default is all. */
  public Check jobs(int jobs) {
    if (jobs < 1) {
      throw new BadInputException("jobs must be at least 1, was " + jobs);
    }
    spec = spec.with(Setting.JOBS, jobs);
    return this;
  }

  /** Sets what fixes random numbers, identity hashes and the clock. */
  public Check seed(long seed) {
    spec = spec.with(Setting.SEED, seed);
    return this;
  }

  /** Sets how many random draws of each thread are choices of the search. The default is 2. */
  public Check draws(int draws) {
    spec = spec.with(Setting.DRAWS, draws);
    return this;
  }

  /** Searches only one of {@code count} parts, numbered from 1. */
  public Check shard(int number, int count) {
    spec = spec.with(Setting.SHARD, inJavaTerms(() -> Shard.parse(number + "/" + count)));
    return this;
  }

  /**
   * Lets a search that cannot be finished {@linkplain Result#passed pass} after this many complete
   * schedules. One that finishes first still holds.
   */
  public Check schedules(long schedules) {
    spec = spec.with(Setting.SCHEDULES, schedules);
    return this;
  }

  /**
   * Sets the strategy by its name, such as {@code "pct"}. The default, {@code "auto"}, mixes them.
   */
  public Check strategy(String name) {
    spec = spec.with(Setting.STRATEGY, inJavaTerms(() -> StrategyName.parse(requireNonNull(name))));
    return this;
  }

  /** Searches only the schedules with at most this many preemptions. */
  public Check preemptions(int preemptions) {
    spec = spec.with(Setting.PREEMPTIONS, preemptions);
    return this;
  }

  /**
   * Sets the longest that a thread which could run is held up. A timeout or a sleep ends early only
   * within that. The default is no limit.
   */
  public Check maxStall(Duration longest) {
    spec = spec.with(Setting.MAX_STALL, requireNonNull(longest));
    return this;
  }

  /** Lets a timeout fire only when no thread can run. */
  public Check withoutEarlyTimeouts() {
    spec = spec.with(Setting.EARLY_TIMEOUTS, false);
    return this;
  }

  /** Assumes that no wait ends, and no weak CAS fails, without a reason. */
  public Check withoutSpuriousEvents() {
    spec = spec.with(Setting.SPURIOUS, false);
    return this;
  }

  /** Runs only the counterexample that an earlier report gave this token, or this file, for. */
  public Check replay(String token) {
    spec = spec.with(Setting.REPLAY, requireNonNull(token));
    return this;
  }

  /**
   * Runs the check and returns its verdict, whatever it is.
   *
   * @throws BadInputException if the subject or an option is unusable
   */
  public Result run() {
    return new Result(inJavaTerms(() -> Checker.check(target, spec)));
  }

  /**
   * Runs the check.
   *
   * @throws AssertionError with the report, if a property is violated or undecided
   * @throws BadInputException if the subject or an option is unusable
   */
  public void assertHolds() {
    run().assertHolds();
  }

  /**
   * Runs the check.
   *
   * @throws AssertionError with the report, unless it holds or has {@linkplain #schedules passed}
   * @throws BadInputException if the subject or an option is unusable
   */
  public void assertPasses() {
    run().assertPasses();
  }

  /** Makes an error name the methods of this class, and not the options of the command line. */
  private static <T> T inJavaTerms(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      String message = Audience.JAVA.word(String.valueOf(e.getMessage()));
      throw message.equals(e.getMessage())
          ? e
          : new BadInputException(message, e.getCause() == null ? e : e.getCause());
    }
  }
}

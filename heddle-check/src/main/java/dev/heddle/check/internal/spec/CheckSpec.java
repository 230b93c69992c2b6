package dev.heddle.check.internal.spec;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** All that is asked of one check. It is immutable. */
public final class CheckSpec {
  public static final CheckSpec DEFAULTS = new CheckSpec(Map.of());

  private final Map<Setting<?>, Object> values;

  private CheckSpec(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  /** Returns this with a setting changed. Null gives it its default. */
  public <T> CheckSpec with(Setting<T> setting, @Nullable T value) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.compute(setting, (key, old) -> value);
    return new CheckSpec(changed);
  }

  /** Returns this with a value for a setting, unless it has one. */
  public <T> CheckSpec orElse(Setting<T> setting, @Nullable T value) {
    return has(setting) ? this : with(setting, value);
  }

  /** Tells whether a setting was given. */
  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  /** Returns a setting's value or its default, if it has either. */
  @SuppressWarnings("unchecked") // Only with() stores values.
  public <T> @Nullable T find(Setting<T> setting) {
    return has(setting) ? (T) values.get(setting) : setting.usual;
  }

  /** Returns a setting that has a default, or is known to have been given. */
  public <T> T get(Setting<T> setting) {
    return requireNonNull(find(setting));
  }

  public Set<Property> properties() {
    return get(Setting.PROPERTIES);
  }

  /** Returns the class to run: the target, or what its guarantee puts in its place. */
  public Target subject() {
    Target target = get(Setting.TARGET);
    Class<?> substitute = has(Setting.PROGRAM) ? find(Setting.PROGRAM) : find(Setting.WRAPPER);
    return substitute == null ? target : target.beside(substitute);
  }

  /** Returns the class whose operations are called, with the values that a test gave for them. */
  public Subject operatedClass() {
    return new Subject(subject().type(), get(Setting.GIVEN));
  }

  public boolean isReplay() {
    return has(Setting.REPLAY);
  }

  /** Tells whether the user has said which calls to make. */
  public boolean namesCalls() {
    return has(Setting.OPERATIONS) || has(Setting.ROLES) || !get(Setting.SCENARIOS).isEmpty();
  }

  /** Tells whether only threads that call for ever can show its properties to fail. */
  public boolean concernsProgress() {
    return !Collections.disjoint(properties(), PropertyGroups.PROGRESS)
        || properties().contains(Property.FIRST_COME_FIRST_SERVED);
  }

  public int draws() {
    return Objects.requireNonNullElse(find(Setting.DRAWS), Conditions.USUAL_DRAWS);
  }

  /** Returns the conditions for a search of its properties. */
  public Conditions conditions() {
    MemoryModel model = get(Setting.MEMORY);
    String races = find(Setting.RACES);
    boolean isJdks = get(Setting.TARGET).type().getName().startsWith("java.util.concurrent.");
    MemoryRules rules =
        new MemoryRules(
            model,
            properties().contains(Property.RACE_FREE)
                ? MemoryRules.Races.FORBIDDEN
                : MemoryRules.Races.IGNORED,
            races == null ? Set.of() : Set.copyOf(List.of(races.strip().split("\\s*,\\s*", -1))),
            !isJdks || model == MemoryModel.SC || model == MemoryModel.TSO,
            get(Setting.EDITS),
            Map.of(),
            true);
    return new Conditions(get(Setting.SEED), get(Setting.SPURIOUS), get(Setting.EARLY_TIMEOUTS))
        .withDraws(draws())
        .withMaxStall(
            has(Setting.MAX_STALL)
                ? TimeUnit.NANOSECONDS.convert(get(Setting.MAX_STALL))
                : Conditions.ANY_STALL)
        .under(rules);
  }

  /**
   * Checks the settings that mean the same for every kind of subject.
   *
   * @throws BadInputException if one is out of range, or two contradict each other
   */
  public void validate() {
    requireAtLeast("--draws", find(Setting.DRAWS), 0);
    requireAtLeast("--preemptions", find(Setting.PREEMPTIONS), 0);
    requireAtLeast("--schedules", find(Setting.SCHEDULES), 1);
    if (has(Setting.MAX_STALL) && get(Setting.MAX_STALL).isNegative()) {
      throw new BadInputException(
          "--max-stall must not be negative, was " + get(Setting.MAX_STALL));
    }
    StrategyName strategy = get(Setting.STRATEGY);
    if (has(Setting.PREEMPTIONS)
        && strategy != StrategyName.AUTO
        && strategy != StrategyName.BOUNDED) {
      throw new BadInputException(
          "the strategy "
              + strategy
              + " does not count preemptions; leave out --strategy or --preemptions");
    }
  }

  /** Returns the strategy to search with, which a bound on preemptions decides too. */
  public StrategyName strategy() {
    return has(Setting.PREEMPTIONS) ? StrategyName.BOUNDED : get(Setting.STRATEGY);
  }

  private static void requireAtLeast(String option, @Nullable Number value, int least) {
    if (value != null && value.longValue() < least) {
      throw new BadInputException(option + " must be at least " + least + ", was " + value);
    }
  }
}

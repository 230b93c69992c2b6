package dev.heddle.check.internal.spec;

import dev.heddle.Guarantee;
import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.scenario.GivenValues;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.strategy.StrategyName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One thing that can be asked of a check. Most are options, and mean what the manual says. */
public final class Setting<T> {
  public static final Setting<Target> TARGET = new Setting<>(null);
  public static final Setting<Set<Property>> PROPERTIES = new Setting<>(null);

  // How the subject is made and called.
  public static final Setting<String> OPERATIONS = new Setting<>(null);
  public static final Setting<String> METHODS = new Setting<>(null);
  public static final Setting<String> ROLES = new Setting<>(null);
  public static final Setting<String> SECTIONS = new Setting<>(null);
  public static final Setting<Integer> PERMITS = new Setting<>(null);
  public static final Setting<List<String>> SCENARIOS = new Setting<>(List.of());
  public static final Setting<String> ARGUMENTS = new Setting<>(null);
  public static final Setting<Target> SPECIFICATION = new Setting<>(null);
  public static final Setting<GivenValues> GIVEN = new Setting<>(GivenValues.NONE);

  /** Which operations count as all. */
  public static final Setting<Predicate<Operation>> CANDIDATES = new Setting<>(operation -> true);

  public static final Setting<Boolean> MAIN = new Setting<>(false);
  public static final Setting<String> MAIN_ARGUMENTS = new Setting<>(null);

  /** The one of the target's guarantees to take the defaults from. */
  public static final Setting<Guarantee> GUARANTEE = new Setting<>(null);

  /** Whether to set aside the roles that the guarantee states. */
  public static final Setting<Boolean> IGNORES_STATED_ROLES = new Setting<>(false);

  /** A class whose {@code main} runs in place of the target. */
  public static final Setting<Class<?>> PROGRAM = new Setting<>(null);

  /** A class whose operations are called in place of the target's. */
  public static final Setting<Class<?>> WRAPPER = new Setting<>(null);

  // The bounds, and what may happen within them.
  public static final Setting<Integer> THREADS = new Setting<>(null);
  public static final Setting<Integer> CALLS_PER_THREAD = new Setting<>(null);
  public static final Setting<Integer> DRAWS = new Setting<>(null);
  public static final Setting<Integer> PREEMPTIONS = new Setting<>(null);
  public static final Setting<Duration> MAX_STALL = new Setting<>(null);
  public static final Setting<MemoryModel> MEMORY = new Setting<>(MemoryModel.SC);
  public static final Setting<String> RACES = new Setting<>(null);
  public static final Setting<Boolean> EARLY_TIMEOUTS = new Setting<>(true);
  public static final Setting<Boolean> SPURIOUS = new Setting<>(true);
  public static final Setting<Long> SEED = new Setting<>(0L);

  /** Access modes to use in place of those in the source. */
  public static final Setting<Map<AccessGroup, Mode>> EDITS = new Setting<>(Map.of());

  // How to search.
  public static final Setting<StrategyName> STRATEGY = new Setting<>(StrategyName.AUTO);
  public static final Setting<Long> SCHEDULES = new Setting<>(null);
  public static final Setting<Duration> TIME = new Setting<>(Duration.ofSeconds(60));
  public static final Setting<Shard> SHARD = new Setting<>(Shard.WHOLE);
  public static final Setting<Integer> JOBS =
      new Setting<>(Runtime.getRuntime().availableProcessors());
  public static final Setting<String> REPLAY = new Setting<>(null);

  /**
   * Whether to go on, beyond the bounds, to keys with equal hash codes and to deep states, and to
   * note which lines were reached.
   */
  public static final Setting<Boolean> DEEP = new Setting<>(true);

  /** Whether to work out a consensus protocol's tree of states too. */
  public static final Setting<Boolean> VALENCES = new Setting<>(false);

  /**
   * Whether to shorten a counterexample, look for access modes that mend it, and warn of a race.
   */
  public static final Setting<Boolean> ADVISES = new Setting<>(true);

  /** Hears, a few times a second, how a long search is going. */
  public static final Setting<Consumer<String>> PROGRESS = new Setting<>(null);

  final @Nullable T usual;

  private Setting(@Nullable T usual) {
    this.usual = usual;
  }
}

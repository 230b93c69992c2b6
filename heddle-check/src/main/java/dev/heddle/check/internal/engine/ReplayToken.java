package dev.heddle.check.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed, besides the target, to run a counterexample again. {@link TokenCodec} writes
 * it as text.
 *
 * @param checksum of the target's class file
 * @param settings the options that the case depends on, and digests of its code and steps, by name
 * @param lasso the execution, if a search of states found it; else the schedule is
 */
record ReplayToken(
    int checksum,
    Goal goal,
    Map<String, String> settings,
    Set<Shortcut> shortcuts,
    Conditions conditions,
    List<String> words,
    Schedule schedule,
    @Nullable Lasso lasso) {
  static final String ARGUMENTS = "new";
  static final String SPECIFICATION = "spec";
  private static final String STATED_SPECIFICATION = "stated spec";
  private static final String SECTIONS = "sections";
  private static final String PROGRAM = "program";
  private static final String WRAPPER = "wrapper";
  private static final String DRAWS = "draws";
  private static final String MEMORY = "memory";
  private static final String RACES = "races";
  private static final String WATCHED = "watched";
  private static final String DISTRUSTS_JDK = "distrusts JDK";
  private static final String CODE = "code";
  private static final String STEPS = "steps";
  private static final String MAX_STALL = "max stall";
  private static final String UNTRACED = "untraced";

  static ReplayToken of(
      CheckSpec spec,
      Goal goal,
      Set<Shortcut> shortcuts,
      FailingCase failing,
      Replayer.Confirmed confirmed) {
    Conditions conditions = failing.where().conditions();
    return new ReplayToken(
        spec.get(Setting.TARGET).checksum(),
        goal,
        settingsOf(spec, conditions, confirmed),
        shortcuts,
        conditions,
        failing.where().words().get(),
        failing.violation().schedule(),
        failing.violation().lasso());
  }

  /** Returns the name of the specification that it needs, or null. */
  @Nullable String specification() {
    return settings.get(SPECIFICATION);
  }

  /** Returns {@code basic}, with all that the settings of a token add to it. */
  static Conditions conditionsIn(
      Map<String, String> settings, Conditions basic, Set<Property> properties) {
    return basic
        .withDraws(Integer.parseInt(settings.getOrDefault(DRAWS, "" + Conditions.USUAL_DRAWS)))
        .withMaxStall(Long.parseLong(settings.getOrDefault(MAX_STALL, "" + Conditions.ANY_STALL)))
        .with(settings.containsKey(UNTRACED) ? Tracking.RECENT : Tracking.TRACE)
        .under(rulesIn(settings, properties));
  }

  /** Returns the spec of the search that made this token, as far as its case depends on that. */
  CheckSpec restore(CheckSpec given) {
    Target target = given.get(Setting.TARGET);
    String stated = settings.get(STATED_SPECIFICATION);
    String wrapper = settings.get(WRAPPER);
    String program = settings.get(PROGRAM);
    return CheckSpec.DEFAULTS
        .with(Setting.TARGET, target)
        .with(Setting.REPLAY, given.find(Setting.REPLAY))
        .with(Setting.TIME, given.find(Setting.TIME))
        .with(Setting.PROGRESS, given.find(Setting.PROGRESS))
        .with(Setting.SEED, given.find(Setting.SEED))
        .with(Setting.GIVEN, given.find(Setting.GIVEN))
        .with(Setting.ADVISES, given.find(Setting.ADVISES))
        .with(Setting.MEMORY, conditions.memory().model())
        .with(Setting.RACES, settings.get(RACES))
        .with(Setting.ARGUMENTS, settings.get(ARGUMENTS))
        .with(Setting.SECTIONS, settings.get(SECTIONS))
        .with(
            Setting.SPECIFICATION,
            stated == null ? given.find(Setting.SPECIFICATION) : target.beside(stated))
        .with(Setting.WRAPPER, wrapper == null ? null : target.beside(wrapper).type())
        .with(Setting.PROGRAM, program == null ? null : target.beside(program).type());
  }

  /**
   * Returns how the code has changed in a way that {@code replayed} does not show.
   *
   * @param replayed null if the schedule broke nothing
   * @throws BadInputException if that is not the counterexample that this token was made for
   */
  Outcome.CodeChange compare(CheckSpec spec, Replayer.@Nullable Confirmed replayed) {
    boolean isSameClass = checksum == spec.get(Setting.TARGET).checksum();
    String steps = settings.get(STEPS);
    if (replayed != null) {
      // A later release may word the steps otherwise, so they count only where the code differs.
      if (isSameClass && (steps == null || CodeDigest.ofCode(spec).equals(settings.get(CODE)))) {
        return Outcome.CodeChange.NONE;
      } else if (steps == null) {
        return Outcome.CodeChange.UNKNOWN_STEPS;
      } else if (steps.equals(CodeDigest.ofSteps(replayed))) {
        return Outcome.CodeChange.SAME_STEPS;
      }
    }
    throw new BadInputException(
        "the code has changed: the --replay token's schedule shows "
            + (replayed == null ? "no violation" : "another execution")
            + " here, because "
            + (isSameClass ? "a class that this one uses" : "this class")
            + " is not the one that it was made for; check again without --replay");
  }

  private static Map<String, String> settingsOf(
      CheckSpec spec, Conditions conditions, Replayer.Confirmed confirmed) {
    MemoryRules rules = conditions.memory();
    Map<String, String> settings = new TreeMap<>();
    settings.put(CODE, CodeDigest.ofCode(spec));
    settings.put(STEPS, CodeDigest.ofSteps(confirmed));
    settings.put(MEMORY, rules.isWeak() ? rules.model().name() : null);
    settings.put(RACES, listOf(rules.declaredRaces()));
    settings.put(WATCHED, listOf(rules.watched().entrySet()));
    settings.put(DISTRUSTS_JDK, rules.trustsJdk() ? null : "");
    settings.put(ARGUMENTS, spec.find(Setting.ARGUMENTS));
    settings.put(SECTIONS, spec.find(Setting.SECTIONS));
    settings.put(
        SPECIFICATION,
        !spec.has(Setting.SPECIFICATION) || isStated(spec)
            ? null
            : spec.get(Setting.SPECIFICATION).name());
    settings.put(
        STATED_SPECIFICATION, isStated(spec) ? spec.get(Setting.SPECIFICATION).name() : null);
    settings.put(PROGRAM, !spec.has(Setting.PROGRAM) ? null : spec.get(Setting.PROGRAM).getName());
    settings.put(WRAPPER, !spec.has(Setting.WRAPPER) ? null : spec.get(Setting.WRAPPER).getName());
    settings.put(DRAWS, Objects.toString(spec.find(Setting.DRAWS), null));
    settings.put(
        MAX_STALL, conditions.limitsStalls() ? Long.toString(conditions.maxStall()) : null);
    settings.put(UNTRACED, conditions.tracking() == Tracking.RECENT ? "" : null);
    settings.values().removeIf(Objects::isNull);
    return settings;
  }

  private static @Nullable String listOf(Set<?> items) {
    return items.isEmpty()
        ? null
        : items.stream().map(Object::toString).sorted().collect(joining(","));
  }

  private static MemoryRules rulesIn(Map<String, String> settings, Set<Property> properties) {
    Function<String, Stream<String>> items =
        name -> Stream.ofNullable(settings.get(name)).flatMap(Pattern.compile(",")::splitAsStream);
    return new MemoryRules(
        MemoryModel.valueOf(settings.getOrDefault(MEMORY, MemoryModel.SC.name())),
        properties.contains(Property.RACE_FREE)
            ? MemoryRules.Races.FORBIDDEN
            : MemoryRules.Races.IGNORED,
        items.apply(RACES).collect(Collectors.toSet()),
        !settings.containsKey(DISTRUSTS_JDK),
        Map.of(),
        items
            .apply(WATCHED)
            .collect(
                Collectors.toMap(
                    item -> Integer.valueOf(item.replaceFirst("=.*", "")),
                    item -> item.endsWith("true"),
                    (one, other) -> one)),
        true);
  }

  private static boolean isStated(CheckSpec spec) {
    return spec.has(Setting.SPECIFICATION)
        && spec.has(Setting.GUARANTEE)
        && spec.get(Setting.GUARANTEE).specification() == spec.get(Setting.SPECIFICATION).type();
  }
}

package dev.heddle.agent.internal.protocol;

import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that say how a class is made and called, and perhaps one scenario of its calls. As
 * text, they are a {@link SubjectId}'s key.
 *
 * @param given the options that were given, by name
 * @param scenario the words of the one scenario to run, or none
 */
public record CallOptions(Map<String, String> given, List<String> scenario) {
  private static final String SEPARATOR = "\0";
  private static final String CALL = "call";
  private static final String SCENARIO = "scenario";
  private static final Map<String, Setting<String>> TEXTS =
      Map.of("new", Setting.ARGUMENTS, "ops", Setting.OPERATIONS, "roles", Setting.ROLES);
  private static final Map<String, Setting<Integer>> NUMBERS =
      Map.of("threads", Setting.THREADS, "ops-per-thread", Setting.CALLS_PER_THREAD);

  public static CallOptions of(CheckSpec spec) {
    Map<String, String> given = new TreeMap<>();
    TEXTS.forEach(
        (name, setting) ->
            Stream.ofNullable(spec.find(setting)).forEach(value -> given.put(name, value)));
    NUMBERS.forEach(
        (name, setting) ->
            Stream.ofNullable(spec.find(setting))
                .forEach(value -> given.put(name, value.toString())));
    spec.get(Setting.SCENARIOS).forEach(text -> given.put(SCENARIO, text));
    return new CallOptions(given, List.of());
  }

  public static CallOptions parse(String key) {
    CallOptions options = new CallOptions(new TreeMap<>(), new ArrayList<>());
    for (String part : key.split(SEPARATOR, -1)) {
      String[] pair = part.split("=", 2);
      if (pair[0].equals(CALL)) {
        options.scenario.add(pair[1]);
      } else if (pair.length == 2) {
        options.given.put(pair[0], pair[1]);
      }
    }
    return options;
  }

  public String key() {
    return Stream.concat(
            given.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()),
            scenario.stream().map(word -> CALL + "=" + word))
        .collect(Collectors.joining(SEPARATOR));
  }

  /** Returns them as the spec of a check of a class. */
  public CheckSpec specFor(Class<?> type) {
    CheckSpec spec = CheckSpec.DEFAULTS.with(Setting.TARGET, Target.of(type.getName(), type));
    for (Map.Entry<String, String> option : given.entrySet()) {
      Setting<String> text = TEXTS.get(option.getKey());
      Setting<Integer> number = NUMBERS.get(option.getKey());
      spec =
          text != null
              ? spec.with(text, option.getValue())
              : number != null
                  ? spec.with(number, Integer.valueOf(option.getValue()))
                  : spec.with(Setting.SCENARIOS, List.of(option.getValue()));
    }
    return spec;
  }
}

package dev.heddle.check.internal.report;

import dev.heddle.Property;
import java.util.Map;
import java.util.regex.Pattern;

/** Who reads a report, which decides what an option is called. */
public enum Audience {
  COMMAND_LINE,
  JAVA,
  /** Those whose test has {@code @Interleaved}. */
  ANNOTATION;

  private static final Map<String, String> ELEMENTS =
      Map.of(
          "--max-stall", "maxStallMillis",
          "--no-spurious", "spurious = false",
          "--schedules", "schedules",
          "--time", "seconds");

  /** For each option of the command line, the method of {@code Check} that does its job. */
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          Map.entry("--args", "a program"),
          Map.entry("--classpath", "the test's dependencies"),
          Map.entry("--draws", "draws()"),
          Map.entry("--main", "Heddle.of(program)"),
          Map.entry("--max-stall", "maxStall()"),
          Map.entry("--memory", "memory()"),
          Map.entry("--methods", "methods()"),
          Map.entry("--new", "constructorArguments()"),
          Map.entry("--no-early-timeouts", "withoutEarlyTimeouts()"),
          Map.entry("--no-spurious", "withoutSpuriousEvents()"),
          Map.entry("--ops", "operations()"),
          Map.entry("--ops-per-thread", "operationsPerThread()"),
          Map.entry("--permits", "permits()"),
          Map.entry("--preemptions", "preemptions()"),
          Map.entry("--property", "properties()"),
          Map.entry("--replay", "replay()"),
          Map.entry("--roles", "roles()"),
          Map.entry("--scenario", "scenario()"),
          Map.entry("--schedules", "schedules()"),
          Map.entry("--sections", "sections()"),
          Map.entry("--shard", "shard()"),
          Map.entry("--spec", "specification()"),
          Map.entry("--strategy", "strategy()"),
          Map.entry("--threads", "threads()"),
          Map.entry("--time", "timeLimit()"));

  private static final Pattern OPTION = Pattern.compile("(?<![\\w'\"-])--[a-z-]+");

  /**
   * Returns a sentence of the checker's own, with each option under the name that this reader uses.
   */
  public String word(String sentence) {
    if (this == COMMAND_LINE) {
      return sentence;
    }
    return OPTION
        .matcher(sentence.replace("HEDDLE_JAVA_OPTS=-Xmx4g", "the JVM's -Xmx"))
        .replaceAll(
            option ->
                (this == JAVA ? METHODS : ELEMENTS).getOrDefault(option.group(), option.group()));
  }

  /** Returns how to ask for a property. */
  String askFor(Property property) {
    return this == COMMAND_LINE ? "--property " + property : "properties(" + property.name() + ")";
  }

  /** Returns how to replay a token, or the file that has one. */
  String replay(String token) {
    String literal = '"' + token.replace("\\", "\\\\") + '"';
    return switch (this) {
      case COMMAND_LINE -> "--replay " + token;
      case JAVA -> ".replay(" + literal + ")";
      case ANNOTATION -> "@Interleaved(replay = " + literal + ")";
    };
  }
}

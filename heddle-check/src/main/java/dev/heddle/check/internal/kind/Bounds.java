package dev.heddle.check.internal.kind;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a search covers.
 *
 * @param facts for programs to read: numbers, strings and lists of strings, by name
 * @param lines the same for people, by heading
 * @param assumptions what a verdict of "holds" rests on, besides the bounds
 * @param warnings what is wrong with the subject, but breaks no property that was asked for
 */
public record Bounds(
    Map<String, Object> facts,
    Map<String, String> lines,
    Set<String> assumptions,
    Set<String> warnings) {
  /**
   * The fact that lists the signatures of a counterexample's operations, the likeliest culprit
   * first.
   */
  public static final String INVOLVED = "involved";

  /** The fact that names the {@link Harm} of a wrong result. */
  public static final String HARM = "harm";

  /** The fact that a class is linearizable only if calls precede each other by happens-before. */
  public static final String PRECEDENCE = "precedence";

  public Bounds() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  public Bounds(Map<String, Object> facts, Map<String, String> lines) {
    this(facts, lines, new LinkedHashSet<>(), new LinkedHashSet<>());
  }

  public Bounds assume(String assumption) {
    assumptions.add(assumption);
    return this;
  }

  public Bounds warn(String warning) {
    warnings.add(warning);
    return this;
  }

  public Bounds fact(String name, Object value) {
    facts.put(name, value);
    return this;
  }

  /** Adds the bounds of a search in which threads call for ever. */
  public Bounds endless(@Nullable String methods, String threads) {
    if (methods != null) {
      fact("methods", methods).line("progress of", methods);
    }
    return fact("endless", true).line("for ever", threads);
  }

  public Bounds and(Bounds other) {
    other.facts.forEach(facts::putIfAbsent);
    other.lines.forEach(lines::putIfAbsent);
    assumptions.addAll(other.assumptions);
    warnings.addAll(other.warnings);
    return this;
  }

  public Bounds line(String heading, String text) {
    if (!text.isEmpty()) {
      lines.put(heading, text);
    }
    return this;
  }
}

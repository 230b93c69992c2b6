package dev.heddle.check.internal.kind;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search covers.
 *
 * @param facts for programs to read: numbers, strings and lists of strings, by name
 * @param lines the same for people, by heading
 */
public record Bounds(Map<String, Object> facts, Map<String, String> lines) {
  /** The fact that a class is linearizable only if calls precede each other by happens-before. */
  public static final String PRECEDENCE = "precedence";

  public Bounds() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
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
    return this;
  }

  public Bounds line(String heading, String text) {
    if (!text.isEmpty()) {
      lines.put(heading, text);
    }
    return this;
  }
}

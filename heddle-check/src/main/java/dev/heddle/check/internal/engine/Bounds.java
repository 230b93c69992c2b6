package dev.heddle.check.internal.engine;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a search covers.
 *
 * @param facts for programs to read: numbers, strings and lists of strings, by name
 * @param lines the same for people, by heading
 */
public record Bounds(Map<String, Object> facts, Map<String, String> lines) {
  Bounds() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  Bounds fact(String name, Object value) {
    facts.put(name, value);
    return this;
  }

  Bounds line(String heading, String text) {
    if (!text.isEmpty()) {
      lines.put(heading, text);
    }
    return this;
  }
}

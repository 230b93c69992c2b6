package dev.heddle.history.internal.format;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of one EDN or JSON map that some format gives a meaning to. */
final class Fields {
  private static final List<String> NAMES =
      List.of(
          "process",
          "type",
          "f",
          "value",
          "key",
          "format",
          "version",
          "thread",
          "call",
          "argument",
          "return",
          "fail",
          "unknown",
          "event");
  private static final Map<String, Integer> INDEXES = new HashMap<>();

  static {
    for (String name : NAMES) {
      INDEXES.put(name, INDEXES.size());
    }
  }

  private final @Nullable Object[] values = new Object[NAMES.size()];
  private int present;

  void clear() {
    present = 0;
  }

  void set(String name, @Nullable Object value) {
    Integer index = INDEXES.get(name);
    if (index != null) {
      if ((present & (1 << index)) != 0) {
        throw new SyntaxException("the entry has '" + name + "' twice");
      }
      present |= 1 << index;
      values[index] = value;
    }
  }

  boolean has(String name) {
    return (present & (1 << indexOf(name))) != 0;
  }

  @Nullable Object get(String name) {
    int index = indexOf(name);
    return (present & (1 << index)) == 0 ? null : values[index];
  }

  Object require(String name) {
    Object value = get(name);
    if (value == null) {
      throw new SyntaxException("the entry has no '" + name + "'");
    }
    return value;
  }

  /** Returns a member that must be a keyword or a string. */
  String requireName(String name) {
    String text = Values.nameOf(require(name));
    if (text == null) {
      throw new SyntaxException("'" + name + "' must be a name, was " + Values.brief(get(name)));
    }
    return text;
  }

  private static int indexOf(String name) {
    return requireNonNull(INDEXES.get(name));
  }
}

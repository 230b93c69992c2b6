package dev.heddle.history.internal.value;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the members of a JSON object whose writers spell their names in many ways. */
public final class Members {
  /** The names of the member that says which call an input is. */
  public static final Set<String> FUNCTION =
      Set.of("op", "operation", "optype", "type", "kind", "f", "function", "method");

  private Members() {}

  /** Returns a member's name in lower case, without separators. */
  public static String plainName(@Nullable Object name) {
    return String.valueOf(name).toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  /** Returns the first member of {@code object} that has one of the plain names, or null. */
  public static @Nullable Object find(@Nullable Object object, Set<String> names) {
    if (object instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        if (names.contains(plainName(member.getKey()))) {
          return member.getValue();
        }
      }
    }
    return null;
  }
}

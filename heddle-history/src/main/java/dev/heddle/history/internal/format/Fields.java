package dev.heddle.history.internal.format;

import dev.heddle.history.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** The members of one EDN or JSON map that some format gives a meaning to. */
final class Fields {
  private static final int IGNORED = -1;
  // From here on the members are ones that most formats ignore, even if they come twice.
  private static final int FIRST_OPTIONAL = 14;

  private final @Nullable Object[] values = new Object[Integer.SIZE];
  private int present;

  void clear() {
    present = 0;
  }

  void set(String name, @Nullable Object value) {
    int index = indexOf(name);
    if (index != IGNORED) {
      if ((present & (1 << index)) != 0 && index < FIRST_OPTIONAL) {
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

  // A switch, since looking the names up in a map took a fifth of the time to read a history.
  private static int indexOf(String name) {
    return switch (name) {
      case "process" -> 0;
      case "type" -> 1;
      case "f" -> 2;
      case "value" -> 3;
      case "key" -> 4;
      case "format" -> 5;
      case "version" -> 6;
      case "thread" -> 7;
      case "call" -> 8;
      case "argument" -> 9;
      case "return" -> 10;
      case "fail" -> 11;
      case "unknown" -> 12;
      case "event" -> 13;
      case "time" -> 14;
      case "index" -> 15;
      case "ClientId", "ClientID", "clientId", "clientID", "client_id" -> 16;
      case "Input", "input" -> 17;
      case "Output", "output" -> 18;
      case "Call" -> 19;
      case "Return" -> 20;
      default -> IGNORED;
    };
  }
}

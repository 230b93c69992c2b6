package dev.heddle.check.internal.scenario;

import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits the text of options, outside brackets and quotes. */
final class Syntax {
  private Syntax() {}

  /** Returns the stripped parts of {@code text} between separators; none if it is blank. */
  static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (quote != 0) {
        i += character == '\\' ? 1 : 0;
        quote = character == quote ? 0 : quote;
      } else if (character == '"' || character == '\'') {
        quote = character;
      } else if (character == '(' || character == '[' || character == '{') {
        depth++;
      } else if (character == ')' || character == ']' || character == '}') {
        depth--;
      } else if (depth == 0 && text.startsWith(separator, i)) {
        parts.add(text.substring(start, i).strip());
        start = i + separator.length();
      }
    }
    if (depth != 0 || quote != 0) {
      throw new BadInputException("a bracket or quote is not closed in '" + text + "'");
    }
    if (!text.isBlank()) {
      parts.add(text.substring(start).strip());
    }
    return parts;
  }

  /** Returns the name in {@code name} or {@code name(a, b)}. */
  static String nameOf(String call) {
    int open = call.indexOf('(');
    String name = (open < 0 ? call : call.substring(0, open)).strip();
    if (name.isEmpty() || (open >= 0 && !call.endsWith(")"))) {
      throw new BadInputException(
          "expected an operation such as poll or offer(1), was '" + call + "'");
    }
    return name;
  }

  /** Returns what is between the parentheses, or null if there are none. */
  static @Nullable List<String> argumentsOf(String call) {
    int open = call.indexOf('(');
    return open < 0 ? null : split(call.substring(open + 1, call.length() - 1), ",");
  }
}

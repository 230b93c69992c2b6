package dev.heddle.history.internal.format;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the arguments and results of the textbook notations, where a bare word is a value. */
final class TextbookValues {
  /** A name of a thread, an object or a method. */
  static final String NAME = "[\\p{L}\\p{N}_]++";

  /** Arguments in parentheses; one group. */
  static final String ARGUMENTS = "\\(([^()]*+)\\)";

  private TextbookValues() {}

  /** Returns null for no value, the value itself for one, and a list for several. */
  static @Nullable Object parse(String text) {
    List<?> values =
        (List<?>)
            requireNonNull(EdnParser.parseHandWritten("[" + text.replace('\u2212', '-') + "]"));
    List<@Nullable Object> plain = new ArrayList<>();
    for (Object value : values) {
      boolean absent =
          value instanceof Keyword word
              && (word.name().equals("null") || word.name().equals("void"));
      plain.add(absent ? null : Values.plain(value));
    }
    return plain.size() > 1 ? plain : plain.isEmpty() ? null : plain.get(0);
  }

  /** Returns the result of a response such as {@code Ok(x)} or {@code Empty()}. */
  static @Nullable Object result(String termination, String values) {
    String name = termination.toLowerCase(Locale.ROOT);
    if (name.equals("ok") || name.equals("void")) {
      return parse(values);
    }
    boolean empty = name.startsWith("empty") || name.startsWith("nosuchelement");
    return empty ? null : new Keyword(termination, true);
  }

  /** Returns whether {@code name} can only be that of a response. */
  static boolean isTermination(String name) {
    return name.matches("(?i)ok|void|.*exception|.*error");
  }
}

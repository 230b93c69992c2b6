package dev.heddle.history.internal.value;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Converts and prints values. Equal values have one representation, so {@code equals} decides. */
public final class Values {
  private static final int BRIEF_LENGTH = 120;
  private static final int FIRST_ELEMENTS = 12;

  private Values() {}

  /** Returns a snapshot of a Java value, with whole numbers as {@code Long} and arrays as lists. */
  public static @Nullable Object copyOf(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    } else if (value instanceof BigInteger number) {
      return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
    } else if (value instanceof Float number) {
      return number.doubleValue();
    } else if (value instanceof Character || value instanceof CharSequence) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Optional<?> optional) {
      return copyOf(optional.orElse(null));
    } else if (value != null && value.getClass().isArray()) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(copyOf(Array.get(value, i)));
      }
      return Collections.unmodifiableList(elements);
    }
    return mapElements(value, Values::copyOf);
  }

  /** Returns {@code value} with each keyword replaced by its name, as JSON would carry it. */
  public static @Nullable Object withoutKeywords(@Nullable Object value) {
    return value instanceof Keyword word
        ? word.name()
        : mapElements(value, Values::withoutKeywords);
  }

  /** Returns {@code value} as a user's model gets it: without keywords, tags or ratios. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Tagged tagged) {
      return plain(tagged.value());
    } else if (value instanceof Ratio ratio) {
      return ratio.toString();
    }
    return value instanceof Keyword word ? word.name() : mapElements(value, Values::plain);
  }

  /** Returns the text of a keyword or a string, and null for any other value. */
  public static @Nullable String nameOf(@Nullable Object value) {
    if (value instanceof Keyword keyword) {
      return keyword.name();
    }
    return value instanceof String text ? text : null;
  }

  /** Returns {@code value} if it is a list of two elements, and otherwise null. */
  public static @Nullable List<?> asPair(@Nullable Object value) {
    return value instanceof List<?> list && list.size() == 2 ? list : null;
  }

  /** Returns the name of a process or an object, without quotes. */
  public static String label(Object value) {
    String name = nameOf(value);
    return name == null ? brief(value) : shorten(name);
  }

  /** Returns {@code value} in EDN, without its middle if it is long. */
  public static String brief(@Nullable Object value) {
    return shorten(print(value));
  }

  /** Returns {@code value} in EDN, on one line. */
  public static String print(@Nullable Object value) {
    if (value instanceof String text) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    } else if (value instanceof Collection<?> elements) {
      StringJoiner text =
          value instanceof Set<?>
              ? new StringJoiner(" ", "#{", "}")
              : new StringJoiner(" ", "[", "]");
      for (Object element : elements) {
        text.add(print(element));
      }
      return text.toString();
    } else if (value instanceof Map<?, ?> map) {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      map.forEach((key, element) -> text.add(print(key) + " " + print(element)));
      return text.toString();
    }
    return value == null ? "nil" : value.toString();
  }

  /**
   * Returns the first few of {@code size} elements in EDN, in a time that does not grow with it.
   */
  public static String first(Iterator<?> elements, int size, String open, String close) {
    StringJoiner text = new StringJoiner(" ", open, close);
    for (int i = 0; i < FIRST_ELEMENTS && elements.hasNext(); i++) {
      text.add(brief(elements.next()));
    }
    return (size > FIRST_ELEMENTS ? text.add("... " + size + " in all") : text).toString();
  }

  private static String shorten(String text) {
    String line = text.replace("\n", "\\n");
    if (line.codePointCount(0, line.length()) <= BRIEF_LENGTH) {
      return line;
    }
    return line.substring(0, line.offsetByCodePoints(0, BRIEF_LENGTH / 3))
        + " ... "
        + line.substring(line.offsetByCodePoints(line.length(), -BRIEF_LENGTH / 2));
  }

  private static @Nullable Object mapElements(
      @Nullable Object value, UnaryOperator<@Nullable Object> convert) {
    if (value instanceof Set<?> set) {
      Set<@Nullable Object> copy = new LinkedHashSet<>();
      set.forEach(element -> copy.add(convert.apply(element)));
      return Collections.unmodifiableSet(copy);
    } else if (value instanceof Collection<?> elements) {
      List<@Nullable Object> copy = new ArrayList<>(elements.size());
      elements.forEach(element -> copy.add(convert.apply(element)));
      return Collections.unmodifiableList(copy);
    } else if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, element) -> copy.put(convert.apply(key), convert.apply(element)));
      return Collections.unmodifiableMap(copy);
    }
    return value;
  }
}

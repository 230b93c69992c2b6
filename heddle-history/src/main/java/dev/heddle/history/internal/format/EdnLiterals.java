package dev.heddle.history.internal.format;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Ratio;
import dev.heddle.history.internal.value.Tagged;
import dev.heddle.history.internal.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives one representation to all the spellings that Clojure reads as equal values. */
final class EdnLiterals {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d++(\\.\\d*+)?([eE][-+]?\\d{1,9})?M?");
  private static final Pattern INTEGER =
      Pattern.compile(
          "([-+]?)(?:(?:0[xX](\\p{XDigit}++)|0([0-7]++)|(\\d++))N?|([1-9]\\d?)[rR](\\p{Alnum}++))");
  private static final Pattern RATIO = Pattern.compile("([-+]?\\d++)/(0*+[1-9]\\d*+)");
  private static final Pattern CHARACTER_CODE =
      Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|o([0-7]{1,3}))");
  private static final String NAMED_CHARACTERS = "\n \t\r\b\f";
  private static final List<String> CHARACTER_NAMES =
      List.of("newline", "space", "tab", "return", "backspace", "formfeed");
  // An instant may stop after any of its parts, and the rest are then those of this one.
  private static final String START_OF_YEAR = "0000-01-01T00:00:00";
  private static final Pattern INSTANT =
      Pattern.compile(
          "(\\d{4}(?:-\\d\\d(?:-\\d\\d(?:T\\d\\d(?::\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)?)?)?)?)"
              + "(Z|[-+]\\d\\d:\\d\\d)?");

  private EdnLiterals() {}

  /** Returns the boolean, number, character or symbol that a token stands for. */
  static Object word(String token) {
    char first = token.charAt(0);
    if (token.equals("true") || token.equals("false")) {
      return Boolean.valueOf(token);
    } else if (first == '\\') {
      return character(token);
    }
    Object number = first == '-' || first == '+' || Character.isDigit(first) ? number(token) : null;
    return number == null ? new Keyword(token, true) : number;
  }

  /** Returns the value of {@code #tag value}. */
  static Object tagged(String tag, @Nullable Object value) {
    if (tag.startsWith(":") && value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> qualified = new LinkedHashMap<>();
      map.forEach((key, element) -> qualified.put(qualify(tag.substring(1), key), element));
      return qualified;
    } else if (tag.equals("uuid") && value instanceof String text) {
      return new Tagged(tag, text.toLowerCase(Locale.ROOT));
    }
    Instant instant = tag.equals("inst") && value instanceof String text ? instant(text) : null;
    return new Tagged(tag, instant == null ? value : print(instant));
  }

  /** Returns the instant that RFC 3339 text, or its beginning, stands for, or null. */
  static @Nullable Instant instant(String text) {
    Matcher parts = INSTANT.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String given = parts.group(1);
    String rest = START_OF_YEAR.substring(Math.min(given.length(), START_OF_YEAR.length()));
    try {
      return OffsetDateTime.parse(given + rest + (parts.group(2) == null ? "Z" : parts.group(2)))
          .toInstant();
    } catch (DateTimeException e) {
      return null;
    }
  }

  // As Clojure prints a date, or a timestamp where that has more than milliseconds.
  private static String print(Instant instant) {
    String fraction = "S".repeat(instant.get(ChronoField.NANO_OF_SECOND) % 1_000_000 == 0 ? 3 : 9);
    return DateTimeFormatter.ofPattern(
            "uuuu-MM-dd'T'HH:mm:ss." + fraction + "'-00:00'", Locale.ROOT)
        .format(instant.atOffset(ZoneOffset.UTC));
  }

  private static @Nullable Object qualify(String namespace, @Nullable Object key) {
    if (!(key instanceof Keyword word)) {
      return key;
    } else if (word.name().startsWith("_/")) {
      return new Keyword(word.name().substring(2), word.isSymbol());
    }
    return word.name().contains("/")
        ? word
        : new Keyword(namespace + "/" + word.name(), word.isSymbol());
  }

  private static @Nullable Object number(String token) {
    Matcher integer = INTEGER.matcher(token);
    Matcher ratio = RATIO.matcher(token);
    boolean isInteger = integer.matches();
    boolean isRatio = !isInteger && ratio.matches();
    if (!isInteger && !isRatio && !DECIMAL.matcher(token).matches()) {
      return null;
    } else if (token.length() > Limits.DIGITS) {
      throw new SyntaxException(
          "a number is longer than the limit of " + Limits.DIGITS + " digits");
    } else if (isInteger) {
      return integer(integer);
    } else if (isRatio) {
      return Ratio.of(new BigInteger(ratio.group(1)), new BigInteger(ratio.group(2)));
    } else if (token.endsWith("M")) {
      return new BigDecimal(token.replace("M", "")).stripTrailingZeros();
    }
    return Double.parseDouble(token) + 0.0; // The sum turns -0.0 into 0.0, which it equals.
  }

  private static @Nullable Object integer(Matcher parts) {
    int group = 2;
    while (parts.group(group) == null) {
      group++;
    }
    int radix =
        switch (group) {
          case 2 -> 16;
          case 3 -> 8;
          case 4 -> 10;
          default -> Integer.parseInt(parts.group(group++));
        };
    try {
      return requireNonNull(
          Values.copyOf(new BigInteger(parts.group(1) + parts.group(group), radix)));
    } catch (NumberFormatException e) {
      return null; // A word such as 3rd.
    }
  }

  private static Keyword character(String token) {
    Matcher code = CHARACTER_CODE.matcher(token);
    if (!code.matches()) {
      return new Keyword(token, true);
    }
    int character =
        code.group(1) != null
            ? Integer.parseInt(code.group(1), 16)
            : Integer.parseInt(code.group(2), 8);
    int named = NAMED_CHARACTERS.indexOf(character);
    return new Keyword(
        "\\" + (named < 0 ? String.valueOf((char) character) : CHARACTER_NAMES.get(named)), true);
  }
}

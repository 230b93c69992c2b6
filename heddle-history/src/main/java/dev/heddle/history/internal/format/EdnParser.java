package dev.heddle.history.internal.format;

import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses EDN, and the further forms that Clojure prints into Jepsen's histories. */
public final class EdnParser {
  private static final int LONG_DIGITS = 18;

  // A history repeats a few keywords millions of times.
  private final @Nullable Keyword[] recentKeywords = new Keyword[512];
  private final boolean hasOctal;
  private char[] text = new char[0];
  private int start;
  private int position;
  private int end;

  EdnParser() {
    this(true);
  }

  private EdnParser(boolean hasOctal) {
    this.hasOctal = hasOctal;
  }

  /** Parses text that holds exactly one value. */
  public static @Nullable Object parse(String text) {
    return parse(text, new EdnParser());
  }

  /** As {@link #parse}, for text that no Clojure wrote, in which 010 is ten. */
  static @Nullable Object parseHandWritten(String text) {
    return parse(text, new EdnParser(false));
  }

  private static @Nullable Object parse(String text, EdnParser parser) {
    parser.reset(text.toCharArray(), 0, text.length());
    Object value = parser.next();
    if (parser.hasNext()) {
      throw parser.error("expected one value, but more follows");
    }
    return value;
  }

  /** Returns whether {@code character} is white space, or looks like it. */
  static boolean isBlank(int character) {
    return (character >= 0 && character <= ' ')
        || character == 0xa0
        || character == 0xfeff
        || character == 0x200b;
  }

  void reset(char[] text, int from, int to) {
    this.text = text;
    start = from;
    position = from;
    end = to;
  }

  boolean hasNext() {
    skipBlanks(0);
    return position < end;
  }

  /** Returns whether any characters are left, without parsing them. */
  boolean hasMoreText() {
    return position < end;
  }

  @Nullable Object next() {
    return value(0);
  }

  /** Parses a map, straight into {@code fields}. */
  void readMap(Fields fields) {
    position++;
    while (!closes('}', 1)) {
      String name = Values.nameOf(value(1));
      fields.set(name == null ? "" : name, value(1));
    }
  }

  private @Nullable Object value(int depth) {
    if (depth > Limits.NESTING) {
      throw Limits.tooDeep();
    }
    skipBlanks(depth);
    if (position == end) {
      throw error("a value is cut off");
    }
    return switch (text[position]) {
      case ':' -> keyword();
      case '"' -> string();
      case '[' -> elements(']', depth + 1);
      case '(' -> elements(')', depth + 1);
      case '{' -> map(depth + 1);
      case '#' -> dispatch(depth + 1);
      case '^' -> afterMetadata(depth + 1);
      case ']', ')', '}' -> throw error("expected a value, found '" + text[position] + "'");
      default -> atom();
    };
  }

  private List<@Nullable Object> elements(char closer, int depth) {
    position++;
    List<@Nullable Object> elements = new ArrayList<>(2);
    while (!closes(closer, depth)) {
      elements.add(value(depth));
    }
    return elements;
  }

  private Map<@Nullable Object, @Nullable Object> map(int depth) {
    position++;
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    while (!closes('}', depth)) {
      map.put(value(depth), value(depth));
    }
    return map;
  }

  private Object dispatch(int depth) {
    char second = position + 1 < end ? text[position + 1] : ' ';
    int from = position;
    if (second == '{') {
      position++;
      List<@Nullable Object> elements = elements('}', depth);
      Set<@Nullable Object> set = new LinkedHashSet<>(elements);
      // No set has an element twice, and to drop one would hide that from the model.
      return set.size() == elements.size() ? set : elements;
    } else if (second == '<') {
      return unreadable();
    }
    skipToken();
    if (second == '#' || second == '\'') {
      return new Keyword(new String(text, from, position - from), true);
    }
    String tag = new String(text, from + 1, position - from - 1);
    return EdnLiterals.tagged(tag, value(depth));
  }

  /** Reads an object that Clojure printed as {@code #<Atom@1a2b: 3>}, as a symbol of that text. */
  private Keyword unreadable() {
    int open = 0;
    for (int i = position + 1; i < end; i++) {
      if (text[i] == '<' && text[i - 1] == '#') {
        open++;
      } else if (text[i] == '>'
          && text[i - 1] != '-'
          && text[i - 1] != '='
          && (i + 1 == end || text[i + 1] == '>' || endsToken(text[i + 1]))
          && --open == 0) {
        int from = position;
        position = i + 1;
        return new Keyword(new String(text, from, position - from), true);
      }
    }
    throw error("a value is cut off: expected '>'");
  }

  // Metadata is no part of a value.
  private @Nullable Object afterMetadata(int depth) {
    position++;
    value(depth);
    return value(depth);
  }

  private boolean closes(char closer, int depth) {
    skipBlanks(depth);
    if (position == end) {
      throw error("a value is cut off: expected '" + closer + "'");
    }
    if (text[position] != closer) {
      return false;
    }
    position++;
    return true;
  }

  private Keyword keyword() {
    int from = position + 1;
    int slot = skipToken() & (recentKeywords.length - 1);
    Keyword keyword = recentKeywords[slot];
    if (keyword == null || !tokenIs(from, keyword.name())) {
      keyword = new Keyword(new String(text, from, position - from), false);
      recentKeywords[slot] = keyword;
    }
    return keyword;
  }

  private @Nullable Object atom() {
    int from = position;
    if (text[position] == '\\' && position + 1 < end) {
      position++; // A character, which may be a delimiter.
    }
    skipToken();
    int firstDigit = text[from] == '-' ? from + 1 : from;
    long number = 0;
    int i = firstDigit;
    for (; i < position && text[i] >= '0' && text[i] <= '9'; i++) {
      number = number * 10 + (text[i] - '0');
    }
    int digits = i - firstDigit;
    if (i == position
        && (digits == 1 || (digits > 1 && digits <= LONG_DIGITS && text[firstDigit] != '0'))) {
      return firstDigit == from ? number : -number;
    }
    return tokenIs(from, "nil") ? null : word(new String(text, from, position - from));
  }

  private Object word(String token) {
    try {
      return EdnLiterals.word(hasOctal ? token : token.replaceFirst("^([-+]?)0+(?=\\d++$)", "$1"));
    } catch (SyntaxException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private String string() {
    StringBuilder escaped = null;
    int from = ++position;
    while (position < end && text[position] != '"') {
      if (text[position] == '\\' && position + 1 < end) {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(text, from, position - from);
        position += 2;
        appendEscape(text[position - 1], escaped);
        from = position;
      } else {
        position++;
      }
    }
    if (position == end) {
      throw error("a string is cut off: expected '\"'");
    }
    int length = position++ - from;
    return escaped == null
        ? new String(text, from, length)
        : escaped.append(text, from, length).toString();
  }

  private void appendEscape(char letter, StringBuilder into) {
    int known = "ntrbf\"\\".indexOf(letter);
    if (known >= 0) {
      into.append("\n\t\r\b\f\"\\".charAt(known));
    } else if (letter == 'u') {
      int code = 0;
      for (int i = 0; i < 4; i++) {
        int digit = position < end ? Character.digit(text[position++], 16) : -1;
        if (digit < 0) {
          throw error("expected four hexadecimal digits after \\u");
        }
        code = code * 16 + digit;
      }
      into.append((char) code);
    } else {
      into.append('\\').append(letter); // As in a printed regular expression.
    }
  }

  /** Moves past a token, and returns its hash. */
  private int skipToken() {
    int hash = 0;
    int i = position + 1;
    for (; i < end && !endsToken(text[i]); i++) {
      hash = hash * 31 + text[i];
    }
    position = i;
    return hash;
  }

  private static boolean endsToken(char character) {
    return switch (character) {
      case ',', ';', '"', '[', ']', '(', ')', '{', '}' -> true;
      default -> isBlank(character);
    };
  }

  private boolean tokenIs(int from, String expected) {
    if (position - from != expected.length()) {
      return false;
    }
    for (int i = 0; i < expected.length(); i++) {
      if (text[from + i] != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private void skipBlanks(int depth) {
    while (position < end) {
      char character = text[position];
      if (character == ',' || isBlank(character)) {
        position++;
      } else if (character == ';') {
        while (position < end && text[position] != '\n') {
          position++;
        }
      } else if (character == '#' && position + 1 < end && text[position + 1] == '_') {
        position += 2;
        value(depth + 1);
      } else {
        return;
      }
    }
  }

  private SyntaxException error(String cause) {
    int lines = 0;
    for (int i = start; i < position; i++) {
      lines += text[i] == '\n' ? 1 : 0;
    }
    return new SyntaxException(cause, lines);
  }
}

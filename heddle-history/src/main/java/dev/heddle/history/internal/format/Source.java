package dev.heddle.history.internal.format;

import dev.heddle.history.internal.support.Text;
import java.io.IOException;

/** A window that slides over a stream of characters, and counts lines. */
final class Source {
  static final int END = -1;

  private final Decoder decoder;
  private char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private int line = 1;
  private boolean atLineStart = true;
  private boolean ended;

  Source(Decoder decoder) {
    this.decoder = decoder;
  }

  /** Returns the character {@code offset} ahead, or {@link #END}. */
  int peek(int offset) throws IOException {
    return position + offset < limit || fill(offset) ? buffer[position + offset] : END;
  }

  /** Moves past {@code length} characters that have been peeked at. */
  void skip(int length) {
    int lines = 0;
    for (int i = position; i < position + length; i++) {
      lines += buffer[i] == '\n' ? 1 : 0;
    }
    line += lines;
    position += length;
    atLineStart = length == 0 ? atLineStart : buffer[position - 1] == '\n';
  }

  /** Returns how far ahead the line on which {@code offset} lies ends. */
  int endOfLine(int offset) throws IOException {
    int end = offset;
    while (peek(end) != END && peek(end) != '\n') {
      end++;
    }
    return end;
  }

  /**
   * Returns how far ahead the EDN or JSON map that opens at {@code offset} ends.
   *
   * @param inLog whether the map must end before the next line that a logger begins
   */
  int endOfMap(int offset, boolean inLog) throws IOException {
    int depth = 0;
    boolean inString = false;
    for (int i = offset; ; i++) {
      int character = peek(i);
      if (character == END || (inLog && character == '\n' && beginsMessage(i + 1))) {
        throw new SyntaxException("the entry that begins here is cut off: it is never closed");
      } else if (character == '\\' && peek(i + 1) != '\n') {
        i++;
      } else if (character == '"') {
        inString = !inString;
      } else if (!inString && (character == '{' || character == '[' || character == '(')) {
        if (++depth > Limits.NESTING) {
          throw Limits.tooDeep();
        }
      } else if (!inString && (character == '}' || character == ']' || character == ')')) {
        if (--depth == 0) {
          return i + 1;
        }
      } else if (!inString && character == ';') {
        i = endOfLine(i) - 1;
      }
    }
  }

  String text(int length) {
    return new String(buffer, position, length);
  }

  /** Returns the window, in which the next character is at {@link #position}. */
  char[] buffer() {
    return buffer;
  }

  int position() {
    return position;
  }

  int line() {
    return line;
  }

  boolean atLineStart() {
    return atLineStart;
  }

  private boolean beginsMessage(int offset) throws IOException {
    int length = endOfLine(offset) - offset;
    return LogLines.beginsMessage(new String(buffer, position + offset, length));
  }

  private boolean fill(int offset) throws IOException {
    while (position + offset >= limit && !ended) {
      if (offset > Limits.LENGTH) {
        throw new SyntaxException(
            "the line or entry that begins here is longer than the limit of "
                + Text.count(Limits.LENGTH, "character"));
      }
      if (buffer.length - limit < 2) {
        int held = limit - position;
        char[] target =
            held > buffer.length / 2
                ? new char[Math.min(buffer.length * 2, Limits.LENGTH + 2)]
                : buffer;
        System.arraycopy(buffer, position, target, 0, held);
        buffer = target;
        position = 0;
        limit = held;
      }
      int count = decoder.read(buffer, limit);
      ended = count < 0;
      limit += Math.max(count, 0);
    }
    return position + offset < limit;
  }
}

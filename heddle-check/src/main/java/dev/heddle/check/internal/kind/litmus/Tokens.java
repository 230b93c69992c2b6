package dev.heddle.check.internal.kind.litmus;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.regex.Pattern;

/** The words and signs of some lines, to be read from the front. */
final class Tokens {
  private static final int DEEPEST = 200;

  private final Deque<Line> rest = new ArrayDeque<>();
  private Line last;

  Tokens(Pattern token, Collection<Line> lines, Line before) {
    last = before;
    lines.forEach(
        line ->
            token
                .matcher(line.text())
                .results()
                .forEach(match -> rest.add(line.with(match.group()))));
  }

  /** Returns the next one's text, or nothing at the end. */
  String peek() {
    return rest.isEmpty() ? "" : rest.element().text();
  }

  /** Returns the one that was read last. */
  Line last() {
    return last;
  }

  Line next() {
    if (rest.isEmpty()) {
      throw last.error("the test ends before its final condition does");
    }
    last = rest.remove();
    return last;
  }

  boolean skip(String text) {
    boolean isNext = peek().equals(text);
    last = isNext ? rest.remove() : last;
    return isNext;
  }

  void expect(String text) {
    if (!next().text().equals(text)) {
      throw last.error("expected '" + text + "', found " + last.quoted());
    }
  }

  /** Returns one more than {@code depth}, if the stack can afford that. */
  int deeper(int depth) {
    if (depth >= DEEPEST) {
      throw last.error("this is nested more than " + DEEPEST + " deep");
    }
    return depth + 1;
  }
}

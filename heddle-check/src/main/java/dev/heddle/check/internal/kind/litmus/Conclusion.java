package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The end of a test: which variables to show, and a formula about their final values. */
final class Conclusion {
  private static final Pattern TOKEN =
      Pattern.compile(
          "/\\\\|\\\\/|=>|P?\\d+\\s*:\\s*%?\\w+|(?<!locations\\s{0,9})\\[\\w+]|-?\\w+|\\S");
  private static final int DEEPEST = 200;

  /** The variables that it names, each as it was first written. */
  final Map<Variable, String> shown = new LinkedHashMap<>();

  final Predicate<Map<Variable, Long>> formula;

  private final Deque<Line> tokens = new ArrayDeque<>();
  private final int threads;
  private Line last;

  Conclusion(List<Line> lines, Line before, int threads) {
    this.threads = threads;
    last = before;
    lines.forEach(
        line ->
            TOKEN
                .matcher(line.text())
                .results()
                .forEach(match -> tokens.add(line.with(match.group()))));
    if (skip("locations")) {
      expect("[");
      while (!skip("]")) {
        variable();
        skip(";");
      }
    }
    boolean negated = skip("~");
    if (!skip("exists") && (negated || !skip("forall"))) {
      Line found = next();
      throw found.error("expected exists, ~exists or forall, found " + found.quoted());
    }
    formula = implication(0);
    skip(";");
    if (!tokens.isEmpty()) {
      throw tokens
          .element()
          .error("expected the end of the test, found " + tokens.element().quoted());
    }
  }

  private Predicate<Map<Variable, Long>> implication(int depth) {
    List<Predicate<Map<Variable, Long>>> options = new ArrayList<>();
    do {
      List<Predicate<Map<Variable, Long>>> terms = new ArrayList<>();
      do {
        terms.add(term(depth + 1));
      } while (skip("/\\"));
      options.add(state -> terms.stream().allMatch(term -> term.test(state)));
    } while (skip("\\/"));
    Predicate<Map<Variable, Long>> any =
        state -> options.stream().anyMatch(option -> option.test(state));
    return skip("=>") ? any.negate().or(implication(depth + 1)) : any;
  }

  private Predicate<Map<Variable, Long>> term(int depth) {
    if (depth > DEEPEST) {
      throw last.error("the formula is nested more than " + DEEPEST + " deep");
    }
    if (skip("~") || skip("not")) {
      return term(depth + 1).negate();
    }
    if (skip("(")) {
      Predicate<Map<Variable, Long>> inner = implication(depth);
      expect(")");
      return inner;
    }
    if (skip("true") || skip("false")) {
      boolean truth = last.text().equals("true");
      return state -> truth;
    }
    Variable variable = variable();
    expect("=");
    long value = next().asNumber();
    // What 32 bits hold is kept with its sign, and may be written without.
    return state -> {
      long actual = requireNonNull(state.get(variable));
      return actual == value || (value >>> Integer.SIZE == 0 && actual == (int) value);
    };
  }

  private Variable variable() {
    Line name = next();
    Variable variable = Variable.parse(name, threads);
    shown.putIfAbsent(variable, name.text());
    return variable;
  }

  private void expect(String text) {
    Line found = next();
    if (!found.text().equals(text)) {
      throw found.error("expected '" + text + "', found " + found.quoted());
    }
  }

  private boolean skip(String text) {
    boolean isNext = !tokens.isEmpty() && tokens.element().text().equals(text);
    last = isNext ? tokens.remove() : last;
    return isNext;
  }

  private Line next() {
    if (tokens.isEmpty()) {
      throw last.error("the test ends before its final condition does");
    }
    last = tokens.remove();
    return last;
  }
}

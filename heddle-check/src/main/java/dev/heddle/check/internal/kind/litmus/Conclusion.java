package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The end of a test: which variables to show, and a formula about their final values. */
final class Conclusion {
  private static final Pattern TOKEN =
      Pattern.compile(
          "/\\\\|\\\\/|=>|[!=]=|<>|P?\\d+\\s*:\\s*%?\\w+|\\w+\\[\\d+]|(?<!locations\\s{0,9})\\[\\w+(\\[\\d+])?]|-?\\w+|\\S");

  /** The variables of the formula and of {@code locations}, each as it was first written. */
  final Map<Variable, String> shown = new LinkedHashMap<>();

  /** Those, and the variables of the filter. */
  final Set<Variable> needed = new LinkedHashSet<>();

  /** {@code exists}, {@code ~exists} or {@code forall}. */
  final String quantifier;

  final Predicate<Map<Variable, Long>> formula;

  /** Tells whether a final state counts at all. */
  final Predicate<Map<Variable, Long>> filter;

  private final Tokens tokens;
  private final Function<Line, Variable> variables;
  private final Cells cells;
  private boolean isInFilter;

  Conclusion(Collection<Line> lines, Line before, Function<Line, Variable> variables, Cells cells) {
    this.variables = variables;
    this.cells = cells;
    tokens = new Tokens(TOKEN, lines, before);
    if (tokens.skip("locations")) {
      tokens.expect("[");
      while (!tokens.skip("]")) {
        variable();
        tokens.skip("*");
        tokens.skip(";");
      }
    }
    isInFilter = tokens.skip("filter");
    filter = isInFilter ? implication(0) : state -> true;
    isInFilter = false;
    if (tokens.peek().isEmpty() && !shown.isEmpty()) {
      quantifier = "exists";
      formula = state -> true;
      return;
    }
    boolean negated = tokens.skip("~");
    if (!tokens.skip("exists") && (negated || !tokens.skip("forall"))) {
      Line found = tokens.next();
      throw found.error("expected exists, ~exists or forall, found " + found.quoted());
    }
    quantifier = (negated ? "~" : "") + tokens.last().text();
    formula = implication(0);
    tokens.skip(";");
    if (!tokens.peek().isEmpty()) {
      Line found = tokens.next();
      throw found.error("expected the end of the test, found " + found.quoted());
    }
  }

  private Predicate<Map<Variable, Long>> implication(int depth) {
    List<Predicate<Map<Variable, Long>>> options = new ArrayList<>();
    do {
      List<Predicate<Map<Variable, Long>>> terms = new ArrayList<>();
      do {
        terms.add(term(tokens.deeper(depth)));
      } while (tokens.skip("/\\"));
      options.add(state -> terms.stream().allMatch(term -> term.test(state)));
    } while (tokens.skip("\\/"));
    Predicate<Map<Variable, Long>> any =
        state -> options.stream().anyMatch(option -> option.test(state));
    return tokens.skip("=>") ? any.negate().or(implication(tokens.deeper(depth))) : any;
  }

  private Predicate<Map<Variable, Long>> term(int depth) {
    if (tokens.skip("~") || tokens.skip("not")) {
      return term(tokens.deeper(depth)).negate();
    }
    if (tokens.skip("(")) {
      Predicate<Map<Variable, Long>> inner = implication(depth);
      tokens.expect(")");
      return inner;
    }
    if (tokens.skip("true") || tokens.skip("false")) {
      boolean truth = tokens.last().text().equals("true");
      return state -> truth;
    }
    Variable variable = variable();
    boolean differs = tokens.skip("!=") || tokens.skip("<>");
    if (!differs && !tokens.skip("==")) {
      tokens.expect("=");
    }
    long value = tokens.next().asValue(cells);
    // What 32 bits hold is kept with its sign, and may be written without.
    return state -> {
      long actual = requireNonNull(state.get(variable));
      return (actual == value || (value >>> Integer.SIZE == 0 && actual == (int) value)) != differs;
    };
  }

  private Variable variable() {
    Line name = tokens.next();
    Variable variable = variables.apply(name);
    needed.add(variable);
    if (!isInFilter) {
      shown.putIfAbsent(variable, name.text());
    }
    return variable;
  }
}

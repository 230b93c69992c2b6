package dev.heddle.cli.check;

import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.kind.litmus.FinalStates;
import dev.heddle.check.internal.kind.litmus.Litmus;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.report.Explanations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A test's final states, with a column for each model. */
final class LitmusTable {
  private LitmusTable() {}

  static String wordFor(FinalStates found) {
    return found.problem() != null ? "undecided" : found.isAllowed() ? "allowed" : "forbidden";
  }

  static String of(String file, Litmus test, Map<LitmusModel, FinalStates> results) {
    SortedMap<String, Boolean> states = new TreeMap<>();
    results.values().forEach(found -> states.putAll(found.states()));
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("final state", results.keySet().stream().map(LitmusModel::toString), ""));
    states.forEach(
        (state, satisfies) ->
            rows.add(
                row(
                    state,
                    results.values().stream()
                        .map(
                            found ->
                                found.states().containsKey(state)
                                    ? "yes"
                                    : found.problem() == null ? "-" : "?"),
                    satisfies ? "<- satisfies the formula" : "")));
    rows.add(row("the formula", results.values().stream().map(LitmusTable::wordFor), ""));
    if (!test.quantifier().equals("exists")) {
      rows.add(
          row(
              "the claim " + test.quantifier(),
              results.values().stream()
                  .map(FinalStates::claimHolds)
                  .map(holds -> holds == null ? "undecided" : holds ? "holds" : "fails"),
              ""));
    }
    StringJoiner lines = new StringJoiner("\n  ").add(file + ":");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column))
            .append(" ".repeat(widthOf(rows, column) - row.get(column).length() + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    results.values().stream()
        .flatMap(found -> limitsOf(found).stream())
        .distinct()
        .forEach(lines::add);
    return lines.toString();
  }

  /** Returns a sentence for each reason why there may be more states. */
  static List<String> limitsOf(FinalStates found) {
    List<String> limits = new ArrayList<>();
    if (found.unrollings() > 0) {
      limits.add(
          "Executions that take a jump backwards more than "
              + found.unrollings()
              + " times are left out.");
    }
    Inconclusive problem = found.problem();
    if (problem != null) {
      limits.add(Explanations.alone(problem));
    }
    return limits;
  }

  private static int widthOf(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }

  private static List<String> row(String heading, Stream<String> cells, String remark) {
    return Stream.of(Stream.of(heading), cells, Stream.of(remark)).flatMap(part -> part).toList();
  }
}

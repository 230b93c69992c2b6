package dev.heddle.cli.check;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.Guarantee;
import dev.heddle.Property;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import dev.heddle.verify.internal.catalogue.Catalogue;
import dev.heddle.verify.internal.catalogue.Claim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code heddle list}. */
@Command(
    name = "list",
    description = "Lists the algorithms, with what holds of each and what fails.",
    footerHeading = "%nExamples:%n",
    footer = {"  heddle list | grep queue", "  heddle list --json"})
public final class ListCommand implements Callable<ExitCode> {
  private final Console console;

  @Option(names = "--json", description = "Write one JSON object for each algorithm.")
  private boolean json;

  public ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("id", "class", "section", "holds", "fails", "bounds")));
    for (Catalogue.Entry entry : Catalogue.entries()) {
      List<Guarantee> guarantees = entry.target().guarantees();
      Guarantee headline = guarantees.get(0);
      if (json) {
        console.printJson(entry.id(), members -> write(entry, guarantees, members));
      }
      String roles = headline.roles().isEmpty() ? "" : " (under '" + headline.roles() + "')";
      table.add(
          List.of(
              entry.id(),
              entry.type().getName(),
              entry.bookSection(),
              String.join(", ", stated(guarantees, Verdict.HOLDS, claim -> true, Claim::describe))
                  + roles,
              String.join(
                  ", ", stated(guarantees, Verdict.VIOLATED, claim -> true, Claim::describe)),
              bounds(guarantees)));
    }
    if (!json) {
      console.print(align(table));
    }
    return ExitCode.HOLDS;
  }

  private static void write(Catalogue.Entry entry, List<Guarantee> guarantees, JsonGenerator json)
      throws IOException {
    Guarantee headline = guarantees.get(0);
    json.writeStringField("class", entry.type().getName());
    json.writeStringField("section", entry.bookSection());
    Predicate<Claim> general = Claim::isGeneral;
    BiFunction<Claim, Property, String> name = (claim, property) -> property.toString();
    OutcomeJson.writeNames(json, "guarantees", stated(guarantees, Verdict.HOLDS, general, name));
    OutcomeJson.writeNames(json, "fails", stated(guarantees, Verdict.VIOLATED, general, name));
    OutcomeJson.writeNames(
        json,
        "guaranteesInPart",
        stated(guarantees, Verdict.HOLDS, general.negate(), Claim::describe));
    OutcomeJson.writeNames(
        json,
        "failsInPart",
        stated(guarantees, Verdict.VIOLATED, general.negate(), Claim::describe));
    json.writeStringField("bounds", bounds(guarantees));
    json.writeStringField("holdsUnder", headline.holdsUnder().toString());
    json.writeStringField("failsUnder", headline.failsUnder().toString());
    json.writeBooleanField("onlyByHappensBefore", headline.onlyByHappensBefore());
    if (!headline.roles().isEmpty()) {
      json.writeStringField("roles", headline.roles());
      OutcomeJson.writeNames(json, "failsWithoutRoles", List.of(headline.failsWithoutRoles()));
    }
  }

  /** Returns the bounds of what holds and, if they differ, the properties that each is for. */
  private static String bounds(List<Guarantee> guarantees) {
    Map<String, Set<String>> properties = new LinkedHashMap<>();
    for (Claim claim : Claim.of(guarantees)) {
      if (claim.expected() == Verdict.HOLDS) {
        claim
            .properties()
            .forEach(
                property ->
                    properties
                        .computeIfAbsent(boundsOf(claim.guarantee()), key -> new LinkedHashSet<>())
                        .add(claim.describe(property)));
      }
    }
    return properties.entrySet().stream()
        .map(
            each ->
                each.getKey()
                    + (properties.size() == 1
                        ? ""
                        : " (" + String.join(", ", each.getValue()) + ")"))
        .collect(joining("; "));
  }

  /**
   * Returns what a guarantee is checked with, such as "2 threads with 1 call" or "4 fixed
   * scenarios".
   */
  private static String boundsOf(Guarantee guarantee) {
    if (guarantee.program() != void.class) {
      return "a program";
    } else if (guarantee.scenarios().length > 0) {
      return Text.count(guarantee.scenarios().length, "fixed scenario");
    }
    String calls = Text.count(guarantee.operationsPerThread(), "call");
    if (guarantee.threads() == 0) {
      return guarantee.operationsPerThread() == 0 ? "the defaults" : calls + " a thread";
    }
    return Text.count(guarantee.threads(), "thread")
        + (guarantee.operationsPerThread() == 0 ? "" : " with " + calls);
  }

  /** Returns each property with its scope, less what a claim without a scope already says. */
  private static List<String> stated(
      List<Guarantee> guarantees,
      Verdict expected,
      Predicate<Claim> wanted,
      BiFunction<Claim, Property, String> wording) {
    List<Claim> claims =
        Claim.of(guarantees).stream().filter(claim -> claim.expected() == expected).toList();
    Set<Property> general =
        claims.stream()
            .filter(claim -> claim.isGeneral() && claim.hasUsualMemory())
            .flatMap(claim -> claim.properties().stream())
            .collect(Collectors.toSet());
    return claims.stream()
        .filter(wanted)
        .flatMap(
            claim ->
                claim.properties().stream()
                    .filter(
                        property ->
                            (claim.isGeneral() && claim.hasUsualMemory())
                                || !general.contains(property))
                    .map(property -> wording.apply(claim, property)))
        .distinct()
        .toList();
  }

  private static String align(List<List<String>> table) {
    int[] widths = new int[table.get(0).size()];
    for (List<String> row : table) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    StringJoiner lines = new StringJoiner("\n");
    for (List<String> row : table) {
      lines.add(
          IntStream.range(0, widths.length)
              .mapToObj(
                  column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
              .collect(joining("  "))
              .stripTrailing());
    }
    return lines.toString();
  }
}

package dev.heddle.cli.check;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.Guarantee;
import dev.heddle.Property;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code heddle list}. */
@Command(
    name = "list",
    description = "Lists the algorithms, with what holds of each and what fails.")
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
        new ArrayList<>(List.of(List.of("id", "class", "section", "holds", "fails")));
    for (Catalogue.Entry entry : Catalogue.entries()) {
      Guarantee guarantee = entry.guarantee();
      if (json) {
        console.printJson(entry.id(), members -> write(entry, members));
      }
      String roles = guarantee.roles().isEmpty() ? "" : " (under '" + guarantee.roles() + "')";
      List<String> fails = new ArrayList<>(names(guarantee.fails(), ""));
      fails.addAll(names(guarantee.failsWithoutRoles(), " without the roles"));
      table.add(
          List.of(
              entry.id(),
              entry.type().getName(),
              guarantee.section(),
              String.join(", ", names(guarantee.value(), "")) + roles,
              String.join(", ", fails)));
    }
    if (!json) {
      console.print(align(table));
    }
    return ExitCode.HOLDS;
  }

  private static void write(Catalogue.Entry entry, JsonGenerator json) throws IOException {
    Guarantee guarantee = entry.guarantee();
    json.writeStringField("class", entry.type().getName());
    json.writeStringField("section", guarantee.section());
    OutcomeJson.writeNames(json, "guarantees", List.of(guarantee.value()));
    OutcomeJson.writeNames(json, "fails", List.of(guarantee.fails()));
    if (!guarantee.roles().isEmpty()) {
      json.writeStringField("roles", guarantee.roles());
      OutcomeJson.writeNames(json, "failsWithoutRoles", List.of(guarantee.failsWithoutRoles()));
    }
  }

  private static List<String> names(Property[] properties, String suffix) {
    return Arrays.stream(properties).map(property -> property + suffix).toList();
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

package dev.heddle.cli.check;

import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.history.BadInputException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads {@code --property} and {@code --memory}. */
final class PropertyNames {
  private static final Set<String> PLANNED =
      Set.of(
          "mutual-exclusion",
          "sequentially-consistent",
          "quiescently-consistent",
          "starvation-free",
          "first-come-first-served",
          "obstruction-free",
          "lock-free",
          "wait-free",
          "race-free");

  private PropertyNames() {}

  static Set<Property> parse(List<String> names) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    for (String given : names) {
      String name = given.strip();
      properties.add(
          Arrays.stream(Property.values())
              .filter(property -> property.toString().equals(name))
              .findFirst()
              .orElseThrow(() -> unknown(name)));
    }
    return properties;
  }

  private static BadInputException unknown(String name) {
    return new BadInputException(
        (PLANNED.contains(name)
                ? name + " is not checked yet"
                : "there is no property '" + name + "'")
            + "; --property takes "
            + Arrays.stream(Property.values()).map(Property::toString).collect(joining(", ")));
  }
}

package dev.heddle.check.internal.model;

import java.util.List;

/**
 * Why an execution, or a whole search, can be called neither right nor wrong.
 *
 * @param details the names and numbers that the cause's comment lists
 * @param where the place in the source, as " at File.java:12", or nothing
 */
public record Inconclusive(Cause cause, List<Object> details, String where) implements Finding {
  public static Inconclusive of(Cause cause, Object... details) {
    return new Inconclusive(cause, List.of(details), "");
  }

  public Inconclusive at(String place) {
    return new Inconclusive(cause, details, place);
  }
}

package dev.heddle.check.internal.scenario;

import java.util.List;

/**
 * The simple values that all generated ones are built from.
 *
 * @param integers those for a primitive number, which may be an index
 * @param boxes those for a boxed number, or a number inside an object
 * @param objects those for a {@code Long}, or a parameter that takes anything
 */
record Palette(
    List<String> integers, List<String> boxes, List<String> objects, List<String> strings) {
  private static final List<String> LETTERS = List.of("\"a\"", "\"b\"");

  static final Palette USUAL = of(List.of("0", "1"), List.of("1", "2"));

  /** In each pair the two are unequal and comparable, and have the same hash code. */
  static final Palette EQUAL_HASHES =
      new Palette(
          List.of("1"), List.of("1"), List.of("1L", "4294967296L"), List.of("\"Aa\"", "\"BB\""));

  /** For a call that is repeated, with other values each time. */
  static final Palette COUNTING =
      new Palette(
          List.of(Call.ROUND),
          List.of(Call.ROUND),
          List.of(Call.ROUND),
          List.of("\"k" + Call.ROUND + "\""));

  static Palette of(List<String> integers, List<String> keys) {
    return new Palette(integers, keys, keys, LETTERS);
  }

  /** Returns the one for the parts of an object, which often must not be zero. */
  Palette forParts() {
    return new Palette(boxes, boxes, objects, strings);
  }
}

package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A test's memory. Each location has an address, and one cell or, as an array, several. */
final class Cells {
  static final int MOST_ELEMENTS = 256;

  // Addresses fit 31 bits, and are unlike any number that a test computes with.
  private static final long FIRST_ADDRESS = 0x5ad0_0000L;
  private static final int SPACING = MOST_ELEMENTS * Long.BYTES * 2;

  private record Location(String name, int firstCell, int length, int elementBytes) {}

  private final List<Location> locations = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<Integer, Integer> widths = new HashMap<>();

  /** Returns the names of the cells, as {@code x} or {@code t[1]}. */
  List<String> names() {
    return names;
  }

  void declareArray(Line declaration, String name, int length, int elementBytes) {
    if (numbers.putIfAbsent(name, locations.size()) != null) {
      throw declaration.error("the array " + name + " is declared twice");
    }
    locations.add(new Location(name, names.size(), length, elementBytes));
    IntStream.range(0, length).forEach(index -> names.add(name + "[" + index + "]"));
  }

  /** Returns a location's address. One that was not named before is a single cell. */
  long addressOf(String name) {
    if (numbers.putIfAbsent(name, locations.size()) == null) {
      locations.add(new Location(name, names.size(), 1, 1));
      names.add(name);
    }
    return FIRST_ADDRESS + (long) SPACING * requireNonNull(numbers.get(name));
  }

  /** Makes sure that {@code name} is one cell. */
  void require(Line line, String name) {
    if (!name.endsWith("]")) {
      addressOf(name);
    }
    if (!names.contains(name)) {
      throw line.error(line.quoted() + " is neither a location nor an element of an array");
    }
  }

  int at(long address, int bytes, Line line) {
    Location location = locationOf(address);
    long offset = (address - FIRST_ADDRESS) % SPACING;
    if (location == null
        || offset % location.elementBytes != 0
        || offset / location.elementBytes >= location.length) {
      throw line.error(
          line.quoted()
              + " accesses the address "
              + describe(address)
              + ", where no location or element begins");
    }
    int cell = location.firstCell + (int) (offset / location.elementBytes);
    if (widths.computeIfAbsent(cell, key -> bytes) != bytes
        || (location.length > 1 && bytes > location.elementBytes)) {
      throw line.error("accessing " + names.get(cell) + " in two widths is not supported");
    }
    return cell;
  }

  /** Returns how many bytes the accesses to a cell have. */
  int widthOf(int cell) {
    return widths.getOrDefault(cell, Long.BYTES);
  }

  /** Returns a number, or the location that it is the address of. */
  String describe(long value) {
    Location location = locationOf(value);
    long offset = (value - FIRST_ADDRESS) % SPACING;
    return location == null
        ? Long.toString(value)
        : location.name + (offset == 0 ? "" : "+" + offset);
  }

  private @Nullable Location locationOf(long address) {
    long number = Math.floorDiv(address - FIRST_ADDRESS, SPACING);
    return number >= 0 && number < locations.size() ? locations.get((int) number) : null;
  }
}

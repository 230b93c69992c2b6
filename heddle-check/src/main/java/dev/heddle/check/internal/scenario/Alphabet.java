package dev.heddle.check.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The calls that generated scenarios are made of: each operation with each of its arguments. */
public final class Alphabet {
  /** Stands for a value that no other call of the scenario has. */
  private static final String FRESH = "fresh";

  /** With more calls than this, a third integer would multiply the scenarios beyond the budget. */
  private static final int FEW_CALLS = 6;

  private static final List<String> KEYS = List.of("1", "2");

  /** These share a bucket in a power-of-two table of up to 64. */
  private static final List<String> COLLIDING_KEYS = List.of("1", "65");

  /** An operation with more calls than this gets fewer values for its later parameters. */
  private static final int MOST_CALLS_OF_AN_OPERATION = 16;

  private final List<Call> calls = new ArrayList<>();
  private final Palette palette;

  private Alphabet(Palette palette) {
    this.palette = palette;
  }

  private Alphabet(Class<?> type, List<Operation> operations, boolean fresh, Palette palette) {
    this(palette);
    for (Operation operation : operations) {
      List<List<String>> tuples = List.of(List.of());
      for (int i = 0; i < operation.parameters().size(); i++) {
        List<String> range = rangeOf(operation, i, palette);
        if (tuples.size() >= MOST_CALLS_OF_AN_OPERATION) {
          range = range.subList(range.size() - 1, range.size());
        }
        if (fresh && isPayload(type, operation, i)) {
          range = List.of(FRESH);
        }
        List<List<String>> longer = new ArrayList<>();
        for (List<String> tuple : tuples) {
          range.forEach(
              value -> longer.add(Stream.concat(tuple.stream(), Stream.of(value)).toList()));
        }
        tuples = longer;
      }
      tuples.forEach(tuple -> calls.add(new Call(operation, tuple)));
    }
  }

  /**
   * Returns the alphabets to go through.
   *
   * @param fresh whether the subject only stores its payloads, so that distinct ones cover all
   */
  public static List<Alphabet> of(Class<?> type, List<Operation> operations, boolean fresh) {
    Alphabet first =
        new Alphabet(type, operations, fresh, Palette.of(List.of("0", "1", "2"), KEYS));
    if (first.calls.size() > FEW_CALLS) {
      first = new Alphabet(type, operations, fresh, Palette.USUAL);
    }
    boolean hashes =
        (Map.class.isAssignableFrom(type) || Set.class.isAssignableFrom(type))
            && !SortedMap.class.isAssignableFrom(type)
            && !SortedSet.class.isAssignableFrom(type);
    Alphabet colliding =
        new Alphabet(type, operations, fresh, Palette.of(COLLIDING_KEYS, COLLIDING_KEYS));
    return hashes && !colliding.calls.equals(first.calls)
        ? List.of(first, colliding)
        : List.of(first);
  }

  /** Returns the calls with keys that are unequal but have one hash code, if any takes a key. */
  public static Optional<Alphabet> ofEqualHashes(
      Class<?> type, List<Operation> operations, boolean fresh) {
    Alphabet alphabet = new Alphabet(type, operations, fresh, Palette.EQUAL_HASHES);
    boolean isOrdered =
        SortedMap.class.isAssignableFrom(type)
            || SortedSet.class.isAssignableFrom(type)
            || Queue.class.isAssignableFrom(type);
    return isOrdered || alphabet.calls.stream().noneMatch(alphabet::collides)
        ? Optional.empty()
        : Optional.of(alphabet);
  }

  /** Returns a call of each operation whose arguments differ in each round of a repetition. */
  public static List<Call> counting(List<Operation> operations) {
    return operations.stream()
        .map(
            operation ->
                new Call(
                    operation,
                    IntStream.range(0, operation.parameters().size())
                        .mapToObj(i -> rangeOf(operation, i, Palette.COUNTING).get(0))
                        .toList()))
        .toList();
  }

  public boolean hasEqualHashes() {
    return palette.equals(Palette.EQUAL_HASHES);
  }

  /** Returns the calls that go into a network on each of its wires. */
  public static Alphabet ofWires(List<Operation> operations, int width) {
    List<String> wires = IntStream.range(0, width).mapToObj(Integer::toString).toList();
    return new Alphabet(Object.class, operations, false, Palette.of(wires, wires));
  }

  /** Returns the calls of a user's scenarios. */
  public static Alphabet of(List<Scenario> scenarios) {
    Alphabet alphabet = new Alphabet(Palette.USUAL);
    scenarios.stream()
        .flatMap(scenario -> scenario.entries().stream())
        .map(Scenario.Entry::call)
        .distinct()
        .forEach(alphabet.calls::add);
    return alphabet;
  }

  /**
   * Returns the call with the same value in place of any fresh one, where results do not matter.
   */
  public static Call withOneValue(Call call) {
    return new Call(
        call.operation(),
        call.arguments().stream().map(value -> value.equals(FRESH) ? "1" : value).toList());
  }

  /** Tells whether, going by their signatures, none of the operations compares payloads. */
  public static boolean onlyStoresPayloads(Class<?> type, List<Operation> operations) {
    boolean any = false;
    for (Operation operation : operations) {
      for (int i = 0; i < operation.parameters().size(); i++) {
        boolean isKey =
            i == 0 && Map.class.isAssignableFrom(type) && !operation.name().equals("containsValue");
        boolean isTimeout =
            operation.signature().endsWith("long,TimeUnit)")
                && i >= operation.parameters().size() - 2;
        if (isPayload(type, operation, i)) {
          any = true;
        } else if (!isKey && !isTimeout) {
          return false;
        }
      }
    }
    return any;
  }

  public List<Call> calls() {
    return calls;
  }

  /** Returns the arguments that occur, for a report. */
  public Stream<String> describe() {
    return calls.stream()
        .flatMap(call -> call.arguments().stream())
        .map(value -> value.equals(FRESH) ? "a distinct value in each insertion" : value);
  }

  /** Tells whether a call has the second of the colliding keys. */
  boolean collides(Call call) {
    return hasEqualHashes()
        ? call.arguments().stream()
            .anyMatch(
                each ->
                    each.contains(palette.objects().get(1))
                        || each.contains(palette.strings().get(1)))
        : palette.boxes().equals(COLLIDING_KEYS)
            && call.arguments().stream().anyMatch(each -> each.contains(COLLIDING_KEYS.get(1)));
  }

  /** Returns {@code scenario} with its fresh values numbered in order. */
  public static Scenario number(Scenario scenario, IntUnaryOperator values) {
    List<Scenario.Entry> entries = new ArrayList<>(scenario.size());
    int used = 0;
    for (Scenario.Entry entry : scenario.entries()) {
      int fresh = entry.call().arguments().indexOf(FRESH);
      if (fresh < 0) {
        entries.add(entry);
      } else {
        List<String> arguments = new ArrayList<>(entry.call().arguments());
        arguments.set(fresh, Integer.toString(values.applyAsInt(++used)));
        entries.add(
            new Scenario.Entry(
                entry.stage(), entry.thread(), new Call(entry.call().operation(), arguments)));
      }
    }
    return new Scenario(entries);
  }

  public static boolean hasFreshValue(Call call) {
    return call.arguments().contains(FRESH);
  }

  private static List<String> rangeOf(Operation operation, int index, Palette palette) {
    List<ValueType> parameters = operation.parameters();
    boolean isTimeout =
        index + 1 < parameters.size() && parameters.get(index + 1).raw() == TimeUnit.class;
    return isTimeout && parameters.get(index).given().isEmpty()
        ? List.of("1")
        : Values.range(parameters.get(index), palette);
  }

  /**
   * Tells whether a parameter is the element that a queue takes in, or the value that a map does.
   */
  private static boolean isPayload(Class<?> type, Operation operation, int index) {
    Class<?> raw = operation.parameters().get(index).raw();
    if ((raw != Object.class && raw != Integer.class && raw != Long.class)
        || !operation.parameters().get(index).given().isEmpty()) {
      return false;
    }
    return Map.class.isAssignableFrom(type)
        ? index == 1 && operation.name().matches("put|putIfAbsent")
        : Queue.class.isAssignableFrom(type)
            && index == 0
            && operation.name().matches("(offer|add|put)(First|Last)?|push|relaxedOffer");
  }
}

package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.monitor.GrowingSetMonitor;
import dev.heddle.history.internal.monitor.SetProjection;
import dev.heddle.history.internal.value.Repeated;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A set. Each element is a cell, unless a call reads the whole. */
final class SetSpec implements Spec {
  private static final Object NIL = new Object();

  private final Set<@Nullable Object> initial;
  private final Readings readings;

  SetSpec(@Nullable Object initial, Readings readings) {
    if (initial != null && !(initial instanceof Collection<?>)) {
      throw Calls.badInitial("set", "a collection, such as #{1 2}", initial);
    }
    this.initial = new LinkedHashSet<>(initial == null ? List.of() : (Collection<?>) initial);
    this.readings = readings;
  }

  @Override
  public String name() {
    return "set";
  }

  @Override
  public Operation decode(Call call) {
    return switch (Calls.function(call)) {
      case "add", "insert" -> onElement(call, Action.ADD);
      case "remove", "delete" -> onElement(call, Action.REMOVE);
      case "contains", "contains?" -> onElement(call, Action.CONTAINS);
      case "read" -> new Operation(call, Action.READ, null, null, elementsRead(call));
      default -> throw Calls.unknownFunction(call, name(), "add, remove, contains and read");
    };
  }

  private @Nullable Object elementsRead(Call call) {
    Object result = readings.resultOfRead(Calls.result(call));
    if (result == Operation.ANY || result instanceof Set<?>) {
      return result;
    } else if (result == null || result instanceof Collection<?>) {
      Set<@Nullable Object> elements = new LinkedHashSet<>();
      for (Object element : result == null ? List.of() : (Collection<?>) result) {
        if (!elements.add(element)) {
          elements.add(new Repeated(element));
        }
      }
      return elements;
    }
    throw Calls.badResult(call, "a collection of the elements");
  }

  // Jepsen has one value for both argument and result, so a client may write [element answer].
  private static Operation onElement(Call call, Action action) {
    List<?> asked = Values.asPair(call.argument());
    Object element = asked != null && asked.get(1) == null ? asked.get(0) : call.argument();
    List<?> answered = Values.asPair(call.result());
    Object result =
        answered != null && Objects.equals(answered.get(0), element)
            ? answered.get(1)
            : call.result();
    Object cell = element == null ? NIL : element;
    if (result instanceof Boolean) {
      return new Operation(call, action, cell, element, result);
    } else if (call.outcome() != Call.Outcome.OK
        || (action != Action.CONTAINS && Calls.onlyAcknowledges(call))) {
      return new Operation(call, action, cell, element, Operation.ANY);
    }
    throw Calls.badResult(call, "true or false");
  }

  @Override
  public boolean needsArgument(Call call) {
    return switch (Calls.function(call)) {
      case "add", "insert", "remove", "delete" -> true;
      default -> false;
    };
  }

  @Override
  public @Nullable Object startSeenBy(Operation operation) {
    return operation.output() instanceof Set<?> read
            && read.stream().noneMatch(element -> element instanceof Repeated)
        ? read
        : Operation.ANY;
  }

  @Override
  public boolean isKeyed(Call call, List<?> pair) {
    return pair.get(1) == null && Calls.function(call).equals("read");
  }

  @Override
  public State start() {
    return new Elements(new HashSet<>());
  }

  @Override
  public @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    if (!readsWhole(operations)) {
      return null;
    }
    Decision growing = GrowingSetMonitor.decide(operations, initial);
    return growing != null ? growing : SetProjection.decide(operations, initial, decider);
  }

  // A set restricted to some of its elements is a set.
  @Override
  public List<Operation> narrow(
      List<Operation> operations, Predicate<Operation> kept, int horizon) {
    if (!readsWhole(operations)) {
      return Spec.super.narrow(operations, kept, horizon);
    }
    Set<@Nullable Object> elements = elementsOfInterest(operations, kept);
    List<Operation> narrowed = new ArrayList<>();
    for (Operation operation : operations) {
      if (operation.output() instanceof Set<?> read && kept.test(operation)) {
        Set<@Nullable Object> restricted = new LinkedHashSet<>(elements);
        restricted.retainAll(read);
        narrowed.add(operation.returning(restricted));
      } else if (kept.test(operation)
          || (!operation.isReadOnly() && elements.contains(operation.input()))) {
        narrowed.add(operation);
      }
    }
    return narrowed;
  }

  /** Returns the initial elements, the kept calls' own, and those that only a read can bring in. */
  private Set<@Nullable Object> elementsOfInterest(
      List<Operation> operations, Predicate<Operation> kept) {
    Set<@Nullable Object> elements = new LinkedHashSet<>(initial);
    Set<@Nullable Object> added = new HashSet<>();
    for (Operation operation : operations) {
      if (operation.action() == Action.ADD && operation.isRequired()) {
        added.add(operation.input());
      }
    }
    for (Operation operation : operations) {
      if (kept.test(operation) && operation.output() instanceof Set<?> read) {
        read.stream().filter(element -> !added.contains(element)).forEach(elements::add);
      } else if (kept.test(operation)) {
        elements.add(operation.input());
      }
    }
    return elements;
  }

  @Override
  public @Nullable Object supplied(Operation writer, Operation reader) {
    boolean seen =
        reader.output() instanceof Set<?> read
            ? read.contains(writer.input())
            : Objects.equals(reader.input(), writer.input())
                && Objects.equals(reader.output(), reader.action() != Action.ADD);
    return writer.action() == Action.ADD && !writer.isReadOnly() && seen ? writer.input() : null;
  }

  private static boolean readsWhole(List<Operation> operations) {
    for (Operation operation : operations) {
      if (operation.action() == Action.READ) {
        return true;
      }
    }
    return false;
  }

  private final class Elements implements State {
    // Only the difference, so that each of a million cells need not copy the initial set.
    private final Set<@Nullable Object> toggled;

    Elements(Set<@Nullable Object> toggled) {
      this.toggled = toggled;
    }

    @Override
    public boolean apply(Operation operation) {
      Object result = resultOf(operation);
      boolean updates = operation.action() == Action.ADD || operation.action() == Action.REMOVE;
      if (!operation.accepts(result)) {
        return false;
      } else if (updates && result.equals(true) && !toggled.remove(operation.input())) {
        toggled.add(operation.input());
      }
      return true;
    }

    @Override
    public Object resultOf(Operation operation) {
      return operation.action() == Action.READ
          ? all()
          : contains(operation.input()) != (operation.action() == Action.ADD);
    }

    private Set<@Nullable Object> all() {
      Set<@Nullable Object> all = new LinkedHashSet<>(initial);
      all.addAll(toggled);
      all.removeIf(element -> !contains(element));
      return all;
    }

    @Override
    public String describe() {
      Set<?> all = initial.isEmpty() ? toggled : all();
      return Values.first(all.iterator(), all.size(), "#{", "}");
    }

    private boolean contains(@Nullable Object element) {
      return initial.contains(element) != toggled.contains(element);
    }

    @Override
    public State copy() {
      return new Elements(new HashSet<>(toggled));
    }

    @Override
    public Object identity() {
      return new Contents(toggled);
    }
  }

  // A set's own hash is the sum of its elements', on which sets of small numbers collide.
  private record Contents(Set<@Nullable Object> elements) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Contents that && elements.equals(that.elements);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (Object element : elements) {
        int spread = (Objects.hashCode(element) + 1) * 0x9e3779b1;
        hash += spread ^ (spread >>> 15);
      }
      return hash;
    }
  }
}

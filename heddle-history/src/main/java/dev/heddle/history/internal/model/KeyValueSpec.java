package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.monitor.RegisterMonitor;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map from keys to strings, which are got, put and appended to. Each key is a cell. */
final class KeyValueSpec implements Spec {
  private static final Object NO_KEY = new Object();
  // Stands for every string that no get returns, nor anything that begins with it.
  private static final Object UNSEEN = new Object();

  private final Object initial;
  private final Readings readings;

  KeyValueSpec(@Nullable Object initial, Readings readings) {
    if (initial instanceof Map<?, ?>) {
      throw Calls.badInitial("kv", "the one value that every key starts with", initial);
    }
    this.initial = orEmpty(initial);
    this.readings = readings;
  }

  @Override
  public String name() {
    return "kv";
  }

  @Override
  public Operation decode(Call call) {
    Object cell = call.key() == null ? NO_KEY : call.key();
    return switch (Calls.function(call)) {
      case "get", "read" ->
          new Operation(
              call, Action.READ, cell, null, orEmpty(readings.resultOfRead(Calls.result(call))));
      case "put", "write" ->
          new Operation(
              call, Action.WRITE, cell, orEmpty(Calls.argumentOfUpdate(call)), Operation.ANY);
      case "append" -> {
        if (!(Calls.argumentOfUpdate(call) instanceof String suffix)) {
          throw Calls.badArgument(call, "a string");
        }
        yield new Operation(call, Action.APPEND, cell, suffix, Operation.ANY);
      }
      case "cas" ->
          throw Calls.unknownFunction(
              call, name(), "get, put and append, and cas-register has cas on each key");
      default -> throw Calls.unknownFunction(call, name(), "get, put and append");
    };
  }

  @Override
  public boolean needsArgument(Call call) {
    return switch (Calls.function(call)) {
      case "put", "write", "append" -> true;
      default -> false;
    };
  }

  @Override
  public boolean hasKeysAsCells() {
    return true;
  }

  @Override
  public State start() {
    return new Entry(initial, null);
  }

  @Override
  public State start(List<Operation> operations) {
    NavigableSet<String> seen = new TreeSet<>();
    for (Operation operation : operations) {
      if (operation.output() instanceof String text) {
        seen.add(text);
      }
    }
    return new Entry(initial, seen);
  }

  @Override
  public @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    return RegisterMonitor.decide(operations, initial);
  }

  @Override
  public List<Operation> withoutNeedless(List<Operation> operations) {
    List<Operation> reads = new ArrayList<>(operations);
    reads.removeIf(operation -> operation.action() != Action.READ);
    List<Operation> needed = new ArrayList<>(operations);
    needed.removeIf(
        update -> !update.isRequired() && reads.stream().noneMatch(read -> mayShow(update, read)));
    return needed;
  }

  @Override
  public @Nullable Object supplied(Operation writer, Operation reader) {
    return writer.action() != Action.READ && mayShow(writer, reader) && !"".equals(writer.input())
        ? writer.input()
        : null;
  }

  private static boolean mayShow(Operation update, Operation read) {
    if (!(read.output() instanceof String text)) {
      return read.hasOutput() && read.accepts(update.input());
    }
    String written = textOf(update.input());
    return update.action() == Action.APPEND ? text.contains(written) : text.startsWith(written);
  }

  private static String textOf(@Nullable Object value) {
    return value instanceof String text ? text : Values.print(value);
  }

  // A key that was never written reads as nil in some clients, and as "" in others.
  private static Object orEmpty(@Nullable Object value) {
    return value == null ? "" : value;
  }

  private static final class Entry implements State {
    private final @Nullable NavigableSet<String> seen;
    private Object value;

    Entry(Object value, @Nullable NavigableSet<String> seen) {
      this.value = value;
      this.seen = seen;
    }

    @Override
    public boolean apply(Operation operation) {
      if (operation.action() == Action.READ) {
        return operation.accepts(value);
      } else if (operation.action() == Action.WRITE) {
        value = requireNonNull(operation.input());
      } else if (value != UNSEEN) {
        value = textOf(value).concat(textOf(operation.input()));
      }
      if (seen != null && value instanceof String text) {
        String next = seen.ceiling(text);
        value = next != null && next.startsWith(text) ? text : UNSEEN;
      }
      return true;
    }

    @Override
    public Object resultOf(Operation operation) {
      return operation.action() == Action.READ ? value : Operation.ANY;
    }

    @Override
    public State copy() {
      return new Entry(value, seen);
    }

    @Override
    public Object identity() {
      return value;
    }
  }
}

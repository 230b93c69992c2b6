package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A whole number, which is added to and read. */
final class CounterSpec implements Spec {
  private final long initial;
  private final Readings readings;

  CounterSpec(@Nullable Object initial, Readings readings) {
    if (initial != null && !(initial instanceof Long)) {
      throw Calls.badInitial("counter", "a whole number", initial);
    }
    this.initial = initial == null ? 0 : (Long) initial;
    this.readings = readings;
  }

  @Override
  public String name() {
    return "counter";
  }

  @Override
  public Operation decode(Call call) {
    return switch (Calls.function(call)) {
      case "read", "get" ->
          new Operation(call, Action.READ, null, null, readings.resultOfRead(Calls.result(call)));
      case "add", "inc", "incr", "increment" -> update(call, 1);
      case "dec", "decr", "decrement" -> update(call, -1);
      case "getandadd", "getandincrement" -> fetch(call, Action.GET_AND_ADD, 1);
      case "getanddecrement" -> fetch(call, Action.GET_AND_ADD, -1);
      case "addandget", "incrementandget" -> fetch(call, Action.ADD_AND_GET, 1);
      case "decrementandget" -> fetch(call, Action.ADD_AND_GET, -1);
      default ->
          throw Calls.unknownFunction(
              call, name(), "read, add, increment, decrement, get-and-add and add-and-get");
    };
  }

  private static Operation update(Call call, int sign) {
    if (!Calls.onlyAcknowledges(call) && !Boolean.TRUE.equals(call.result())) {
      throw Calls.badResult(
          call, "nothing (name it get-and-add or add-and-get if it returns the count)");
    }
    return new Operation(call, Action.GET_AND_ADD, null, sign * amount(call), Operation.ANY);
  }

  private static Operation fetch(Call call, Action action, int sign) {
    return new Operation(call, action, null, sign * amount(call), Calls.result(call));
  }

  private static long amount(Call call) {
    if (call.argument() instanceof Long amount) {
      return amount;
    } else if (call.argument() == null) {
      return 1;
    }
    throw Calls.badArgument(call, "a whole number");
  }

  // Not increment, whose result is more likely the count than the amount.
  @Override
  public boolean needsArgument(Call call) {
    return Calls.function(call).equals("add");
  }

  @Override
  public @Nullable Object startSeenBy(Operation operation) {
    if (!(operation.output() instanceof Long count)) {
      return Operation.ANY;
    }
    return operation.action() == Action.ADD_AND_GET
        ? count - (Long) requireNonNull(operation.input())
        : count;
  }

  @Override
  public boolean isKeyed(Call call, List<?> pair) {
    return true;
  }

  @Override
  public State start() {
    return new Count(initial);
  }

  // Every addition bears on every later result, so only results are given up.
  @Override
  public List<Operation> narrow(
      List<Operation> operations, Predicate<Operation> kept, int horizon) {
    List<Operation> narrowed = new ArrayList<>();
    for (Operation operation : operations) {
      if (kept.test(operation)) {
        narrowed.add(operation);
      } else if (!operation.isReadOnly() && operation.start() < horizon) {
        narrowed.add(operation.returning(Operation.ANY));
      }
    }
    return narrowed;
  }

  private static final class Count implements State {
    private long value;

    Count(long value) {
      this.value = value;
    }

    @Override
    public boolean apply(Operation operation) {
      boolean legal = operation.accepts(resultOf(operation));
      value += operation.input() instanceof Long amount ? amount : 0;
      return legal;
    }

    @Override
    public Object resultOf(Operation operation) {
      return operation.action() == Action.ADD_AND_GET
          ? value + (Long) requireNonNull(operation.input())
          : value;
    }

    @Override
    public State copy() {
      return new Count(value);
    }

    @Override
    public Object identity() {
      return value;
    }
  }
}

package dev.heddle.history.internal.model;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.monitor.RegisterMonitor;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One value, which is read, written and perhaps compared and set. */
class RegisterSpec implements Spec {
  private final String name;
  private final boolean hasCas;
  private final @Nullable Object initial;
  private final Readings readings;

  RegisterSpec(String name, boolean hasCas, @Nullable Object initial, Readings readings) {
    this.name = name;
    this.hasCas = hasCas;
    this.initial = initial;
    this.readings = readings;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Operation decode(Call call) {
    return switch (Calls.function(call)) {
      case "read", "get" ->
          new Operation(call, Action.READ, null, null, readings.resultOfRead(Calls.result(call)));
      case "write", "set" ->
          new Operation(call, Action.WRITE, null, Calls.argumentOfUpdate(call), Operation.ANY);
      case "cas", "compareandset" -> decodeCas(call);
      default ->
          throw Calls.unknownFunction(
              call, name, hasCas ? "read, write and cas" : "read and write");
    };
  }

  private Operation decodeCas(Call call) {
    List<?> pair = Values.asPair(call.argument());
    if (!hasCas) {
      throw Calls.unknownFunction(call, name, "read and write, and cas-register has cas too");
    } else if (pair == null) {
      throw Calls.badArgument(call, "[expected new]");
    } else if (Boolean.FALSE.equals(call.result())
        || (call.outcome() == Call.Outcome.FAILED && readings.failedCasIsObserved())) {
      return new Operation(call, Action.CAS_MISS, null, pair.get(0), Operation.ANY);
    }
    Calls.argumentOfUpdate(call);
    return new Operation(call, Action.CAS, null, pair.get(1), pair.get(0));
  }

  @Override
  public boolean needsArgument(Call call) {
    return switch (Calls.function(call)) {
      case "write", "set", "cas", "compareandset" -> true;
      default -> false;
    };
  }

  @Override
  public @Nullable Object startSeenBy(Operation operation) {
    return operation.output();
  }

  @Override
  public State start() {
    return new Register(initial);
  }

  @Override
  public boolean isKeyed(Call call, List<?> pair) {
    return switch (Calls.function(call)) {
      case "cas", "compareandset" ->
          Values.asPair(pair.get(1)) != null && !(pair.get(0) instanceof List<?>);
      default -> pair.get(1) == null;
    };
  }

  @Override
  public @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    return RegisterMonitor.decide(operations, initial);
  }

  @Override
  public @Nullable Operation findImpossible(List<Operation> operations) {
    Set<@Nullable Object> written = new HashSet<>();
    written.add(initial);
    for (Operation operation : operations) {
      if (writes(operation)) {
        written.add(operation.input());
      }
    }
    for (Operation operation : operations) {
      if (operation.isRequired()
          && operation.hasOutput()
          && !written.contains(operation.output())) {
        return operation;
      }
    }
    return null;
  }

  @Override
  public List<Operation> withoutNeedless(List<Operation> operations) {
    Predicate<Operation> supplies = suppliersOf(operations, Operation::isRequired);
    List<Operation> needed = new ArrayList<>(operations);
    needed.removeIf(operation -> !operation.isRequired() && !supplies.test(operation));
    return needed;
  }

  // With distinct values a read has one write, which is shown with it. Otherwise any write of its
  // value may serve. Writes of other values can only be in the way, and are left out.
  @Override
  public List<Operation> narrow(
      List<Operation> operations, Predicate<Operation> kept, int horizon) {
    Predicate<Operation> supplies = suppliersOf(operations, kept);
    List<Operation> narrowed = new ArrayList<>();
    Set<@Nullable Object> written = new HashSet<>();
    written.add(initial);
    boolean distinct = true;
    int firstKept = NEVER;
    for (Operation operation : operations) {
      if (kept.test(operation) || supplies.test(operation)) {
        narrowed.add(operation);
        distinct &= writes(operation) ? written.add(operation.input()) : operation.hasOutput();
        firstKept = kept.test(operation) ? Math.min(firstKept, operation.start()) : firstKept;
      }
    }
    return distinct
        ? narrowed
        : summarizeBefore(
            horizon == NEVER ? 0 : firstKept, Spec.super.narrow(narrowed, kept, horizon));
  }

  @Override
  public @Nullable Object supplied(Operation writer, Operation reader) {
    return writes(writer) && reader.hasOutput() && reader.accepts(writer.input())
        ? writer.input()
        : null;
  }

  /** Replaces what ended before {@code time} by one optional write of each value. */
  private static List<Operation> summarizeBefore(int time, List<Operation> operations) {
    List<Operation> summary = new ArrayList<>();
    Set<@Nullable Object> written = new HashSet<>();
    for (int i = operations.size() - 1; i >= 0; i--) {
      Operation operation = operations.get(i);
      if (operation.end() > time) {
        summary.add(operation);
      } else if (written.add(operation.input())) {
        summary.add(operation.doing(Action.WRITE, null, operation.input(), Operation.ANY));
      }
    }
    Collections.reverse(summary);
    return summary;
  }

  /** Returns a test for the writes that the {@code readers} may need, directly or through a cas. */
  private static Predicate<Operation> suppliersOf(
      List<Operation> operations, Predicate<Operation> readers) {
    Map<@Nullable Object, List<Operation>> swapsTo = new HashMap<>();
    Deque<Operation> unexplained = new ArrayDeque<>();
    for (Operation operation : operations) {
      if (readers.test(operation)) {
        if (operation.action() == Action.CAS_MISS) {
          return RegisterSpec::writes;
        } else if (operation.hasOutput()) {
          unexplained.add(operation);
        }
      } else if (operation.action() == Action.CAS) {
        swapsTo.computeIfAbsent(operation.input(), value -> new ArrayList<>()).add(operation);
      }
    }
    Set<@Nullable Object> seen = new HashSet<>();
    while (!unexplained.isEmpty()) {
      Object value = unexplained.remove().output();
      if (seen.add(value)) {
        unexplained.addAll(swapsTo.getOrDefault(value, List.of()));
      }
    }
    return operation -> writes(operation) && seen.contains(operation.input());
  }

  private static boolean writes(Operation operation) {
    return operation.action() == Action.WRITE || operation.action() == Action.CAS;
  }

  private static final class Register implements State {
    private @Nullable Object value;

    Register(@Nullable Object value) {
      this.value = value;
    }

    @Override
    public boolean apply(Operation operation) {
      if (operation.action() == Action.CAS_MISS) {
        return !Objects.equals(value, operation.input());
      } else if (!operation.accepts(value)) {
        return false;
      } else if (writes(operation)) {
        value = operation.input();
      }
      return true;
    }

    @Override
    public @Nullable Object resultOf(Operation operation) {
      return operation.hasOutput() ? value : Operation.ANY;
    }

    @Override
    public State copy() {
      return new Register(value);
    }

    @Override
    public @Nullable Object identity() {
      return value;
    }
  }
}

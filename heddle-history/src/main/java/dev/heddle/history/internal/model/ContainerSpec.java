package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.monitor.PriorityQueueMonitor;
import dev.heddle.history.internal.monitor.QueueMonitor;
import dev.heddle.history.internal.monitor.StackMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A queue, a stack or a priority queue, without a bound. A take from an empty one gives nil. */
final class ContainerSpec implements Spec {
  enum Kind {
    QUEUE("queue", "enqueue enq offer add put", "dequeue deq poll take"),
    STACK("stack", "push", "pop"),
    PRIORITY_QUEUE(
        "priority-queue",
        "enqueue enq offer add put insert push",
        "dequeue deq poll take removemin deletemin extractmin pop");

    private final String title;
    private final String puts;
    private final String takes;

    Kind(String title, String puts, String takes) {
      this.title = title;
      this.puts = puts;
      this.takes = takes;
    }
  }

  private final Kind kind;
  private final List<Object> initial = new ArrayList<>();
  private final Map<String, Action> actions = new HashMap<>(Map.of("peek", Action.PEEK));

  ContainerSpec(Kind kind, @Nullable Object start) {
    this.kind = kind;
    if (start instanceof Collection<?> values && values.stream().allMatch(Objects::nonNull)) {
      initial.addAll(values);
    } else if (start != null) {
      throw Calls.badInitial(kind.title, "a list of values, oldest first, without nil", start);
    }
    Arrays.asList(kind.puts.split(" ")).forEach(name -> actions.put(name, Action.PUT));
    Arrays.asList(kind.takes.split(" ")).forEach(name -> actions.put(name, Action.TAKE));
  }

  @Override
  public String name() {
    return kind.title;
  }

  @Override
  public Operation decode(Call call) {
    Action action = actions.get(Calls.function(call));
    if (action == null) {
      String functions = kind == Kind.STACK ? "push, pop and peek" : "enqueue, dequeue and peek";
      throw Calls.unknownFunction(call, name(), functions);
    } else if (action != Action.PUT) {
      return new Operation(call, action, null, null, Calls.result(call));
    } else if (call.argument() == null) {
      throw Calls.badArgument(call, "a value other than nil, which means empty");
    } else if (kind == Kind.PRIORITY_QUEUE && !Priorities.isOrdered(call.argument())) {
      throw Calls.badArgument(call, "a number, a string, or a list of those");
    }
    return new Operation(call, action, null, Calls.argumentOfUpdate(call), Operation.ANY);
  }

  @Override
  public State start() {
    Queue<Object> values =
        kind == Kind.PRIORITY_QUEUE ? new PriorityQueue<>(Priorities::compare) : new ArrayDeque<>();
    Container container = new Container(values);
    initial.forEach(container::put);
    return container;
  }

  @Override
  public @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    if (!initial.isEmpty()) {
      return null;
    }
    return switch (kind) {
      case QUEUE -> QueueMonitor.decide(operations);
      case STACK -> StackMonitor.decide(operations);
      case PRIORITY_QUEUE -> PriorityQueueMonitor.decide(operations, Priorities::compare);
    };
  }

  @Override
  public @Nullable Operation findImpossible(List<Operation> operations) {
    Map<@Nullable Object, Integer> stock = new HashMap<>();
    initial.forEach(value -> stock.merge(value, 1, Integer::sum));
    for (Operation operation : operations) {
      if (operation.action() == Action.PUT) {
        stock.merge(operation.input(), 1, Integer::sum);
      }
    }
    for (Operation operation : operations) {
      if (operation.isRequired()
          && operation.action() == Action.TAKE
          && operation.output() != null
          && stock.merge(operation.output(), -1, Integer::sum) < 0) {
        return operation;
      }
    }
    return null;
  }

  @Override
  public List<Operation> withoutNeedless(List<Operation> operations) {
    Set<@Nullable Object> seen = new HashSet<>();
    operations.forEach(operation -> seen.add(operation.output()));
    List<Operation> needed = new ArrayList<>(operations);
    needed.removeIf(
        put -> put.isPending() && put.action() == Action.PUT && !seen.contains(put.input()));
    return needed;
  }

  // Without all the calls on one value, a legal order is still legal.
  @Override
  public List<Operation> narrow(
      List<Operation> operations, Predicate<Operation> kept, int horizon) {
    Set<@Nullable Object> values = new HashSet<>(initial);
    for (Operation operation : operations) {
      if (kept.test(operation)) {
        values.add(valueOf(operation));
      }
    }
    values.add(Operation.ANY);
    List<Operation> narrowed = new ArrayList<>();
    for (Operation operation : operations) {
      if (kept.test(operation)
          || (!operation.isReadOnly() && values.contains(valueOf(operation)))) {
        narrowed.add(operation);
      }
    }
    return narrowed;
  }

  @Override
  public @Nullable Object supplied(Operation writer, Operation reader) {
    return writer.action() == Action.PUT && Objects.equals(writer.input(), reader.output())
        ? writer.input()
        : null;
  }

  private static @Nullable Object valueOf(Operation operation) {
    return operation.action() == Action.PUT ? operation.input() : operation.output();
  }

  private final class Container implements State {
    private final Queue<Object> values;

    Container(Queue<Object> values) {
      this.values = values;
    }

    void put(Object value) {
      if (kind == Kind.STACK) {
        ((Deque<Object>) values).push(value);
      } else {
        values.add(value);
      }
    }

    @Override
    public boolean apply(Operation operation) {
      if (operation.action() == Action.PUT) {
        put(requireNonNull(operation.input()));
      } else if (!operation.accepts(values.peek())) {
        return false;
      } else if (operation.action() == Action.TAKE) {
        values.poll();
      }
      return true;
    }

    @Override
    public @Nullable Object resultOf(Operation operation) {
      return operation.action() == Action.PUT ? Operation.ANY : values.peek();
    }

    @Override
    public State copy() {
      return new Container(
          values instanceof PriorityQueue<Object> heap
              ? new PriorityQueue<>(heap)
              : new ArrayDeque<>(values));
    }

    @Override
    public Object identity() {
      List<Object> inOrder = new ArrayList<>(values);
      if (kind == Kind.PRIORITY_QUEUE) {
        inOrder.sort(Priorities::compare);
      }
      return inOrder;
    }
  }
}

package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.monitor.PriorityQueueMonitor;
import dev.heddle.history.internal.monitor.QueueMonitor;
import dev.heddle.history.internal.monitor.StackMonitor;
import dev.heddle.history.internal.value.Values;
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

  private static final int MOST_SORTED = 100;

  private final Kind kind;
  private final List<Object> initial = new ArrayList<>();
  private final Map<String, Action> actions =
      new HashMap<>(Map.of("peek", Action.PEEK, "drain", Action.DRAIN));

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
      String functions =
          kind == Kind.STACK ? "push, pop, peek and drain" : "enqueue, dequeue, peek and drain";
      throw Calls.unknownFunction(call, name(), functions);
    } else if (action == Action.DRAIN) {
      return new Operation(call, action, null, null, drained(call));
    } else if (action != Action.PUT) {
      return new Operation(call, action, null, null, Calls.result(call));
    } else if (call.argument() == null) {
      throw Calls.badArgument(call, "a value other than nil, which means empty");
    } else if (kind == Kind.PRIORITY_QUEUE && !Priorities.isOrdered(call.argument())) {
      throw Calls.badArgument(call, "a number, a string, or a list of those");
    }
    return new Operation(call, action, null, Calls.argumentOfUpdate(call), Operation.ANY);
  }

  private static @Nullable Object drained(Call call) {
    Object result = Calls.result(call);
    if (result == null) {
      return List.of();
    } else if (result == Operation.ANY
        || (result instanceof List<?> values && values.stream().allMatch(Objects::nonNull))) {
      return result;
    }
    throw Calls.badResult(call, "a list of the values, in the order in which it took them");
  }

  @Override
  public boolean needsArgument(Call call) {
    return actions.get(Calls.function(call)) == Action.PUT;
  }

  @Override
  public List<Operation> inSteps(List<Operation> operations) {
    return Drains.inSteps(operations, initial.size());
  }

  @Override
  public @Nullable Object startSeenBy(Operation operation) {
    if (operation.action() == Action.PUT || operation.input() != null) {
      return Operation.ANY;
    }
    return operation.output() == null ? List.of() : List.of(operation.output());
  }

  @Override
  public State start() {
    Queue<Object> values =
        kind == Kind.PRIORITY_QUEUE ? new PriorityQueue<>(Priorities::compare) : new ArrayDeque<>();
    Container container = new Container(values, Map.of());
    initial.forEach(container::put);
    return container;
  }

  @Override
  public @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    if (!initial.isEmpty()) {
      return null;
    }
    return Drains.areAmong(operations) ? monitorWithDrains(operations) : monitor(operations);
  }

  private @Nullable Decision monitorWithDrains(List<Operation> operations) {
    List<Operation> narrowed = kind == Kind.QUEUE ? Drains.narrowPuts(operations) : operations;
    Decision decision = narrowed == null ? null : monitor(narrowed);
    if (narrowed == null || (decision != null && decision.isViolated())) {
      return Decision.violated(operations, decision == null ? Operation.NEVER : decision.near());
    } else if (decision == null) {
      return null;
    }
    List<Operation> order =
        kind == Kind.QUEUE
            ? Drains.putInTurn(decision.operations(), operations)
            : decision.operations();
    State state = start();
    return Orders.firstTooLate(order) == null && order.stream().allMatch(state::apply)
        ? Decision.holds(order)
        : null;
  }

  private @Nullable Decision monitor(List<Operation> operations) {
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
          || (!operation.isReadOnly()
              && valueOf(operation) != null
              && values.contains(valueOf(operation)))) {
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
    // The last step of each drain that has begun. Copies share it, so it is replaced, not changed.
    private Map<Integer, Integer> turns;

    Container(Queue<Object> values, Map<Integer, Integer> turns) {
      this.values = values;
      this.turns = turns;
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
      } else if (!operation.accepts(values.peek())
          || (operation.input() instanceof Drains.Step step && !takeTurn(step))) {
        return false;
      } else if (operation.action() == Action.TAKE) {
        values.poll();
      }
      return true;
    }

    private boolean takeTurn(Drains.Step step) {
      turns = new HashMap<>(turns);
      Integer last = turns.put(step.drain(), step.number());
      return last == null || last < step.number();
    }

    @Override
    public String describe() {
      // A heap has only its least value in place, and to sort a large one at each step is slow.
      if (kind == Kind.PRIORITY_QUEUE && values.size() > MOST_SORTED) {
        return "[" + Values.brief(values.peek()) + " ... " + values.size() + " in all]";
      }
      Collection<Object> nextFirst = kind == Kind.PRIORITY_QUEUE ? inOrder() : values;
      return Values.first(nextFirst.iterator(), values.size(), "[", "]");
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
              : new ArrayDeque<>(values),
          turns);
    }

    @Override
    public Object identity() {
      return turns.isEmpty() ? inOrder() : Map.entry(turns, inOrder());
    }

    private List<Object> inOrder() {
      List<Object> inOrder = new ArrayList<>(values);
      if (kind == Kind.PRIORITY_QUEUE) {
        inOrder.sort(Priorities::compare);
      }
      return inOrder;
    }
  }
}

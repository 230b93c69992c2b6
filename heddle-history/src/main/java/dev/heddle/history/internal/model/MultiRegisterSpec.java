package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named registers, read and written by atomic transactions. */
final class MultiRegisterSpec implements Spec {
  private static final String STEPS = "a list of steps [:read key value] or [:write key value]";

  private final Map<@Nullable Object, @Nullable Object> initial = new HashMap<>();
  private final @Nullable Object unwritten;
  private final Readings readings;

  MultiRegisterSpec(@Nullable Object start, Readings readings) {
    this.readings = readings;
    unwritten = start instanceof Map<?, ?> ? null : start;
    if (start instanceof Map<?, ?> map) {
      map.forEach((key, value) -> initial.put(Values.withoutKeywords(key), value));
    }
  }

  @Override
  public String name() {
    return "multi-register";
  }

  @Override
  public Operation decode(Call call) {
    if (!Calls.function(call).equals("txn")) {
      throw Calls.unknownFunction(call, name(), "txn");
    }
    List<Access> asked = parse(call.argument());
    if (asked == null) {
      throw Calls.badArgument(call, STEPS);
    }
    List<Access> steps = new ArrayList<>();
    List<Access> answered = call.outcome() == Call.Outcome.OK ? answersOf(call, asked) : null;
    boolean writes = false;
    for (int i = 0; i < asked.size(); i++) {
      Access step = asked.get(i);
      Object seen =
          answered == null ? Operation.ANY : readings.resultOfRead(answered.get(i).value());
      steps.add(step.writes() ? step : new Access(false, step.key(), seen));
      writes |= step.writes();
    }
    boolean oneKey = steps.stream().map(Access::key).distinct().count() == 1;
    return new Operation(
        call,
        writes ? Action.TRANSACTION : Action.READ_TRANSACTION,
        oneKey ? steps.get(0).key() : null,
        new Transaction(steps),
        Operation.ANY);
  }

  private static List<Access> answersOf(Call call, List<Access> asked) {
    if (asked.stream().allMatch(Access::writes)) {
      Calls.argumentOfUpdate(call);
      return asked;
    }
    List<Access> answered = parse(call.result());
    if (answered == null
        || answered.size() != asked.size()
        || !IntStream.range(0, asked.size())
            .allMatch(i -> asked.get(i).isAnsweredBy(answered.get(i)))) {
      throw Calls.badResult(call, "the steps of its call, with the values read");
    }
    return answered;
  }

  private static @Nullable List<Access> parse(@Nullable Object value) {
    if (!(value instanceof List<?> steps)) {
      return null;
    }
    List<Access> accesses = new ArrayList<>();
    for (Object each : steps) {
      if (!(each instanceof List<?> step) || step.size() != 3 || step.get(1) == null) {
        return null;
      }
      String kind = Values.nameOf(step.get(0));
      boolean writes = "write".equals(kind) || "w".equals(kind);
      if (!writes && !"read".equals(kind) && !"r".equals(kind)) {
        return null;
      }
      accesses.add(
          new Access(writes, requireNonNull(Values.withoutKeywords(step.get(1))), step.get(2)));
    }
    return accesses;
  }

  @Override
  public boolean isKeyed(Call call, List<?> pair) {
    return parse(pair.get(1)) != null;
  }

  @Override
  public State start() {
    return new Registers(new HashMap<>());
  }

  @Override
  public @Nullable Object supplied(Operation writer, Operation reader) {
    for (Access read : stepsOf(reader)) {
      if (!read.writes() && stepsOf(writer).contains(new Access(true, read.key(), read.value()))) {
        return read.value();
      }
    }
    return null;
  }

  private static List<Access> stepsOf(Operation operation) {
    return ((Transaction) requireNonNull(operation.input())).steps();
  }

  private record Transaction(List<Access> steps) {}

  private record Access(boolean writes, Object key, @Nullable Object value) {
    boolean isAnsweredBy(Access answer) {
      return writes ? equals(answer) : !answer.writes && key.equals(answer.key);
    }
  }

  private final class Registers implements State {
    private final Map<Object, @Nullable Object> written;

    Registers(Map<Object, @Nullable Object> written) {
      this.written = written;
    }

    @Override
    public boolean apply(Operation operation) {
      for (Access step : stepsOf(operation)) {
        Object value = perform(step);
        if (step.value() != Operation.ANY && !Objects.equals(value, step.value())) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Object resultOf(Operation operation) {
      Registers trial = new Registers(new HashMap<>(written));
      List<List<@Nullable Object>> result = new ArrayList<>();
      for (Object recorded : (List<?>) requireNonNull(operation.call().argument())) {
        List<@Nullable Object> step = new ArrayList<>((List<?>) recorded);
        step.set(2, trial.perform(stepsOf(operation).get(result.size())));
        result.add(step);
      }
      return result;
    }

    private @Nullable Object perform(Access step) {
      if (step.writes()) {
        written.put(step.key(), step.value());
      }
      return written.getOrDefault(step.key(), initial.getOrDefault(step.key(), unwritten));
    }

    @Override
    public State copy() {
      return new Registers(new HashMap<>(written));
    }

    @Override
    public Object identity() {
      return written;
    }
  }
}

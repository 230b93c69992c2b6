package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named registers, read and written by atomic transactions. */
final class MultiRegisterSpec implements Spec {
  private static final String STEPS = "a list of steps [:read key value] or [:write key value]";
  private static final int MOST_DESCRIBED = 12;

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
    // Jepsen's tests name a transaction as they like, often read or write after what it does.
    boolean blind =
        call.argument() == null
            && call.outcome() != Call.Outcome.OK
            && Calls.function(call).equals("read");
    List<Access> asked = blind ? List.of() : parse(call.argument());
    if (asked == null) {
      throw Set.of("txn", "read", "write").contains(Calls.function(call))
          ? Calls.badArgument(call, STEPS)
          : Calls.unknownFunction(call, name(), "txn, read and write, each with " + STEPS);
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
  public boolean needsArgument(Call call) {
    List<?> pair = Values.asPair(call.argument());
    List<Access> steps = parse(call.argument());
    return call.argument() == null
        || (pair != null && pair.get(1) == null)
        || (steps != null
            && steps.stream().anyMatch(step -> step.writes() && step.value() == null));
  }

  @Override
  public @Nullable Object startSeenBy(Operation operation) {
    Map<Object, @Nullable Object> seen = new LinkedHashMap<>();
    Set<Object> written = new HashSet<>();
    List<?> recorded = operation.call().argument() instanceof List<?> list ? list : List.of();
    for (int i = 0; i < recorded.size(); i++) {
      Access step = stepsOf(operation).get(i);
      if (step.writes()) {
        written.add(step.key());
      } else if (!written.contains(step.key()) && step.value() != Operation.ANY) {
        seen.put(((List<?>) recorded.get(i)).get(1), step.value());
      }
    }
    if (seen.isEmpty()) {
      return Operation.ANY;
    }
    // One value for all is the likelier meaning, and covers the registers that were not read.
    Set<@Nullable Object> values = new HashSet<>(seen.values());
    Object only = values.iterator().next();
    return values.size() == 1 && !(only instanceof Map<?, ?>) ? only : seen;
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

  private static @Nullable Object bare(@Nullable Object key) {
    return key instanceof String name ? new Keyword(name, true) : key;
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
    public String describe() {
      Map<@Nullable Object, @Nullable Object> all = new LinkedHashMap<>();
      initial.forEach((key, value) -> all.put(bare(key), value));
      written.entrySet().stream()
          .limit(MOST_DESCRIBED)
          .forEach(entry -> all.put(bare(entry.getKey()), entry.getValue()));
      return Values.brief(all) + (written.size() > MOST_DESCRIBED ? " and more" : "");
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

package dev.heddle.history;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Tries every order of the calls that the definition of a condition allows. */
final class BruteForce {
  private final String model;
  private final Condition condition;
  private final List<Call> calls;
  private final boolean[][] precedes;
  private final Set<List<Object>> failures = new HashSet<>();

  BruteForce(String model, Condition condition, List<Call> all) {
    this.model = model;
    this.condition = condition;
    calls = all.stream().filter(call -> call.outcome() != Call.Outcome.FAILED).toList();
    precedes = new boolean[calls.size()][calls.size()];
    for (int i = 0; i < calls.size(); i++) {
      for (int j = 0; j < calls.size(); j++) {
        precedes[i][j] = precedes(calls.get(i), calls.get(j));
      }
    }
  }

  boolean holds() {
    return extend(0, new HashMap<>());
  }

  /** Returns whether {@code order} has every completed call, and is legal and allowed. */
  boolean accepts(List<Call> order) {
    long done = 0;
    Map<Object, Reference> objects = new HashMap<>();
    for (Call call : order) {
      int index = calls.indexOf(call);
      objects = index < 0 ? null : after(done, objects, index);
      if (objects == null) {
        return false;
      }
      done |= 1L << index;
    }
    return isComplete(done);
  }

  private boolean extend(long done, Map<Object, Reference> objects) {
    if (isComplete(done)) {
      return true;
    }
    Map<Object, Object> snapshots = new HashMap<>();
    objects.forEach((key, object) -> snapshots.put(key, object.snapshot()));
    if (!failures.add(List.of(done, snapshots))) {
      return false;
    }
    for (int next = 0; next < calls.size(); next++) {
      Map<Object, Reference> changed = after(done, objects, next);
      if (changed != null && extend(done | 1L << next, changed)) {
        return true;
      }
    }
    return false;
  }

  private Map<Object, Reference> after(long done, Map<Object, Reference> objects, int next) {
    for (int i = 0; i < calls.size(); i++) {
      if ((done & 1L << i) == 0 ? precedes[i][next] : i == next) {
        return null;
      }
    }
    Call call = calls.get(next);
    Reference object =
        objects.containsKey(call.key()) ? objects.get(call.key()).copy() : new Reference(model);
    Object result = object.perform(call.function(), call.argument());
    if (result == Reference.BLOCKED
        || (call.outcome() == Call.Outcome.OK && !Objects.equals(result, call.result()))) {
      return null;
    }
    Map<Object, Reference> changed = new HashMap<>(objects);
    changed.put(call.key(), object);
    return changed;
  }

  private boolean isComplete(long done) {
    return IntStream.range(0, calls.size())
        .allMatch(i -> (done & 1L << i) != 0 || calls.get(i).outcome() != Call.Outcome.OK);
  }

  boolean precedes(Call first, Call second) {
    if (first.outcome() != Call.Outcome.OK || first.end() > second.start()) {
      return false;
    }
    return switch (condition) {
      case REGULAR, SAFE -> throw new IllegalArgumentException(condition + " asks for no order");
      case LINEARIZABLE -> true;
      case SEQUENTIALLY_CONSISTENT -> first.process().equals(second.process());
      case QUIESCENTLY_CONSISTENT ->
          shareObject(first, second)
              && IntStream.range(first.end(), second.start()).anyMatch(time -> isIdle(first, time));
    };
  }

  private boolean isIdle(Call on, int time) {
    return calls.stream()
        .noneMatch(
            call ->
                shareObject(call, on)
                    && call.start() <= time
                    && (call.outcome() == Call.Outcome.UNKNOWN || call.end() > time));
  }

  private boolean shareObject(Call first, Call second) {
    return model.equals("kv") || Objects.equals(first.key(), second.key());
  }
}

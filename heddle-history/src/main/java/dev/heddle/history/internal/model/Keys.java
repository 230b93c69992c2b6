package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Values;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the keys that calls carry in their values, as those of Jepsen's independent tests do. */
public final class Keys {
  private Keys() {}

  /**
   * Returns the calls with such keys taken out of their values.
   *
   * @param independent whether every value is a [key value] pair, or null to find out
   */
  public static List<Call> extract(List<Call> calls, Spec spec, @Nullable Boolean independent) {
    if (independent == null && spec.hasKeysAsCells()) {
      return calls.stream().anyMatch(call -> Values.asPair(call.argument()) != null)
              && (calls.stream().allMatch(call -> call.key() == null)
                  || calls.stream().allMatch(call -> call.argument() != null))
          ? calls.stream().map(Keys::fromMapCall).toList()
          : calls;
    }
    boolean keyed = independent == null ? areTuples(calls, spec) : independent;
    return keyed ? calls.stream().map(Keys::fromTuple).toList() : calls;
  }

  // A register may hold pairs too, but then its reads would not be called with one.
  private static boolean areTuples(List<Call> calls, Spec spec) {
    boolean shown = false;
    for (Call call : calls) {
      List<?> pair = Values.asPair(call.argument());
      if (pair == null || pair.get(0) == null) {
        return false;
      }
      shown = shown || spec.isKeyed(call, pair);
    }
    return shown;
  }

  private static Call fromTuple(Call call) {
    List<?> argument = Values.asPair(call.argument());
    if (argument == null || argument.get(0) == null) {
      throw Calls.badArgument(call, "a [key value] pair, as the keys are independent");
    }
    List<?> result = Values.asPair(call.result());
    if (result != null && !argument.get(0).equals(result.get(0))) {
      throw Calls.badResult(
          call, "a pair with the key of its call, " + Values.brief(argument.get(0)));
    }
    return rekey(
        call, argument.get(0), argument.get(1), result == null ? call.result() : result.get(1));
  }

  /** Reads get(key) and put(key, value), or Jepsen's pairs. */
  private static Call fromMapCall(Call call) {
    if (Values.asPair(call.argument()) != null) {
      return fromTuple(call);
    } else if (call.argument() == null || !Set.of("get", "read").contains(Calls.function(call))) {
      throw Calls.badArgument(call, "a key, as other calls do");
    }
    return rekey(call, call.argument(), null, call.result());
  }

  private static Call rekey(
      Call call, Object key, @Nullable Object argument, @Nullable Object result) {
    return new Call(
        call.process(),
        call.key() == null ? key : new Nested(call.key(), key),
        call.function(),
        argument,
        result,
        call.outcome(),
        call.start(),
        call.end(),
        call.line(),
        call.returnLine());
  }

  /** Returns the object that {@code call} is made on, or null if it has no name. */
  public static @Nullable Object objectOf(Call call, Spec spec) {
    if (!spec.hasKeysAsCells()) {
      return call.key();
    }
    return call.key() instanceof Nested nested ? nested.object() : null;
  }

  private record Nested(Object object, Object key) {
    @Override
    public String toString() {
      return Values.label(object) + "[" + Values.label(key) + "]";
    }
  }
}

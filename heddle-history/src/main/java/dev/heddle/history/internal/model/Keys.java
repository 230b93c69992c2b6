package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /** Returns whether {@link #extract} took no keys out of {@code whole}. */
  static boolean areAbsent(List<Call> extracted, List<Call> whole) {
    return Objects.equals(extracted.get(0).key(), whole.get(0).key());
  }

  /** Returns the first of a pair, or null if {@code value} is no pair. */
  static @Nullable Object keyIn(@Nullable Object value) {
    List<?> pair = Values.asPair(value);
    return pair == null ? null : pair.get(0);
  }

  /** Returns whether {@code call} carries a pair that is most likely a key and a value. */
  static boolean showsKey(Call call, Spec spec) {
    List<?> pair = asTuple(call, call.argument());
    return pair != null && pair.get(0) != null && spec.isKeyed(call, pair);
  }

  /** Returns whether {@code call} may be storing a pair that happens to end in nil. */
  static boolean couldStoreAPair(Call call, Spec spec) {
    List<?> pair = Values.asPair(call.argument());
    return pair != null && pair.get(1) == null && spec.needsArgument(call);
  }

  /** Returns whether the calls would be on more than one key, if their values were keyed. */
  static boolean couldBeSeveral(List<Call> calls) {
    Object first = null;
    for (Call call : calls) {
      Object key = keyIn(call.argument() == null ? call.result() : call.argument());
      if (key == null && call.argument() != null) {
        return false;
      } else if (key != null && first != null && !first.equals(key)) {
        return true;
      }
      first = first == null ? key : first;
    }
    return false;
  }

  // A register may hold pairs too, but then its reads would not be called with one.
  private static boolean areTuples(List<Call> calls, Spec spec) {
    boolean shown = false;
    for (Call call : calls) {
      List<?> pair = asTuple(call, call.argument());
      if (pair == null || pair.get(0) == null) {
        return false;
      }
      shown = shown || spec.isKeyed(call, pair);
    }
    return shown;
  }

  /** Returns a value of {@code call} as a pair, where a cas may also have [key old new]. */
  private static @Nullable List<?> asTuple(Call call, @Nullable Object value) {
    if (value instanceof List<?> parts
        && parts.size() == 3
        && Set.of("cas", "compareandset").contains(Calls.function(call))) {
      return Arrays.asList(parts.get(0), parts.subList(1, 3));
    }
    return Values.asPair(value);
  }

  private static Call fromTuple(Call call) {
    List<?> argument = asTuple(call, call.argument());
    List<?> result = asTuple(call, call.result());
    if (call.argument() == null && keyIn(result) != null) {
      argument = Arrays.asList(keyIn(result), null); // Only the return names the key.
    } else if (call.argument() == null
        && call.outcome() != Call.Outcome.OK
        && Set.of("get", "read").contains(Calls.function(call))) {
      return call; // It saw nothing, so its key does not matter.
    }
    if (argument == null || argument.get(0) == null) {
      throw Calls.badArgument(call, "a [key value] pair, as the keys are independent");
    } else if (result != null && !argument.get(0).equals(result.get(0))) {
      throw Calls.badResult(
          call, "a pair with the key of its call, " + Values.brief(argument.get(0)));
    }
    return rekey(
        call, argument.get(0), argument.get(1), result == null ? call.result() : result.get(1));
  }

  /** Reads get(key) and put(key, value), or Jepsen's pairs. */
  private static Call fromMapCall(Call call) {
    if (asTuple(call, call.argument()) != null) {
      return fromTuple(call);
    } else if (call.argument() == null || !Set.of("get", "read").contains(Calls.function(call))) {
      throw Calls.badArgument(call, "a key, as other calls do");
    }
    return rekey(call, call.argument(), null, call.result());
  }

  private static Call rekey(
      Call call, Object key, @Nullable Object argument, @Nullable Object result) {
    return Calls.with(
        call, call.key() == null ? key : new Nested(call.key(), key), argument, result);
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

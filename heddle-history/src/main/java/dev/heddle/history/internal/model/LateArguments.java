package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a call the argument that only its {@code :ok} has, as Knossos does. A client does that when
 * it chooses the value to write only after the {@code :invoke} is recorded.
 */
final class LateArguments {
  private final Set<String> functions = new HashSet<>();

  /** Returns whether the result of {@code call} supplies its argument. */
  static boolean isLate(Call call, Spec spec) {
    return hasGap(call.argument())
        && spec.needsArgument(call)
        && !Objects.equals(call.argument(), call.result())
        && fills(call.result(), call.argument());
  }

  /** Returns the calls with such arguments filled in. */
  List<Call> fill(List<Call> calls, Spec spec) {
    List<Call> filled = new ArrayList<>(calls.size());
    for (Call call : calls) {
      if (isLate(call, spec)) {
        functions.add(call.function());
        filled.add(Calls.with(call, call.key(), call.result(), call.result()));
      } else {
        filled.add(call);
      }
    }
    return Collections.unmodifiableList(filled);
  }

  /** Returns whether a call's argument is missing because no {@code :ok} came to supply it. */
  boolean neverCame(Call call) {
    return call.outcome() != Call.Outcome.OK
        && functions.contains(call.function())
        && hasGap(call.argument());
  }

  private static boolean hasGap(@Nullable Object argument) {
    if (argument instanceof List<?> parts) {
      for (Object part : parts) {
        if (hasGap(part)) {
          return true;
        }
      }
    }
    return argument == null;
  }

  /** Returns whether {@code result} is {@code argument} with values in place of some nils. */
  private static boolean fills(@Nullable Object result, @Nullable Object argument) {
    if (argument == null) {
      // These say only how the call went.
      return !(result instanceof Boolean) && !"ok".equalsIgnoreCase(Values.nameOf(result));
    } else if (argument instanceof List<?> asked
        && result instanceof List<?> answered
        && asked.size() == answered.size()) {
      for (int i = 0; i < asked.size(); i++) {
        if (!fills(answered.get(i), asked.get(i))) {
          return false;
        }
      }
      return true;
    }
    return argument.equals(result);
  }
}

package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Values;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the transactional workloads, so that a built-in model does not misread them. */
final class Transactions {
  private static final Set<String> STEPS = Set.of("r", "w", "read", "write", "append");

  private Transactions() {}

  /**
   * Refuses Elle's list-append workload, and other transactions unless the model has them.
   *
   * @throws CallException with the name of the workload
   */
  static void refuseUnsupported(List<Call> calls, Spec spec) {
    Call first = null;
    for (Call call : calls) {
      List<?> steps = stepsOf(call.argument());
      // A register may be written a list that looks like steps, but no read is called with one.
      if (steps == null || !Set.of("txn", "read").contains(Calls.function(call))) {
        continue;
      } else if (steps.stream().anyMatch(step -> "append".equals(kindOf(step)))) {
        throw new CallException(
            call,
            "this is Elle's list-append workload, whose isolation levels Heddle does not judge;"
                + " check it with Elle");
      }
      first = first == null ? call : first;
    }
    if (first != null && !(spec instanceof MultiRegisterSpec)) {
      throw new CallException(
          first,
          "these are transactions, as in Elle's rw-register workload, which the model "
              + spec.name()
              + " lacks; --model multi-register judges strict serializability, and Elle the weaker"
              + " isolation levels");
    }
  }

  /** Returns whether {@code call} is written as those of Elle's rw-register workload are. */
  static boolean isElles(Call call) {
    List<?> steps = stepsOf(call.argument());
    return call.function().equals("txn")
        && steps != null
        && Set.of("r", "w").contains(kindOf(steps.get(0)));
  }

  /** Returns the steps that a value holds, perhaps after a key, or null. */
  private static @Nullable List<?> stepsOf(@Nullable Object value) {
    if (!(value instanceof List<?> steps) || steps.isEmpty()) {
      return null;
    } else if (!(steps.get(0) instanceof List<?>)) {
      return steps.size() == 2 ? stepsOf(steps.get(1)) : null;
    }
    return steps.stream().allMatch(step -> STEPS.contains(kindOf(step))) ? steps : null;
  }

  private static String kindOf(@Nullable Object step) {
    String kind =
        step instanceof List<?> parts && parts.size() == 3 ? Values.nameOf(parts.get(0)) : null;
    return kind == null ? "" : kind;
  }
}

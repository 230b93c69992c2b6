package dev.heddle.history.internal.model;

import dev.heddle.history.BadInputException;
import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.value.Values;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the models share in interpreting a call. */
final class Calls {
  private Calls() {}

  /** Returns the function's name without case or separators: getAndAdd is get-and-add. */
  static String function(Call call) {
    String name = call.function();
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < 'a') {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
      }
    }
    return name;
  }

  /** Returns the result, or {@link Operation#ANY} if the call has none on record. */
  static @Nullable Object result(Call call) {
    return call.outcome() == Call.Outcome.OK ? call.result() : Operation.ANY;
  }

  /** Returns whether the result, if any, says only that the call was done. */
  static boolean onlyAcknowledges(Call call) {
    Object result = call.result();
    return result == null
        || result.equals(call.argument())
        || "ok".equalsIgnoreCase(Values.nameOf(result));
  }

  /** Returns the argument of a call that has no result. */
  static @Nullable Object argumentOfUpdate(Call call) {
    // To ignore any other result could hide that the call did something else.
    if (!onlyAcknowledges(call) && !Boolean.TRUE.equals(call.result())) {
      throw badResult(call, "nothing, true or its argument, " + Values.brief(call.argument()));
    }
    return call.argument();
  }

  /** Returns the same call with other values. */
  static Call with(
      Call call, @Nullable Object key, @Nullable Object argument, @Nullable Object result) {
    return new Call(
        call.process(),
        key,
        call.function(),
        argument,
        result,
        call.outcome(),
        call.start(),
        call.end(),
        call.line(),
        call.returnLine());
  }

  static CallException unknownFunction(Call call, String model, String functions) {
    return new CallException(
        call,
        "the model %s has no call %s; it has %s"
            .formatted(model, Values.label(call.function()), functions));
  }

  static CallException badArgument(Call call, String expected) {
    return new CallException(
        call,
        "%s takes %s, was %s".formatted(call.function(), expected, Values.brief(call.argument())));
  }

  static CallException badResult(Call call, String expected) {
    return CallException.atReturn(
        call,
        "%s must return %s, but returned %s"
            .formatted(call.function(), expected, Values.brief(call.result())));
  }

  static BadInputException badInitial(String model, String expected, @Nullable Object value) {
    return new BadInputException(
        "the initial value of %s must be %s, was %s"
            .formatted(model, expected, Values.brief(value)));
  }
}

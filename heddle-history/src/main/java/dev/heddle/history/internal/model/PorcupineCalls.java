package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Members;
import dev.heddle.history.internal.value.Values;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes the key, argument and result of a built-in model's call out of Porcupine's structs. */
final class PorcupineCalls {
  private static final Set<String> KEY = Set.of("key");
  private static final Set<String> VALUE = Set.of("value", "val");
  private static final Set<String> EXPECTED = Set.of("old", "from", "expected", "oldvalue");
  private static final Set<String> NEW = Set.of("new", "to", "newvalue");
  private static final Set<String> SUCCESS = Set.of("ok", "success");
  private static final Set<String> PRESENCE = Set.of("exists", "found");
  private static final Set<String> INPUT =
      union(List.of(Members.FUNCTION, KEY, VALUE, EXPECTED, NEW));
  private static final Set<String> OUTPUT = union(List.of(VALUE, SUCCESS, PRESENCE));
  private static final Set<String> LOOKUPS =
      Set.of(
          "read",
          "get",
          "dequeue",
          "deq",
          "poll",
          "take",
          "pop",
          "peek",
          "removemin",
          "deletemin",
          "extractmin");
  private static final Set<Object> ZERO_VALUES = Set.of("", 0L, false);
  // The numbers of the key-value model in Porcupine's own tests.
  private static final List<String> KV_FUNCTIONS = List.of("get", "put", "append");
  private static final String OWN_MODEL =
      "give --model a model of your own, which gets the whole Input and Output";

  private PorcupineCalls() {}

  /** Returns whether {@link #forBuiltIn} finds the function of {@code call} from a number. */
  static boolean hasNumberedFunction(Call call) {
    return Members.find(call.argument(), Members.FUNCTION) instanceof Long;
  }

  /** Returns {@code call} on the key in its input, which otherwise stays whole. */
  static Call onItsKey(Call call) {
    Object key = Members.find(call.argument(), KEY);
    if (key == null) {
      throw Calls.badArgument(call, "an Input with a Key, as the keys are independent");
    }
    return Calls.with(call, key, call.argument(), call.result());
  }

  /**
   * Returns {@code call} as the other formats would give it.
   *
   * @throws CallException if it has a member that would have to be ignored
   */
  static Call forBuiltIn(Call call, Spec spec) {
    Object input = call.argument();
    requireKnown(call, "Input", input, INPUT, spec);
    requireKnown(call, "Output", call.result(), OUTPUT, spec);
    Call named =
        new Call(
            call.process(),
            Members.find(input, KEY),
            functionOf(call, spec),
            null,
            null,
            call.outcome(),
            call.start(),
            call.end(),
            call.line(),
            call.returnLine());
    String function = Calls.function(named);
    Object argument = LOOKUPS.contains(function) ? null : argumentOf(function, input, spec);
    return Calls.with(named, named.key(), argument, resultOf(named, call.result(), spec));
  }

  private static String functionOf(Call call, Spec spec) {
    Object input = call.argument();
    Object name = input instanceof Map<?, ?> ? Members.find(input, Members.FUNCTION) : input;
    if (name instanceof String) {
      return call.function();
    } else if (spec instanceof KeyValueSpec
        && name instanceof Long number
        && number >= 0
        && number < KV_FUNCTIONS.size()) {
      return KV_FUNCTIONS.get(number.intValue());
    }
    throw new CallException(
        call,
        "the Input %s does not name its call in a member such as Op; %s"
            .formatted(Values.brief(input), OWN_MODEL));
  }

  // Go writes every member of a struct, so those that a call does not use are there as zeros.
  private static @Nullable Object argumentOf(String function, @Nullable Object input, Spec spec) {
    Object value = Members.find(input, VALUE);
    Object expected = Members.find(input, EXPECTED);
    Object next = Members.find(input, NEW);
    if (swaps(function) && (expected != null || next != null)) {
      return Arrays.asList(expected, next == null ? value : next);
    }
    return spec instanceof CounterSpec && !function.contains("add") && isZero(value) ? null : value;
  }

  private static @Nullable Object resultOf(Call call, @Nullable Object output, Spec spec) {
    if (!(output instanceof Map<?, ?>)) {
      return output;
    }
    String function = Calls.function(call);
    Object value = Members.find(output, VALUE);
    Object success = Members.find(output, SUCCESS);
    Object present = Members.find(output, PRESENCE);
    if (LOOKUPS.contains(function)) {
      return Boolean.FALSE.equals(present == null ? success : present) && isZero(value)
          ? null
          : value;
    } else if (spec instanceof CounterSpec && function.contains("and")) {
      return value;
    }
    Set<Boolean> answers = new HashSet<>();
    for (Object answer : Arrays.asList(success, swaps(function) ? null : present, value)) {
      if (answer instanceof Boolean flag) {
        answers.add(flag);
      }
    }
    // With omitempty a false is left out, so silence does not show that a cas swapped.
    if (answers.size() > 1 || (answers.isEmpty() && swaps(function))) {
      throw new CallException(
          call,
          "the Output %s of %s does not give one answer, true or false; %s"
              .formatted(Values.brief(output), Values.label(call.function()), OWN_MODEL));
    }
    return !answers.isEmpty() ? answers.iterator().next() : isZero(value) ? null : value;
  }

  private static boolean swaps(String function) {
    return function.equals("cas") || function.equals("compareandset");
  }

  // To ignore a member, such as an error or a version, could hide what the call did.
  private static void requireKnown(
      Call call, String part, @Nullable Object struct, Set<String> known, Spec spec) {
    if (struct instanceof Map<?, ?> members) {
      members.forEach(
          (name, value) -> {
            if (!known.contains(Members.plainName(name)) && !isZero(value)) {
              throw new CallException(
                  call,
                  "the model %s does not know the member %s of an %s; %s"
                      .formatted(spec.name(), Values.brief(name), part, OWN_MODEL));
            }
          });
    }
  }

  private static boolean isZero(@Nullable Object value) {
    return value == null || ZERO_VALUES.contains(value);
  }

  private static Set<String> union(List<Set<String>> sets) {
    return sets.stream().flatMap(Set::stream).collect(Collectors.toUnmodifiableSet());
  }
}

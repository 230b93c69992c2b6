package dev.heddle.check.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The function that is passed where an operation takes one. It is pure, and its result depends on
 * its arguments, so that a lost update shows, yet stays within a few values.
 */
final class GeneratedFunction implements InvocationHandler {
  private static final List<String> RESULTS = List.of("1", "2", "3", "4", "5");

  /** For classes that need an associative function, such as an accumulator. */
  private static final List<String> NAMED = List.of("sum", "min", "max");

  private final ValueType resultType;
  private final List<String> results;
  private final Sandbox sandbox;

  private GeneratedFunction(ValueType resultType, Sandbox sandbox) {
    this.resultType = resultType;
    this.results = Literals.range(resultType, RESULTS, RESULTS);
    this.sandbox = sandbox;
  }

  /** Tells whether {@code literal} names a function of this type. */
  static boolean isNamed(String literal, ValueType type) {
    return NAMED.contains(literal)
        && (type.raw() == IntBinaryOperator.class
            || type.raw() == LongBinaryOperator.class
            || type.raw() == DoubleBinaryOperator.class);
  }

  static Object create(String literal, Class<?> type, ValueType resultType, Sandbox sandbox) {
    if (NAMED.contains(literal)) {
      return named(literal, type);
    }
    if (type == Comparator.class) {
      return Comparator.naturalOrder();
    }
    return Proxy.newProxyInstance(
        sandbox, new Class<?>[] {type}, new GeneratedFunction(resultType, sandbox));
  }

  private static Object named(String name, Class<?> type) {
    LongBinaryOperator ofLongs =
        switch (name) {
          case "sum" -> Long::sum;
          case "min" -> Math::min;
          default -> Math::max;
        };
    IntBinaryOperator ofInts = (left, right) -> (int) ofLongs.applyAsLong(left, right);
    DoubleBinaryOperator ofDoubles =
        switch (name) {
          case "sum" -> Double::sum;
          case "min" -> Math::min;
          default -> Math::max;
        };
    return type == LongBinaryOperator.class
        ? ofLongs
        : type == IntBinaryOperator.class ? ofInts : ofDoubles;
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    if (Operation.isObjects(method)) {
      return switch (method.getName()) {
        case "equals" -> (Object) (proxy == requireNonNull(arguments)[0]);
        case "hashCode" -> (Object) 1;
        default -> "f";
      };
    }
    int sum = 0;
    for (Object argument : arguments == null ? new Object[0] : arguments) {
      if (argument instanceof Integer || argument instanceof Long) {
        sum += ((Number) argument).intValue();
      } else if (argument instanceof String || argument instanceof Boolean) {
        sum += argument.hashCode();
      }
    }
    return results.isEmpty()
        ? null
        : Literals.valueOf(results.get(Math.floorMod(sum, results.size())), resultType, sandbox);
  }
}

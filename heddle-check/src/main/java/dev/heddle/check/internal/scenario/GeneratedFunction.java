package dev.heddle.check.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.rewrite.Sandbox;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The function that is passed where an operation takes one. It is pure, and its result depends on
 * its arguments, so that a lost update shows, yet stays within a few values.
 */
final class GeneratedFunction implements InvocationHandler {
  private static final List<String> RESULTS = List.of("1", "2", "3", "4", "5");

  private final ValueType resultType;
  private final List<String> results;
  private final Sandbox sandbox;

  private GeneratedFunction(ValueType resultType, Sandbox sandbox) {
    this.resultType = resultType;
    this.results = Literals.range(resultType, RESULTS, RESULTS);
    this.sandbox = sandbox;
  }

  static Object create(Class<?> type, ValueType resultType, Sandbox sandbox) {
    if (type == Comparator.class) {
      return Comparator.naturalOrder();
    }
    return Proxy.newProxyInstance(
        sandbox, new Class<?>[] {type}, new GeneratedFunction(resultType, sandbox));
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

package dev.heddle.check.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is passed where a function or another interface is needed. Its results depend only on its
 * arguments, so that a lost update shows, yet stay within a few values. What a method without a
 * result is given goes to a listener.
 */
final class GeneratedFunction implements InvocationHandler {
  static final String FUNCTION = "f";

  /** Stands for an object of an interface with several methods. */
  static final String STUB = "stub";

  /** Stands for an executor that runs each task on the thread that hands it over. */
  static final String DIRECT = "direct";

  private static final List<String> NUMBERS = List.of("1", "2", "3", "4", "5");
  private static final Palette RESULTS = Palette.of(NUMBERS, NUMBERS);

  /** For classes that need an associative function, such as an accumulator. */
  private static final List<String> NAMED = List.of("sum", "min", "max");

  private final Behaviour behaviour;
  private final Workshop workshop;

  /** What all the functions of one literal share, in any sandbox. */
  private record Behaviour(
      String literal, ValueType type, Map<Method, List<Recipe>> results, Set<Method> used) {
    List<Recipe> resultsOf(Method called) {
      return results.computeIfAbsent(
          called,
          key -> {
            ValueType result =
                type.isFunction() && type.inner() != null ? type.inner() : type.resultOf(called);
            return Values.range(result, RESULTS).stream()
                .map(each -> requireNonNull(Literals.parse(each, result)))
                .toList();
          });
    }
  }

  private GeneratedFunction(Behaviour behaviour, Workshop workshop) {
    this.behaviour = behaviour;
    this.workshop = workshop;
  }

  /** Tells whether {@code literal} names a function or a stub of this type. */
  static boolean isNamed(String literal, ValueType type) {
    Class<?> raw = type.raw();
    return switch (literal) {
      case FUNCTION -> type.isFunction();
      case STUB -> raw.isInterface() && !raw.isSealed();
      case DIRECT -> raw == Executor.class;
      default ->
          NAMED.contains(literal)
              && (raw == IntBinaryOperator.class
                  || raw == LongBinaryOperator.class
                  || raw == DoubleBinaryOperator.class);
    };
  }

  /** Tells whether an interface has a method that can only be called for its effect. */
  static boolean isCallback(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .anyMatch(
            each -> each.getReturnType() == void.class && Modifier.isAbstract(each.getModifiers()));
  }

  static Recipe recipe(String literal, ValueType type) {
    if (NAMED.contains(literal)) {
      return Recipe.constant(named(literal, type.raw()));
    } else if (type.raw() == Comparator.class) {
      return Recipe.constant(Comparator.naturalOrder());
    }
    Behaviour behaviour = new Behaviour(literal, type, new HashMap<>(), new HashSet<>());
    return new Recipe(
        isCallback(type.raw()) ? Recipe.Nature.IMMUTABLE : Recipe.Nature.CONSTANT,
        workshop ->
            Proxy.newProxyInstance(
                workshop.sandbox().loader(),
                new Class<?>[] {workshop.sandbox().counterpart(type.raw())},
                new GeneratedFunction(behaviour, workshop)));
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
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
      throws Throwable {
    @Nullable Object[] arguments = given == null ? new Object[0] : given;
    if (method.isDefault()) {
      return invokeDefault(proxy, method, arguments);
    } else if (Operation.isObjects(method)) {
      return switch (method.getName()) {
        case "equals" -> (Object) isAlike(arguments[0]);
        case "hashCode" -> (Object) 1;
        default -> behaviour.literal;
      };
    } else if (behaviour.literal.equals(DIRECT)) {
      ((Runnable) requireNonNull(arguments[0])).run();
      return null;
    }
    // One method may well read what another was given, as in a repository.
    if (arguments.length > 0
        && behaviour.used.add(method)
        && behaviour.used.size() > 1
        && behaviour.used.stream().anyMatch(each -> each.getReturnType() != void.class)) {
      workshop.noteForgetfulStub(behaviour.type.raw());
    }
    if (method.getReturnType() == void.class) {
      Workshop.Listener listener = workshop.listener();
      if (listener != null) {
        listener.hear(behaviour.type.isFunction() ? FUNCTION : method.getName(), arguments);
      }
      return null;
    }
    List<Recipe> results = behaviour.resultsOf(method);
    try {
      return results.isEmpty()
          ? null
          : results.get(Math.floorMod(sumOf(arguments), results.size())).make(workshop);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** States are compared by these, so they tell whose callback it is. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GeneratedFunction function
        && behaviour.literal.equals(function.behaviour.literal)
        && Objects.equals(workshop.listener(), function.workshop.listener());
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(workshop.listener());
  }

  /** The JDK's own way is closed to an interface that is not public. */
  private static @Nullable Object invokeDefault(
      Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
    Class<?> owner = method.getDeclaringClass();
    return Modifier.isPublic(owner.getModifiers())
        ? InvocationHandler.invokeDefault(proxy, method, arguments)
        : MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
            .unreflectSpecial(method, owner)
            .asFixedArity()
            .bindTo(proxy)
            .invokeWithArguments(arguments);
  }

  /** A listener that one call adds must be found by the call that removes it. */
  private boolean isAlike(@Nullable Object other) {
    return other != null
        && Proxy.isProxyClass(other.getClass())
        && Proxy.getInvocationHandler(other) instanceof GeneratedFunction function
        && function.behaviour.type.raw() == behaviour.type.raw();
  }

  private int sumOf(@Nullable Object[] arguments) {
    int sum = 0;
    for (Object argument : arguments) {
      if (argument instanceof Integer || argument instanceof Long) {
        sum += ((Number) argument).intValue();
      } else if (argument instanceof String || argument instanceof Boolean) {
        sum += argument.hashCode();
      } else if (argument != null
          && (argument instanceof Record
              || argument instanceof Enum<?>
              || Literals.isScalar(argument.getClass()))) {
        sum += workshop.hashOf(argument);
      }
    }
    return sum;
  }
}

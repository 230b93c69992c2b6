package dev.heddle.agent.internal.subject;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Counterparts;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Literals;
import dev.heddle.check.internal.scenario.Recipe;
import dev.heddle.check.internal.scenario.ValueType;
import dev.heddle.check.internal.scenario.Workshop;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes arguments of the subject's own classes, as the jvm host has no copies. */
final class PlainWorkshop implements Workshop, Counterparts {
  /** One execution's arguments that are equal only to themselves, by their types and literals. */
  private final Map<String, @Nullable Object> unique = new HashMap<>();

  /** Makes a call's arguments. */
  @Nullable Object[] argumentsOf(Call call) throws ReflectiveOperationException {
    @Nullable Object[] values = new Object[call.arguments().size()];
    for (int i = 0; i < values.length; i++) {
      String literal = call.arguments().get(i);
      ValueType type = call.operation().parameters().get(i);
      Recipe recipe = requireNonNull(Literals.parse(literal, type), literal);
      String key = type.raw().getName() + " " + literal;
      values[i] = unique.containsKey(key) ? unique.get(key) : recipe.make(this);
      if (recipe.nature() == Recipe.Nature.UNIQUE) {
        unique.put(key, values[i]);
      }
    }
    return values;
  }

  /** Returns a value as text if it cannot change. Reading any other would be a call of its own. */
  static String show(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.map(each -> "Optional[" + show(each) + "]").orElse("Optional.empty");
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof String text) {
      return '"' + text + '"';
    }
    boolean isImmutable =
        value == null
            || MethodType.methodType(value.getClass()).unwrap().returnType().isPrimitive()
            || value
                .getClass()
                .getName()
                .matches("java\\.(math\\.|time\\.|util\\.(UUID|Optional)).*");
    return isImmutable ? String.valueOf(value) : "an object";
  }

  @Override
  public Counterparts sandbox() {
    return this;
  }

  @Override
  public Class<?> counterpart(Class<?> original) {
    return original;
  }

  @Override
  public ClassLoader loader() {
    return ClassLoader.getSystemClassLoader();
  }

  @Override
  public Object copyOf(Object given) {
    return given;
  }

  @Override
  public @Nullable Object supply(Object supplier) {
    return ((Supplier<?>) supplier).get();
  }

  @Override
  public int hashOf(Object value) {
    return show(value).hashCode();
  }
}

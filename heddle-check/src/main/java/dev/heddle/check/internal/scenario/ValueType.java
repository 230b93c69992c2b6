package dev.heddle.check.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The type of an argument, with the subject's type variables resolved.
 *
 * @param raw its class, which is {@code Object} where anything will do
 * @param inner the type of its elements or, for a function, of its result
 */
public record ValueType(Class<?> raw, @Nullable ValueType inner) {
  private static final int MAX_NESTING = 3;

  /** Returns {@code type} as a member of {@code subject} has it. */
  static ValueType of(Type type, Class<?> subject) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(subject, bindings);
    return resolve(type, bindings, 0);
  }

  boolean isFunction() {
    return abstractMethodOf(raw) != null;
  }

  /** Returns the one abstract method of a functional interface, or null for any other class. */
  static @Nullable Method abstractMethodOf(Class<?> type) {
    if (!type.isInterface() || type == Comparable.class || type == Iterable.class) {
      return null;
    }
    List<Method> abstracts =
        Arrays.stream(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .filter(method -> !Operation.isObjects(method))
            .toList();
    return abstracts.size() == 1 ? abstracts.get(0) : null;
  }

  private static void bind(@Nullable Type type, Map<Type, Type> bindings) {
    if (type instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      for (int i = 0; i < raw.getTypeParameters().length; i++) {
        if (!generic.getActualTypeArguments()[i].equals(raw.getTypeParameters()[i])) {
          bindings.putIfAbsent(raw.getTypeParameters()[i], generic.getActualTypeArguments()[i]);
        }
      }
      bind(raw, bindings);
    } else if (type instanceof Class<?> raw) {
      bind(raw.getGenericSuperclass(), bindings);
      for (Type parent : raw.getGenericInterfaces()) {
        bind(parent, bindings);
      }
    }
  }

  private static ValueType resolve(Type type, Map<Type, Type> bindings, int nesting) {
    if (type instanceof TypeVariable<?> variable) {
      // Taking it out stops a variable that is bounded by itself.
      Map<Type, Type> others = new HashMap<>(bindings);
      Type bound = others.remove(variable);
      return resolve(bound != null ? bound : variable.getBounds()[0], others, nesting);
    }
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return resolve(lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0], bindings, nesting);
    }
    if (type instanceof GenericArrayType array) {
      ValueType element = resolve(array.getGenericComponentType(), bindings, nesting + 1);
      return new ValueType(element.raw.arrayType(), element);
    }
    Class<?> raw =
        (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    if (raw == Comparable.class || raw == Number.class || raw == Serializable.class) {
      return new ValueType(Object.class, null);
    }
    Type inner = raw.isArray() ? raw.getComponentType() : innerTypeOf(raw);
    if (inner == null || nesting == MAX_NESTING) {
      return new ValueType(raw, null);
    }
    Map<Type, Type> own = new HashMap<>();
    bind(type, own);
    while (own.containsKey(inner)) {
      inner = requireNonNull(own.remove(inner));
    }
    return new ValueType(raw, resolve(inner, bindings, nesting + 1));
  }

  private static @Nullable Type innerTypeOf(Class<?> raw) {
    if (raw.isAssignableFrom(List.class) || raw == Set.class) {
      return raw.getTypeParameters().length == 1 ? raw.getTypeParameters()[0] : null;
    }
    Method function = abstractMethodOf(raw);
    return function == null ? null : function.getGenericReturnType();
  }
}

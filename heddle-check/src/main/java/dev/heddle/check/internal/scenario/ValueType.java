package dev.heddle.check.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.Executable;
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
 * @param arguments its type arguments, if it has any
 * @param home the subject, from where the names in a literal are looked up
 * @param given the values that a test has supplied for it, by their literals
 */
public record ValueType(
    Class<?> raw,
    @Nullable ValueType inner,
    List<ValueType> arguments,
    Class<?> home,
    Map<String, Object> given) {
  private static final int MAX_NESTING = 3;

  /** Returns {@code type} as a member of {@code subject} has it. */
  static ValueType of(Type type, Class<?> subject) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(subject, bindings);
    return resolve(type, bindings, subject, 0);
  }

  ValueType withGiven(Map<String, Object> values) {
    return new ValueType(raw, inner, arguments, home, values);
  }

  /** Returns a type argument, which for a raw type is {@code Object}. */
  ValueType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : of(Object.class, home);
  }

  /** Returns the parameters of a member that makes a value of this type. */
  List<ValueType> parametersOf(Executable maker) {
    Type[] declared = maker.getGenericParameterTypes();
    return Arrays.stream(
            declared.length == maker.getParameterCount() ? declared : maker.getParameterTypes())
        .map(this::partOf)
        .toList();
  }

  /** Returns what a method of this interface returns. The method may be a sandbox's copy. */
  ValueType resultOf(Method called) {
    return Arrays.stream(raw.getMethods())
        .filter(
            each ->
                each.getName().equals(called.getName())
                    && each.getParameterCount() == called.getParameterCount())
        .filter(
            each ->
                each.getReturnType().getSimpleName().equals(called.getReturnType().getSimpleName()))
        .findFirst()
        .map(each -> partOf(each.getGenericReturnType()))
        .orElse(of(void.class, home));
  }

  /** A subtype or a factory has variables of its own, which mostly keep their names. */
  private ValueType partOf(Type type) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(raw, bindings);
    for (int i = 0; i < arguments.size(); i++) {
      TypeVariable<?> variable = raw.getTypeParameters()[i];
      if (type instanceof TypeVariable<?> named && named.getName().equals(variable.getName())) {
        return arguments.get(i);
      }
      bindings.put(variable, arguments.get(i).raw);
    }
    return resolve(type, bindings, home, 0);
  }

  private static ValueType plain(Class<?> raw, @Nullable ValueType inner, Class<?> home) {
    return new ValueType(raw, inner, List.of(), home, Map.of());
  }

  public boolean isFunctionWithResult() {
    return isFunction() && inner != null && inner.raw != void.class;
  }

  boolean isFunction() {
    return abstractMethodOf(raw) != null;
  }

  /** Returns the one abstract method of a functional interface, or null for any other class. */
  public static @Nullable Method abstractMethodOf(Class<?> type) {
    if (!type.isInterface()
        || type.isSealed()
        || type == Comparable.class
        || type == Iterable.class) {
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

  private static ValueType resolve(
      Type type, Map<Type, Type> bindings, Class<?> home, int nesting) {
    if (type instanceof TypeVariable<?> variable) {
      // Taking it out stops a variable that is bounded by itself.
      Map<Type, Type> others = new HashMap<>(bindings);
      Type bound = others.remove(variable);
      return resolve(bound != null ? bound : variable.getBounds()[0], others, home, nesting);
    }
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return resolve(
          lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0], bindings, home, nesting);
    }
    if (type instanceof GenericArrayType array) {
      ValueType element = resolve(array.getGenericComponentType(), bindings, home, nesting + 1);
      return plain(element.raw.arrayType(), element, home);
    }
    Class<?> raw =
        (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    if (raw == Comparable.class || raw == Number.class || raw == Serializable.class) {
      return plain(Object.class, null, home);
    }
    Type inner = raw.isArray() ? raw.getComponentType() : innerTypeOf(raw);
    if (nesting >= MAX_NESTING) {
      return plain(raw, null, home);
    }
    List<ValueType> arguments =
        type instanceof ParameterizedType generic
            ? Arrays.stream(generic.getActualTypeArguments())
                .map(each -> resolve(each, bindings, home, nesting + 1))
                .toList()
            : List.of();
    if (inner == null) {
      return new ValueType(raw, null, arguments, home, Map.of());
    }
    Map<Type, Type> own = new HashMap<>();
    bind(type, own);
    while (own.containsKey(inner)) {
      inner = requireNonNull(own.remove(inner));
    }
    return new ValueType(
        raw, resolve(inner, bindings, home, nesting + 1), arguments, home, Map.of());
  }

  private static @Nullable Type innerTypeOf(Class<?> raw) {
    if (raw.isAssignableFrom(List.class) || raw == Set.class) {
      return raw.getTypeParameters().length == 1 ? raw.getTypeParameters()[0] : null;
    }
    Method function = abstractMethodOf(raw);
    return function == null ? null : function.getGenericReturnType();
  }
}

package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments of calls as text, which is how they are generated, shown and stored. */
public final class Literals {
  /** Stands for a function that the checker makes up. */
  private static final String FUNCTION = "f";

  private static final int MOST_CONSTANTS = 3;

  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          Integer.class, Integer::valueOf,
          Long.class, text -> Long.valueOf(text.replaceFirst("[lL]$", "")),
          Short.class, Short::valueOf,
          Byte.class, Byte::valueOf,
          Double.class, Double::valueOf,
          Float.class, Float::valueOf,
          BigInteger.class, BigInteger::new,
          BigDecimal.class, BigDecimal::new,
          Duration.class, text -> Duration.ofMillis(Long.parseLong(text)));

  private Literals() {}

  /**
   * Returns the values to try for a parameter, or none if the checker cannot make any.
   *
   * @param integers those for a primitive integer, which may be an index
   * @param keys those for a boxed number, or for a parameter that takes anything
   */
  static List<String> range(ValueType type, List<String> integers, List<String> keys) {
    Class<?> raw = type.raw();
    Class<?> boxed = boxed(raw);
    if (boxed == Boolean.class) {
      return List.of("false", "true");
    } else if (boxed == Character.class) {
      return List.of("'a'", "'b'");
    } else if (raw == String.class || raw == CharSequence.class) {
      return List.of("\"a\"", "\"b\"");
    } else if (raw == TimeUnit.class) {
      return List.of("MILLISECONDS");
    } else if (raw == Object.class || PARSERS.containsKey(boxed)) {
      return raw.isPrimitive() ? integers : keys;
    } else if (raw.isEnum()) {
      return constantsOf(raw).limit(MOST_CONSTANTS).toList();
    } else if (type.inner() == null) {
      return List.of();
    }
    List<String> inner = range(type.inner(), integers, keys);
    if (type.isFunction()) {
      return inner.isEmpty() && type.inner().raw() != void.class ? List.of() : List.of(FUNCTION);
    }
    return inner.size() < 2 ? List.of() : List.of("[" + inner.get(0) + ", " + inner.get(1) + "]");
  }

  /** Tells whether {@code literal} is a value of {@code type}. */
  static boolean fits(String literal, ValueType type) {
    if (literal.equals("null")) {
      return !type.raw().isPrimitive();
    } else if (type.raw().isEnum()) {
      return constantsOf(type.raw()).anyMatch(literal::equals);
    } else if (type.inner() == null) {
      return scalar(literal, type.raw()) != null;
    } else if (type.isFunction()) {
      return literal.equals(FUNCTION) || GeneratedFunction.isNamed(literal, type);
    }
    return literal.startsWith("[")
        && literal.endsWith("]")
        && elementsOf(literal).stream().allMatch(element -> fits(element, type.inner()));
  }

  /** Tells whether one value may serve every execution. */
  public static boolean isConstant(ValueType type) {
    return !type.raw().isEnum() && (type.inner() == null || type.isFunction());
  }

  /** Returns the value of a literal that {@link #fits}, for code in {@code sandbox}. */
  public static @Nullable Object valueOf(String literal, ValueType type, Sandbox sandbox) {
    ValueType inner = type.inner();
    if (literal.equals("null")) {
      return null;
    } else if (type.raw().isEnum()) {
      return Arrays.stream(sandbox.counterpart(type.raw()).getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equals(literal))
          .findFirst()
          .orElseThrow();
    } else if (inner == null) {
      return scalar(literal, type.raw());
    } else if (type.isFunction()) {
      return GeneratedFunction.create(literal, sandbox.counterpart(type.raw()), inner, sandbox);
    }
    List<String> elements = elementsOf(literal);
    Object array =
        Array.newInstance(
            type.raw().isArray() ? sandbox.counterpart(inner.raw()) : Object.class,
            elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, valueOf(elements.get(i), inner, sandbox));
    }
    if (type.raw().isArray()) {
      return array;
    }
    // Immutable, since the checker cannot see into the JVM's own mutable collections.
    Stream<Object> values = Arrays.stream((Object[]) array);
    return type.raw() == Set.class ? Set.copyOf(values.toList()) : values.toList();
  }

  private static List<String> elementsOf(String literal) {
    return Syntax.split(literal.substring(1, literal.length() - 1), ",");
  }

  // From the fields, since asking for the constants would run the subject's initialiser.
  private static Stream<String> constantsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(Field::isEnumConstant)
        .map(Field::getName);
  }

  private static @Nullable Object scalar(String literal, Class<?> raw) {
    Class<?> type = boxed(raw);
    if (literal.equals("true") || literal.equals("false")) {
      return type.isAssignableFrom(Boolean.class) ? Boolean.valueOf(literal) : null;
    }
    if (literal.length() >= 2 && (literal.startsWith("\"") || literal.startsWith("'"))) {
      String text = literal.substring(1, literal.length() - 1).replaceAll("\\\\(.)", "$1");
      if (type == Character.class) {
        return text.length() == 1 ? (Object) text.charAt(0) : null;
      }
      return type.isAssignableFrom(String.class) ? text.intern() : null;
    }
    if (type == String.class || type == CharSequence.class) {
      return literal.intern();
    }
    Class<?> natural =
        literal.matches("-?\\d{1,9}")
            ? Integer.class
            : literal.contains(".") ? Double.class : Long.class;
    Function<String, Object> parser = PARSERS.get(type == Object.class ? natural : type);
    try {
      return parser == null ? null : parser.apply(literal);
    } catch (NumberFormatException e) {
      return type == Object.class && literal.matches("[a-zA-Z]\\w*") ? literal.intern() : null;
    }
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}

package dev.heddle.check.internal.scenario;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments of calls as text, which is how they are generated, shown and stored. */
public final class Literals {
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

  /** Returns how to make the value of {@code literal}, or null if it is none of {@code type}. */
  public static @Nullable Recipe parse(String literal, ValueType type) {
    Object given = type.given().get(literal);
    Class<?> raw = type.raw();
    if (given instanceof GivenValues.Supplied supplied) {
      return new Recipe(Recipe.Nature.MUTABLE, workshop -> workshop.supply(supplied.supplier()));
    } else if (given != null) {
      return new Recipe(Recipe.natureOf(given.getClass()), workshop -> workshop.copyOf(given));
    } else if (literal.equals("null")) {
      return raw.isPrimitive() ? null : Recipe.constant(null);
    } else if (raw.isEnum() && constantsOf(raw).anyMatch(literal::equals)) {
      return new Recipe(
          Recipe.Nature.IMMUTABLE,
          workshop -> constantOf(workshop.sandbox().counterpart(raw), literal));
    } else if (GeneratedFunction.isNamed(literal, type)) {
      return GeneratedFunction.recipe(literal, type);
    } else if (literal.startsWith("[") && literal.endsWith("]")) {
      return type.inner() == null || type.isFunction()
          ? null
          : sequence(partsOf(literal), raw, type.inner());
    } else if (literal.startsWith("{") && literal.endsWith("}")) {
      return raw == Map.class ? map(partsOf(literal), type) : null;
    }
    boolean isCall = literal.endsWith(")");
    Object scalar = isCall && raw != String.class ? null : scalar(literal, raw);
    return scalar != null ? Recipe.constant(scalar) : Expression.parse(literal, type);
  }

  /** Tells whether a class's values are written as numbers, characters, strings or booleans. */
  static boolean isScalar(Class<?> type) {
    return PARSERS.containsKey(type)
        || type == String.class
        || type == Boolean.class
        || type == Character.class;
  }

  // From the fields, since asking for the constants would run the subject's initialiser.
  static Stream<String> constantsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(Field::isEnumConstant)
        .map(Field::getName);
  }

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  private static Object constantOf(Class<?> type, String name) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> ((Enum<?>) constant).name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> partsOf(String literal) {
    return Syntax.split(literal.substring(1, literal.length() - 1), ",");
  }

  private static @Nullable Recipe sequence(List<String> literals, Class<?> raw, ValueType inner) {
    List<Recipe> elements = new ArrayList<>();
    for (String literal : literals) {
      Recipe element = parse(literal, inner);
      if (element == null) {
        return null;
      }
      elements.add(element);
    }
    return new Recipe(
        Recipe.Nature.MUTABLE,
        workshop -> {
          if (raw.isArray()) {
            Object array =
                Array.newInstance(workshop.sandbox().counterpart(inner.raw()), elements.size());
            for (int i = 0; i < elements.size(); i++) {
              Array.set(array, i, elements.get(i).make(workshop));
            }
            workshop.sandbox().adopt(array);
            return array;
          }
          Collection<@Nullable Object> collection =
              newCopy(raw == Set.class ? LinkedHashSet.class : ArrayList.class, workshop);
          for (Recipe element : elements) {
            collection.add(element.make(workshop));
          }
          return collection;
        });
  }

  private static @Nullable Recipe map(List<String> entries, ValueType type) {
    List<Recipe> keysAndValues = new ArrayList<>();
    for (String entry : entries) {
      List<String> pair = Syntax.split(entry, ":");
      for (int i = 0; i < 2; i++) {
        Recipe part = pair.size() == 2 ? parse(pair.get(i), type.argument(i)) : null;
        if (part == null) {
          return null;
        }
        keysAndValues.add(part);
      }
    }
    return new Recipe(
        Recipe.Nature.MUTABLE,
        workshop -> {
          Map<@Nullable Object, @Nullable Object> map = newCopy(LinkedHashMap.class, workshop);
          for (int i = 0; i < keysAndValues.size(); i += 2) {
            map.put(keysAndValues.get(i).make(workshop), keysAndValues.get(i + 1).make(workshop));
          }
          return map;
        });
  }

  /** The sandbox's own copy of a collection is one whose accesses the checker sees. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It is empty.
  private static <C> C newCopy(Class<?> type, Workshop workshop)
      throws ReflectiveOperationException {
    return (C) workshop.sandbox().counterpart(type).getConstructor().newInstance();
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
}

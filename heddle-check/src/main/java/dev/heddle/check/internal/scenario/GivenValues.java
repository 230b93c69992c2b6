package dev.heddle.check.internal.scenario;

import dev.heddle.history.BadInputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a test supplies in place of generated values.
 *
 * @param supplier makes the subject, if no constructor is to
 * @param byType the values for every parameter of a class
 * @param byParameter those for one parameter, which take precedence
 */
public record GivenValues(
    @Nullable Object supplier, Map<Class<?>, List<?>> byType, Map<Parameter, List<?>> byParameter) {
  public static final GivenValues NONE = new GivenValues(null, Map.of(), Map.of());

  /** A parameter of each operation of one name, counted from zero. */
  public record Parameter(String operation, int index) {}

  /** Marks an object as one to call, and not to copy. */
  record Supplied(Object supplier) {}

  public GivenValues withSupplier(Object maker) {
    return new GivenValues(maker, byType, byParameter);
  }

  public GivenValues with(Class<?> type, List<?> values) {
    return new GivenValues(supplier, plus(byType, type, values), byParameter);
  }

  public GivenValues with(Parameter parameter, List<?> values) {
    return new GivenValues(supplier, byType, plus(byParameter, parameter, values));
  }

  /** Returns a parameter's values under the literals that stand for them. */
  Map<String, Object> of(String operation, int index, Class<?> type) {
    List<?> values = byParameter.get(new Parameter(operation, index));
    values =
        values != null
            ? values
            : byType.getOrDefault(type, byType.getOrDefault(Literals.boxed(type), List.of()));
    Map<String, Object> named = new LinkedHashMap<>();
    for (Object value : values) {
      if (!Literals.boxed(type).isInstance(value)) {
        throw new BadInputException(
            "parameter %d of %s takes a %s, but one of its values is a %s"
                .formatted(index, operation, type.getTypeName(), value.getClass().getTypeName()));
      }
      // A replay finds a value by its literal, which must therefore have no identity hash.
      String text = value instanceof String ? "\"" + value + "\"" : value.toString();
      boolean isUsable =
          text.length() <= 60 && !text.matches("(?s).*[@#\\n].*") && !named.containsKey(text);
      named.put(
          isUsable ? text : value.getClass().getSimpleName() + "-" + (named.size() + 1), value);
    }
    return named;
  }

  private static <K> Map<K, List<?>> plus(Map<K, List<?>> known, K key, List<?> values) {
    if (values.isEmpty()) {
      throw new BadInputException("a list of values must not be empty");
    }
    Map<K, List<?>> more = new HashMap<>(known);
    more.put(key, List.copyOf(values));
    return more;
  }
}

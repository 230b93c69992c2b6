package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.isolated.runtime.Tracked;
import dev.heddle.check.internal.model.Origins;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;

/** Tells for which objects it matters whether two results are the same one. */
final class Identities {
  // It does if the object is equal only to itself, or if it can change: a caller who writes to one
  // expects another caller to see it. It does not for a value, nor for a collection's view, which
  // the JDK itself caches with a race.

  private static final ClassValue<Boolean> COUNTS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            boolean isNested = type.getName().contains("$");
            return Origins.isCopy(type.getName())
                ? !isNested && Modifier.isPublic(type.getModifiers())
                : canChange(type);
          }
          return !Throwable.class.isAssignableFrom(type)
              && !Map.Entry.class.isAssignableFrom(type)
              && (!hasOwnEquals(type) || canChange(type));
        }
      };

  private Identities() {}

  static boolean count(Object value) {
    return value.getClass().isArray() ? Array.getLength(value) > 0 : COUNTS.get(value.getClass());
  }

  /** Tells whether a field only remembers its object's hash code, once someone has asked for it. */
  static boolean isCachedHash(Field field) {
    return field.getType() == int.class
        && !Modifier.isFinal(field.getModifiers())
        && field.getName().matches("(?i)(cached|memoized)?hash(code)?")
        && hasOwnEquals(field.getDeclaringClass());
  }

  private static boolean hasOwnEquals(Class<?> type) {
    try {
      Class<?> declarer = type.getMethod("equals", Object.class).getDeclaringClass();
      return declarer != Object.class && declarer != Tracked.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean canChange(Class<?> type) {
    return Origins.isUsers(type.getName())
        && (Arrays.stream(type.getDeclaredFields())
                .anyMatch(
                    field ->
                        (field.getModifiers()
                                    & (Modifier.STATIC | Modifier.FINAL | Modifier.TRANSIENT))
                                == 0
                            && !isCachedHash(field))
            || canChange(type.getSuperclass()));
  }
}

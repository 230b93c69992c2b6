package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.model.Origins;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How to make the value that a literal stands for, in any sandbox. */
public record Recipe(Nature nature, Maker maker) {
  /** Decides how long one value may serve, and whether a call can change it. */
  public enum Nature {
    /** One value serves every execution. */
    CONSTANT,
    /** Made for each call, and nothing in it can change. */
    IMMUTABLE,
    /** Immutable and equal only to itself, so that all calls of an execution must get the same. */
    UNIQUE,
    /** Made for each call, which may write to it. */
    MUTABLE
  }

  /** Makes a value. What the subject's code throws comes wrapped. */
  @FunctionalInterface
  public interface Maker {
    @Nullable Object make(Workshop workshop) throws ReflectiveOperationException;
  }

  private static final int DEEPEST_FIELD = 3;

  static Recipe constant(@Nullable Object value) {
    return new Recipe(Nature.CONSTANT, workshop -> value);
  }

  /** Returns the nature of a class's objects, going by its fields. */
  static Nature natureOf(Class<?> type) {
    if (!isImmutable(type, 0)) {
      return Nature.MUTABLE;
    }
    boolean hasIdentity =
        !type.isInterface()
            && Arrays.stream(type.getMethods())
                .anyMatch(
                    each ->
                        each.getName().equals("equals")
                            && each.getDeclaringClass() == Object.class);
    return hasIdentity ? Nature.UNIQUE : Nature.IMMUTABLE;
  }

  public @Nullable Object make(Workshop workshop) throws ReflectiveOperationException {
    return maker.make(workshop);
  }

  private static boolean isImmutable(Class<?> type, int depth) {
    if (type.isPrimitive() || type.isEnum() || JdkValues.isImmutable(type)) {
      return true;
    } else if (type.isArray()
        || Modifier.isAbstract(type.getModifiers())
        || Origins.isJdk(type.getName())
        || depth == DEEPEST_FIELD) {
      return false;
    }
    for (Class<?> owner = type;
        owner != Object.class && owner != Record.class;
        owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        if (!Modifier.isStatic(modifiers)
            && !(Modifier.isFinal(modifiers) && isImmutable(field.getType(), depth + 1))) {
          return false;
        }
      }
    }
    return true;
  }
}

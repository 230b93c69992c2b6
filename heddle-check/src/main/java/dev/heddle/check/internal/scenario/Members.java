package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.model.Counterparts;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds, in a sandbox, what plays the part of a method, a constructor or a constant. */
public final class Members {
  private Members() {}

  /** Returns the counterpart of a member that {@code owner} has or inherits, ready to call. */
  public static Executable find(Counterparts sandbox, Class<?> owner, Executable original) {
    Class<?>[] parameters = original.getParameterTypes();
    Arrays.setAll(parameters, i -> sandbox.counterpart(parameters[i]));
    try {
      Executable found =
          original instanceof Constructor<?>
              ? sandbox.counterpart(owner).getDeclaredConstructor(parameters)
              : Modifier.isPublic(original.getModifiers())
                  ? sandbox.counterpart(owner).getMethod(original.getName(), parameters)
                  : sandbox
                      .counterpart(original.getDeclaringClass())
                      .getDeclaredMethod(original.getName(), parameters);
      found.trySetAccessible();
      return found;
    } catch (NoSuchMethodException e) {
      throw new BadInputException(
          "the checker's model of "
              + owner.getName()
              + " lacks "
              + original.getName()
              + "; name other operations with --ops",
          e);
    }
  }

  /** Reads a static field of one of the sandbox's classes, which is initialised first. */
  public static @Nullable Object constant(Counterparts sandbox, Class<?> owner, String name)
      throws ReflectiveOperationException {
    sandbox.initialise(owner);
    Field field = owner.getDeclaredField(name);
    field.trySetAccessible();
    return field.get(null);
  }
}

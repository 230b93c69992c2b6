package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.rewrite.InitialiserRewriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of how one of the user's classes is initialised. */
final class Initialiser {
  final Class<?> type;

  /** The classes whose statics it used when it ran. */
  final Set<Class<?>> used = new HashSet<>();

  /** When it last began, in the order of all initialisers. */
  long begunAt;

  boolean isRepeated;
  boolean isRunningAgain;
  boolean isKept;
  boolean isDoubtful;
  private @Nullable MethodHandle body;

  Initialiser(Class<?> type, boolean isRepeated) {
    this.type = type;
    this.isRepeated = isRepeated;
  }

  MethodHandle body() throws ReflectiveOperationException {
    if (body == null) {
      body =
          MethodHandles.privateLookupIn(type, MethodHandles.lookup())
              .findStatic(type, InitialiserRewriter.REPEAT, MethodType.methodType(void.class));
    }
    return body;
  }
}

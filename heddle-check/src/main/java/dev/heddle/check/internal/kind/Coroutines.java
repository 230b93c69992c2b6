package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.scenario.Members;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Calls one of Kotlin's {@code suspend} functions, and blocks its thread until it is resumed. */
final class Coroutines {
  private Coroutines() {}

  /** Returns the function's result. What it throws, at once or later, comes wrapped. */
  static @Nullable Object call(
      Invoker invoker, Method function, @Nullable Object target, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    Sandbox sandbox = invoker.sandbox();
    Class<?> futureType = sandbox.counterpart(CompletableFuture.class);
    Object resumed = futureType.getConstructor().newInstance();
    invoker.machine().share(resumed);
    Method complete = futureType.getMethod("complete", Object.class);
    Object context =
        Members.constant(
            sandbox, sandbox.loadClass("kotlin.coroutines.EmptyCoroutineContext"), "INSTANCE");
    InvocationHandler continuation =
        (proxy, method, given) ->
            switch (method.getName()) {
              case "getContext" -> context;
              case "resumeWith" -> resume(complete, resumed, given[0]);
              case "equals" -> (Object) (proxy == given[0]);
              case "hashCode" -> (Object) 1;
              default -> "a continuation";
            };
    @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] =
        Proxy.newProxyInstance(
            sandbox, new Class<?>[] {function.getParameterTypes()[arguments.length]}, continuation);
    Object result = function.invoke(target, all);
    if (!(result instanceof Enum<?> marker && marker.name().equals("COROUTINE_SUSPENDED"))) {
      return result;
    }
    result = futureType.getMethod("join").invoke(resumed);
    if (result != null && result.getClass().getName().equals("kotlin.Result$Failure")) {
      throw new InvocationTargetException(
          (Throwable) result.getClass().getField("exception").get(result));
    }
    return result;
  }

  private static @Nullable Object resume(Method complete, Object future, @Nullable Object result)
      throws Throwable {
    try {
      return complete.invoke(future, result);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }
}

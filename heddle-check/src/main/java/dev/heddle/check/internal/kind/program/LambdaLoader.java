package dev.heddle.check.internal.kind.program;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.check.internal.unsafe.JdkInternals;
import dev.heddle.history.BadInputException;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a test's lambda in a sandbox. Each execution gets its own deep copy of what the lambda
 * captured, so the test's objects are never changed.
 */
final class LambdaLoader {
  private final Worker worker;
  private final Target target;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  LambdaLoader(Worker worker, Target target) {
    this.worker = worker;
    this.target = target;
  }

  ProgramRun.Body bodyOf(Object program) throws NoSuchMethodException {
    List<@Nullable Object> captured = new ArrayList<>();
    Method method;
    if (program.getClass().isHidden()) {
      SerializedLambda lambda = describe(program);
      method = implementationOf(lambda);
      for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
        captured.add(lambda.getCapturedArg(i));
      }
    } else {
      method = worker.sandbox.counterpart(program.getClass()).getMethod("run");
      captured.add(program);
    }
    method.setAccessible(true);
    return () -> {
      copies.clear();
      List<@Nullable Object> arguments = new ArrayList<>();
      for (Object value : captured) {
        arguments.add(copy(value));
      }
      Object receiver = Modifier.isStatic(method.getModifiers()) ? null : arguments.remove(0);
      method.invoke(receiver, arguments.toArray());
    };
  }

  private static SerializedLambda describe(Object lambda) throws NoSuchMethodException {
    try {
      Method replacer = lambda.getClass().getDeclaredMethod("writeReplace");
      JdkInternals.open(lambda.getClass());
      replacer.setAccessible(true);
      return (SerializedLambda) replacer.invoke(lambda);
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
  }

  private Method implementationOf(SerializedLambda lambda) {
    try {
      String owner = lambda.getImplClass().replace('/', '.');
      Class<?> original = Class.forName(owner, false, target.type().getClassLoader());
      for (Method method : worker.sandbox.counterpart(original).getDeclaredMethods()) {
        String descriptor =
            MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .toMethodDescriptorString();
        if (method.getName().equals(lambda.getImplMethodName())
            && descriptor.replace("Lheddle/", "L").equals(lambda.getImplMethodSignature())) {
          return method;
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    throw new BadInputException(
        "cannot run a reference to " + lambda.getImplMethodName() + "; use a lambda");
  }

  private @Nullable Object copy(@Nullable Object original) throws ReflectiveOperationException {
    if (original == null) {
      return null;
    }
    Class<?> type =
        original instanceof Enum<?> constant ? constant.getDeclaringClass() : original.getClass();
    if (type.isHidden()
        || original instanceof Thread
        || original instanceof ThreadLocal<?>
        || Rewriter.shortcutHiding(type) != null) {
      throw cannotCopy(type);
    }
    Class<?> counterpart = worker.sandbox.counterpart(type);
    Object copy = copies.get(original);
    if (copy != null) {
      return copy;
    } else if (original instanceof Class<?> captured) {
      return worker.sandbox.counterpart(captured);
    } else if (original instanceof Enum<?> constant) {
      return counterpart
          .getEnumConstants()[Arrays.asList(type.getEnumConstants()).indexOf(constant)];
    } else if (original instanceof StringBuilder || original instanceof StringBuffer) {
      return counterpart.getConstructor(String.class).newInstance(original.toString());
    }
    Shape shape = Shape.of(original);
    if (counterpart == type && !type.isArray() && shape.kind() != Shape.Kind.HOLDER) {
      if (shape.kind() == Shape.Kind.OPAQUE && type != Object.class) {
        throw cannotCopy(type);
      }
      return original;
    }
    copy = worker.machine.allocate(counterpart, type.isArray() ? Array.getLength(original) : 0);
    copies.put(original, copy);
    for (int index = 0; type.isArray() && index < Array.getLength(original); index++) {
      Array.set(copy, index, copy(Array.get(original, index)));
    }
    for (Shape.Slot from : shape.slots()) {
      for (Shape.Slot to : Shape.of(copy).slots()) {
        if (to.field().getName().equals(from.field().getName())
            && to.field().getDeclaringClass()
                == worker.sandbox.counterpart(from.field().getDeclaringClass())) {
          to.width()
              .pokeBoxed(copy, to.offset(), copy(from.width().peekBoxed(original, from.offset())));
        }
      }
    }
    return copy;
  }

  private Error cannotCopy(Class<?> type) {
    String what = type.isHidden() ? "lambda" : type.getName();
    return worker.machine.status.reject(
        new BadInputException(
            "captures a "
                + what
                + ", which cannot be copied for each execution; create it inside the program"));
  }
}

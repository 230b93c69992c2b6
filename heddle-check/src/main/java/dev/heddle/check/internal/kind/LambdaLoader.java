package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.unsafe.JdkInternals;
import dev.heddle.history.BadInputException;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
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
public final class LambdaLoader {
  private final Machine machine;
  private final Sandbox sandbox;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  /** A lambda that is ready to run. What it throws comes wrapped. */
  @FunctionalInterface
  public interface Loaded {
    @Nullable Object call() throws ReflectiveOperationException;
  }

  public LambdaLoader(Machine machine, Sandbox sandbox) {
    this.machine = machine;
    this.sandbox = sandbox;
  }

  /** Loads a lambda without parameters, or else an object with a method of this name. */
  public Loaded load(Object program, String name) throws NoSuchMethodException {
    List<@Nullable Object> captured = new ArrayList<>();
    Executable member;
    if (program.getClass().isHidden()) {
      SerializedLambda lambda = describe(program);
      member = implementationOf(lambda, program.getClass().getClassLoader());
      for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
        captured.add(lambda.getCapturedArg(i));
      }
    } else {
      member = sandbox.counterpart(program.getClass()).getMethod(name);
      captured.add(program);
    }
    member.setAccessible(true);
    return () -> {
      copies.clear();
      List<@Nullable Object> arguments = new ArrayList<>();
      for (Object value : captured) {
        arguments.add(copy(value));
      }
      if (!(member instanceof Method method)) {
        return ((Constructor<?>) member).newInstance(arguments.toArray());
      }
      Object receiver = Modifier.isStatic(method.getModifiers()) ? null : arguments.remove(0);
      return method.invoke(receiver, arguments.toArray());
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

  private Executable implementationOf(SerializedLambda lambda, ClassLoader loader) {
    try {
      String owner = lambda.getImplClass().replace('/', '.');
      Class<?> type = sandbox.counterpart(Class.forName(owner, false, loader));
      boolean constructs = lambda.getImplMethodName().equals("<init>");
      for (Executable member :
          constructs ? type.getDeclaredConstructors() : type.getDeclaredMethods()) {
        String descriptor =
            MethodType.methodType(
                    member instanceof Method method ? method.getReturnType() : void.class,
                    member.getParameterTypes())
                .toMethodDescriptorString();
        if ((constructs || member.getName().equals(lambda.getImplMethodName()))
            && descriptor.replace("Lheddle/", "L").equals(lambda.getImplMethodSignature())) {
          return member;
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    throw new BadInputException(
        "cannot run a reference to " + lambda.getImplMethodName() + "; use a lambda");
  }

  /** Returns a deep copy, in the sandbox, of an object of the test's. */
  @Nullable Object copy(@Nullable Object original) throws ReflectiveOperationException {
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
    Class<?> counterpart = sandbox.counterpart(type);
    Object copy = copies.get(original);
    if (copy != null) {
      return copy;
    } else if (original instanceof Class<?> captured) {
      return sandbox.counterpart(captured);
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
    copy = machine.allocate(counterpart, type.isArray() ? Array.getLength(original) : 0);
    copies.put(original, copy);
    for (int index = 0; type.isArray() && index < Array.getLength(original); index++) {
      Array.set(copy, index, copy(Array.get(original, index)));
    }
    for (Shape.Slot from : shape.slots()) {
      for (Shape.Slot to : Shape.of(copy).slots()) {
        if (to.field().getName().equals(from.field().getName())
            && to.field().getDeclaringClass()
                == sandbox.counterpart(from.field().getDeclaringClass())) {
          to.width()
              .pokeBoxed(copy, to.offset(), copy(from.width().peekBoxed(original, from.offset())));
        }
      }
    }
    return copy;
  }

  private Error cannotCopy(Class<?> type) {
    String what = type.isHidden() ? "lambda" : type.getName();
    return machine.status.reject(
        new BadInputException(
            "captures a "
                + what
                + ", which cannot be copied for each execution; create it inside the program"));
  }
}

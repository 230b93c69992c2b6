package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Literals;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a subject's calls in one sandbox. */
public final class Invoker {
  private final Machine machine;
  private final Sandbox sandbox;
  private final Subject subject;
  private final Call constructor;
  private final Map<Call, Bound> bound = new HashMap<>();
  private final Map<Operation, Method> methods = new HashMap<>();

  /** A call, ready to make. */
  public final class Bound {
    private final Call call;
    private final Executable member;
    private final boolean isOpaque;
    private final @Nullable Object @Nullable [] constants;

    private Bound(Call call) {
      this.call = call;
      member = find(call.operation().member());
      isOpaque = Origins.isJdk(member.getDeclaringClass().getName());
      member.trySetAccessible();
      constants =
          call.operation().parameters().stream().allMatch(Literals::isConstant) ? values() : null;
    }

    /** Makes the call. What the subject throws comes wrapped. */
    public @Nullable Object on(@Nullable Object target) throws ReflectiveOperationException {
      if (isOpaque) {
        Hooks.enter(target);
      }
      @Nullable Object[] arguments = constants != null ? constants : values();
      return member instanceof Method method
          ? method.invoke(target, arguments)
          : ((Constructor<?>) member).newInstance(arguments);
    }

    private @Nullable Object[] values() {
      @Nullable Object[] values = new Object[call.arguments().size()];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            Literals.valueOf(
                call.arguments().get(i), call.operation().parameters().get(i), sandbox);
      }
      return values;
    }
  }

  public Invoker(Machine machine, Sandbox sandbox, Subject subject, Call constructor) {
    this.machine = machine;
    this.sandbox = sandbox;
    this.subject = subject;
    this.constructor = constructor;
  }

  /** Returns one that calls the operations of another class, and makes nothing. */
  public Invoker of(Subject other) {
    return other == subject ? this : new Invoker(machine, sandbox, other, constructor);
  }

  public Machine machine() {
    return machine;
  }

  Sandbox sandbox() {
    return sandbox;
  }

  /** Makes a subject that all threads can reach. */
  public Object construct() throws ReflectiveOperationException {
    try {
      Object made = bind(constructor).on(null);
      if (made == null) {
        throw machine.status.reject(
            new BadInputException(constructor + " returned null; give other arguments with --new"));
      }
      machine.share(made);
      return made;
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      machine.screen(thrown);
      Throwable cause = thrown instanceof ExceptionInInitializerError ? thrown.getCause() : null;
      String problem =
          cause != null
              ? "a static initialiser threw " + cause
              : (constructor.operation().isFactory() ? "" : "new ")
                  + constructor
                  + " threw "
                  + thrown
                  + "; give other arguments with --new";
      throw machine.status.reject(new BadInputException(Origins.originalNames(problem)));
    }
  }

  /**
   * Calls an operation with arguments of the checker's own. What the subject throws comes wrapped.
   */
  public @Nullable Object call(Operation operation, @Nullable Object target, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        methods.computeIfAbsent(
            operation,
            key -> {
              Method found = (Method) find(key.member());
              found.trySetAccessible();
              return found;
            });
    return method.invoke(target, arguments);
  }

  /** Prepares a call. One of another class, as when this is a specification, goes by its name. */
  public Bound bind(Call call) {
    Bound known = bound.get(call);
    if (known == null) {
      boolean own = call.operation().member().getDeclaringClass().isAssignableFrom(subject.type());
      known =
          new Bound(
              own ? call : subject.call(call.operation().name(), call.arguments(), List.of()));
      bound.put(call, known);
    }
    return known;
  }

  private Executable find(Executable original) {
    Class<?> type = sandbox.counterpart(subject.type());
    Class<?>[] parameters = original.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = sandbox.counterpart(parameters[i]);
    }
    try {
      return original instanceof Method
          ? type.getMethod(original.getName(), parameters)
          : type.getDeclaredConstructor(parameters);
    } catch (NoSuchMethodException e) {
      throw new BadInputException(
          "the checker's model of "
              + subject.type().getName()
              + " lacks "
              + original.getName()
              + "; name other operations with --ops",
          e);
    }
  }
}

package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Literals;
import dev.heddle.check.internal.scenario.Members;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Recipe;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.scenario.Workshop;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Makes a subject's calls in one sandbox. */
public final class Invoker implements Workshop {
  private final Machine machine;
  private final Sandbox sandbox;
  private final Subject subject;
  private final Call constructor;
  private final ComparisonLimits limits;
  private final Map<Call, Bound> bound = new HashMap<>();
  private final Map<Operation, Method> methods = new HashMap<>();

  /** This execution's arguments that are equal only to themselves, by their literals. */
  private final Map<String, @Nullable Object> unique = new HashMap<>();

  private @Nullable Class<?> futureType;

  /** The cause of a rejection after which other arguments may still make the subject. */
  public static final class ConstructionFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ConstructionFailed() {
      super(null, null, false, false);
    }
  }

  /** A call, ready to make. */
  public final class Bound {
    private final Call call;
    private final Executable member;
    private final boolean isOpaque;
    private final boolean suspends;
    private final List<Recipe> recipes = new ArrayList<>();
    private final List<Bound> rounds = new ArrayList<>();
    private final boolean isConstant;
    private @Nullable Object @Nullable [] constants;

    private Bound(Call call) {
      this.call = call;
      Operation operation = call.operation();
      member =
          operation.isExpression()
              ? operation.member()
              : Members.find(sandbox, subject.type(), operation.member());
      isOpaque = Origins.isJdk(member.getDeclaringClass().getName());
      suspends = operation.isSuspending();
      for (int i = 0; i < call.arguments().size() && !call.isRepeated(); i++) {
        recipes.add(
            requireNonNull(
                Literals.parse(call.arguments().get(i), operation.parameters().get(i)),
                call::toString));
      }
      isConstant = recipes.stream().allMatch(recipe -> recipe.nature() == Recipe.Nature.CONSTANT);
    }

    /** Tells whether its arguments are all values that no call can write to or call back. */
    public boolean isConstant() {
      return isConstant;
    }

    /** Tells whether the call can write to an argument. */
    public boolean mayChange(int argument) {
      return recipes.get(argument).nature() == Recipe.Nature.MUTABLE;
    }

    /** Makes, before any thread calls, the arguments that other calls must get too. */
    public void prepare() throws ReflectiveOperationException {
      for (int i = 0; !isConstant && i < recipes.size(); i++) {
        String literal = call.arguments().get(i);
        if (recipes.get(i).nature() == Recipe.Nature.UNIQUE && !unique.containsKey(keyOf(i))) {
          Object value = make(i, literal, Invoker.this);
          machine.share(value);
          unique.put(keyOf(i), value);
        }
      }
    }

    /** Makes the call. What the subject throws comes wrapped. */
    public @Nullable Object on(@Nullable Object target) throws ReflectiveOperationException {
      return on(target, arguments(Invoker.this));
    }

    /** Makes the call with what {@link #arguments} returned. */
    public @Nullable Object on(@Nullable Object target, @Nullable Object[] arguments)
        throws ReflectiveOperationException {
      if (call.isRepeated()) {
        Object last = null;
        for (int round = 1; round <= call.times(); round++) {
          last = round(round).on(target);
        }
        return last;
      } else if (isOpaque) {
        Hooks.enter(target);
      }
      if (!(member instanceof Method method)) {
        return ((Constructor<?>) member).newInstance(arguments);
      }
      return suspends
          ? Coroutines.call(Invoker.this, method, target, arguments)
          : method.invoke(target, arguments);
    }

    /** Returns one round of a repeated call, counted from one. */
    public Bound round(int round) {
      while (rounds.size() < round) {
        rounds.add(bind(call.round(rounds.size() + 1)));
      }
      return rounds.get(round - 1);
    }

    /** Makes the arguments for one call. */
    public @Nullable Object[] arguments(Workshop workshop) throws ReflectiveOperationException {
      if (constants != null) {
        return constants;
      }
      @Nullable Object[] values = new Object[recipes.size()];
      for (int i = 0; i < values.length; i++) {
        Object known =
            recipes.get(i).nature() == Recipe.Nature.UNIQUE ? unique.get(keyOf(i)) : null;
        values[i] =
            known != null
                ? known
                : make(i, call.arguments().get(i), isConstant ? Invoker.this : workshop);
      }
      constants = isConstant ? values : null;
      return values;
    }

    private String keyOf(int argument) {
      return call.operation().parameters().get(argument).raw().getName()
          + " "
          + call.arguments().get(argument);
    }

    private @Nullable Object make(int argument, String literal, Workshop workshop)
        throws ReflectiveOperationException {
      try {
        return recipes.get(argument).make(workshop);
      } catch (InvocationTargetException e) {
        if (call.equals(constructor)) {
          throw e;
        }
        // Taken for the call's result, it would hide that the call was never made.
        Throwable thrown = requireNonNull(e.getCause());
        machine.screen(thrown);
        throw machine.status.reject(
            new BadInputException(
                Origins.originalNames(
                        "cannot make "
                            + literal
                            + " for "
                            + call.operation().name()
                            + ", as that threw "
                            + thrown)
                    + "; give other arguments with --scenario, or name the other operations with --ops"));
      }
    }
  }

  public Invoker(Machine machine, Sandbox sandbox, Subject subject, Call constructor) {
    this(machine, sandbox, subject, constructor, new ComparisonLimits());
  }

  /** Creates one that notes in {@code limits} what it cannot compare of the results. */
  public Invoker(
      Machine machine,
      Sandbox sandbox,
      Subject subject,
      Call constructor,
      ComparisonLimits limits) {
    this.machine = machine;
    this.sandbox = sandbox;
    this.subject = subject;
    this.constructor = constructor;
    this.limits = limits;
  }

  /** Returns one that calls the operations of another class, and makes nothing. */
  public Invoker of(Subject other) {
    return other == subject ? this : new Invoker(machine, sandbox, other, constructor, limits);
  }

  public Machine machine() {
    return machine;
  }

  @Override
  public Sandbox sandbox() {
    return sandbox;
  }

  @Override
  public @Nullable Object copyOf(Object given) throws ReflectiveOperationException {
    return new LambdaLoader(machine, sandbox).copy(given);
  }

  @Override
  public @Nullable Object supply(Object supplier) throws ReflectiveOperationException {
    return new LambdaLoader(machine, sandbox).load(supplier, "get").call();
  }

  @Override
  public int hashOf(Object value) {
    return new ResultReader(this, Results.NOTHING, false, false).show(value).hashCode();
  }

  @Override
  public void noteForgetfulStub(Class<?> type) {
    limits.noteForgetfulStub(type.getName());
  }

  ComparisonLimits limits() {
    return limits;
  }

  Class<?> futureType() {
    if (futureType == null) {
      futureType = sandbox.counterpart(Future.class);
    }
    return futureType;
  }

  /** Makes a subject that all threads can reach. */
  public Object construct() throws ReflectiveOperationException {
    unique.clear();
    try {
      Object made = bind(constructor).on(null);
      if (made == null) {
        throw refuse(
            Construction.describe(subject, constructor)
                + " returned null; give other arguments with --new");
      }
      machine.share(made);
      return made;
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      machine.screen(thrown);
      Throwable cause = thrown instanceof ExceptionInInitializerError ? thrown.getCause() : null;
      throw refuse(
          cause != null
              ? "a static initialiser threw " + cause
              : Construction.describe(subject, constructor)
                  + " threw "
                  + thrown
                  + "; give other arguments with --new");
    }
  }

  /**
   * Calls an operation with arguments of the checker's own. What the subject throws comes wrapped.
   */
  public @Nullable Object call(Operation operation, @Nullable Object target, Object... arguments)
      throws ReflectiveOperationException {
    return methods
        .computeIfAbsent(
            operation, key -> (Method) Members.find(sandbox, subject.type(), key.member()))
        .invoke(target, arguments);
  }

  /** Prepares a call. One of another class, as when this is a specification, goes by its name. */
  public Bound bind(Call call) {
    Bound known = bound.get(call);
    if (known == null) {
      boolean own =
          call.operation().member().getDeclaringClass().isAssignableFrom(subject.type())
              || call.operation().isExpression();
      known = new Bound(own ? call : subject.counterpartOf(call));
      bound.put(call, known);
    }
    return known;
  }

  private Error refuse(String problem) {
    return machine.status.reject(
        new BadInputException(Origins.originalNames(problem), new ConstructionFailed()));
  }
}

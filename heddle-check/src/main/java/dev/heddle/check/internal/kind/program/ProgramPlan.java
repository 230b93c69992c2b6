package dev.heddle.check.internal.kind.program;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.LambdaLoader;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code main} method or a lambda, and the threads that it starts. */
public final class ProgramPlan implements Plan {
  private final Target target;
  private final Set<Property> properties;
  private final @Nullable Method main;
  private final boolean searchesStates;
  private @Nullable Case only;

  public ProgramPlan(CheckSpec spec) {
    target = spec.subject();
    properties = spec.properties();
    searchesStates = spec.concernsProgress();
    List<String> words =
        !spec.has(Setting.MAIN_ARGUMENTS) || spec.get(Setting.MAIN_ARGUMENTS).isBlank()
            ? List.of()
            : List.of(spec.get(Setting.MAIN_ARGUMENTS).strip().split("\\s+", -1));
    main = target.program() == null ? mainOf(target.type()) : null;
    if (main == null && target.program() == null) {
      throw new BadInputException("has no main method; leave out --main to check its operations");
    }
    only = recall(words, searchesStates ? spec.conditions().trackingStates() : spec.conditions());
  }

  /** Returns the method that the java launcher would run, if there is one. */
  public static @Nullable Method mainOf(Class<?> type) {
    Method found = null;
    for (Class<?> owner = type; owner != null && found == null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals("main") && !Modifier.isPrivate(method.getModifiers())) {
          if (Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class})) {
            return method;
          }
          found = method.getParameterCount() == 0 ? method : found;
        }
      }
    }
    return found;
  }

  @Override
  public @Nullable Case next() {
    Case next = only;
    only = null;
    return next;
  }

  @Override
  public boolean isSingle() {
    return !searchesStates;
  }

  @Override
  public Case recall(List<String> words, Conditions conditions) {
    return new Case(
        worker -> new ProgramRun(worker.machine, properties, bodyOn(worker, words)),
        conditions,
        () -> words,
        null);
  }

  @Override
  public Bounds bounds() {
    return new Bounds()
        .fact("program", true)
        .line("bounds", "every schedule of the program and the threads that it starts");
  }

  private ProgramRun.Body bodyOn(Worker worker, List<String> words) {
    try {
      if (main == null) {
        return new LambdaLoader(worker.machine, worker.sandbox)
                .load(requireNonNull(target.program()), "run")
            ::call;
      }
      Method method =
          worker
              .sandbox
              .counterpart(main.getDeclaringClass())
              .getDeclaredMethod("main", main.getParameterTypes());
      method.setAccessible(true);
      Constructor<?> constructor =
          Modifier.isStatic(main.getModifiers())
              ? null
              : worker.sandbox.counterpart(target.type()).getDeclaredConstructor();
      if (constructor != null) {
        constructor.setAccessible(true);
      }
      boolean takesWords = main.getParameterCount() > 0;
      return () ->
          method.invoke(
              constructor == null ? null : constructor.newInstance(),
              takesWords ? new Object[] {words.toArray(String[]::new)} : new Object[0]);
    } catch (NoSuchMethodException e) {
      throw new BadInputException("needs a static main, or a constructor without parameters", e);
    }
  }
}

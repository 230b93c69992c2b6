package dev.heddle.agent.internal.subject;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.check.internal.kind.program.ProgramPlan;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** A class's {@code main} method. */
public final class Program implements Subject {
  private final Class<?> type;
  private final Method main;
  private final List<String> arguments;

  public Program(SubjectId id) {
    type = Subjects.load(id.type());
    Method found = ProgramPlan.mainOf(type);
    if (found == null) {
      throw new BadInputException("has no main method");
    }
    main = found;
    main.setAccessible(true);
    arguments = id.key().isBlank() ? List.of() : List.of(id.key().strip().split("\\s+", -1));
  }

  @Override
  public void run() throws Throwable {
    try {
      Object receiver = null;
      if (!Modifier.isStatic(main.getModifiers())) {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        receiver = constructor.newInstance();
      }
      Object words = arguments.toArray(String[]::new);
      main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {words});
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  @Override
  public boolean isTest() {
    return false;
  }

  @Override
  public boolean isTestClass(String name) {
    return false;
  }

  @Override
  public boolean failsBy(Throwable uncaught) {
    return true;
  }
}

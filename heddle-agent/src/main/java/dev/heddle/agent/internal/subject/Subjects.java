package dev.heddle.agent.internal.subject;

import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds subjects by name. A framework's classes are loaded only if the class path has it. */
public final class Subjects {
  private static final String PLATFORM = "org/junit/platform/engine/TestEngine.class";
  private static final String JUNIT_4 = "org/junit/runner/Request.class";

  private Subjects() {}

  public static Subject of(SubjectId id) {
    if (id.isProgram()) {
      return new Program(id);
    } else if (id.isClass()) {
      return new Calls(id);
    }
    boolean isOld = id.framework().equals(SubjectId.JUNIT_4);
    if (!has(isOld ? JUNIT_4 : PLATFORM)) {
      throw new BadInputException("the class path lacks the JUnit that runs " + id.name());
    }
    return isOld ? JUnit4Test.of(id) : PlatformTest.of(id);
  }

  /** Lists the tests of some classes. */
  public static Reply.Tests discover(List<String> classes) {
    if (!has(PLATFORM) && !has(JUNIT_4)) {
      throw new BadInputException(
          "--classpath has no JUnit; give the path that the tests run with");
    }
    Map<String, SubjectId> tests = new LinkedHashMap<>();
    Map<String, String> unloadable = new LinkedHashMap<>();
    for (String name : classes) {
      try {
        Class<?> type = load(name);
        List<SubjectId> found = new ArrayList<>();
        if (has(PLATFORM)) {
          found.addAll(PlatformTest.discover(type));
        }
        if (has(JUNIT_4)) {
          found.addAll(JUnit4Test.discover(type));
        }
        found.forEach(test -> tests.putIfAbsent(test.key(), test));
      } catch (RuntimeException | LinkageError | ReflectiveOperationException e) {
        unloadable.put(name, describe(e));
      }
    }
    return new Reply.Tests(List.copyOf(tests.values()), unloadable);
  }

  private static String describe(Throwable problem) {
    Throwable root = problem;
    for (int depth = 0; depth < 16 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    return root instanceof ClassNotFoundException
        ? "it needs the class " + root.getMessage() + ", which is not on the class path"
        : root instanceof BadInputException ? String.valueOf(root.getMessage()) : root.toString();
  }

  private static boolean has(String resource) {
    return ClassLoader.getSystemResource(resource) != null;
  }

  static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw new BadInputException("cannot load " + name + ": " + describe(e), e);
    }
  }
}

package dev.heddle.agent.internal.protocol;

import java.io.Serializable;

/**
 * Names a program, a test or a class.
 *
 * @param name what a report calls it
 * @param framework the id of a JUnit Platform engine, or one of the constants
 * @param type the class to load
 * @param key the framework's own name for the test, a program's arguments, or a class's options
 */
public record SubjectId(String name, String framework, String type, String key)
    implements Serializable {
  public static final String PROGRAM = "main";
  public static final String CALLS = "calls";
  public static final String JUNIT_4 = "junit4";

  /** Tells whether it is a class whose operations are called, with {@link CallOptions}. */
  public boolean isClass() {
    return framework.equals(CALLS);
  }

  public boolean isProgram() {
    return framework.equals(PROGRAM);
  }
}

package dev.heddle.agent.internal.protocol;

import java.io.Serializable;

/**
 * Names a program or a test.
 *
 * @param name what a report calls it
 * @param framework the id of a JUnit Platform engine, or one of the constants
 * @param type the class to load
 * @param key the framework's own name for the test, or a program's arguments
 */
public record SubjectId(String name, String framework, String type, String key)
    implements Serializable {
  public static final String PROGRAM = "main";
  public static final String JUNIT_4 = "junit4";

  public boolean isProgram() {
    return framework.equals(PROGRAM);
  }
}

package dev.heddle.agent.internal.rewrite;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which packages outside the JDK are trusted.
 *
 * @param added packages or classes to trust besides the usual ones
 * @param removed those to treat as the user's code, whatever else is trusted
 */
public record Trust(List<String> added, List<String> removed) implements Serializable {
  public static final Trust USUAL = new Trust(List.of(), List.of());

  /** Logging, mocking, assertions, and what runs tests. */
  private static final List<String> LIBRARIES =
      List.of(
          "org.slf4j",
          "ch.qos.logback",
          "org.apache.log4j",
          "org.apache.logging",
          "org.apache.commons.logging",
          "org.jboss.logging",
          "org.mockito",
          "org.easymock",
          "io.mockk",
          "org.assertj",
          "org.hamcrest",
          "org.awaitility",
          "com.google.common.truth",
          "org.opentest4j",
          "org.junit",
          "junit",
          "org.jacoco",
          "dev.heddle.junit");

  /** What the mocking libraries generate classes with. It is large, and calls nothing back. */
  private static final List<String> GENERATORS = List.of("net.bytebuddy", "org.objenesis");

  public Trust {
    added = List.copyOf(added);
    removed = List.copyOf(removed);
  }

  /**
   * Returns this, but with a class's own package as the user's code, if that is usually trusted.
   */
  public Trust butNot(String type) {
    String library = find(LIBRARIES, type);
    return library == null || removed.contains(library) || library.contains("junit")
        ? this
        : new Trust(added, Stream.concat(removed.stream(), Stream.of(library)).toList());
  }

  /** Returns the treatment of a class outside the JDK, by its binary name. */
  public Treatment treatmentOf(String type) {
    if (packageOf(type) != null) {
      return Treatment.TRUSTED;
    }
    return find(GENERATORS, type) != null && find(removed, type) == null
        ? Treatment.UNTOUCHED
        : Treatment.USER;
  }

  /**
   * Once Mockito has mocked a class, each method of it asks whether its receiver is a mock. That
   * must be no step, or a test's steps would depend on the tests that ran before it.
   */
  static boolean onlyLooksForMock(String type, String method) {
    return type.startsWith("org/mockito/internal/creation/bytebuddy/")
        && (type.endsWith("/MockMethodDispatcher") || type.endsWith("/MockMethodAdvice"))
        && !method.startsWith("handle");
  }

  /** A spy of a JDK class runs that class's code inside the one step of the trusted call. */
  static boolean callsRealMethodOfSpy(String type) {
    return type.equals("org/mockito/internal/stubbing/answers/CallsRealMethods");
  }

  /** Returns the trusted package that has a class, or null. */
  public @Nullable String packageOf(String type) {
    String given = find(added, type);
    return find(removed, type) != null ? null : given != null ? given : find(LIBRARIES, type);
  }

  private static @Nullable String find(List<String> packages, String type) {
    for (String name : packages) {
      if (type.startsWith(name)
          && (type.length() == name.length() || ".$".indexOf(type.charAt(name.length())) >= 0)) {
        return name;
      }
    }
    return null;
  }
}

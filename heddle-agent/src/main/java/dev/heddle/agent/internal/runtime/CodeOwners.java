package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.rewrite.Treatment;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.check.internal.model.Origins;

/** Tells whose a class on a stack is, by its binary name. */
public final class CodeOwners {
  private CodeOwners() {}

  /** Tells whether it is part of the host, and so must never show in a report. */
  public static boolean isHost(String name) {
    return name.startsWith("dev.heddle.agent.internal.")
        || name.startsWith("java.lang.Heddle")
        || Origins.isChecker(name);
  }

  /** Tells whether it is neither the JDK's nor the host's, and is not trusted. */
  public static boolean isUsers(String name, Trust trust) {
    return !Origins.isJdk(name)
        && !isHost(name)
        && !name.startsWith("jdk.proxy")
        && trust.treatmentOf(name) == Treatment.USER;
  }
}

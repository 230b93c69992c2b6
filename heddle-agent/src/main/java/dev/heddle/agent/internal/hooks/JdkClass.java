package dev.heddle.agent.internal.hooks;

/** Stands for {@link Class}, with the field that the patch adds to it. */
final class JdkClass {
  /** Whether the class's statics are left from an earlier schedule. */
  boolean heddleIsStale;

  private JdkClass() {}
}

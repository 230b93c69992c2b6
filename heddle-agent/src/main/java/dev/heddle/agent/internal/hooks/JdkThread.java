package dev.heddle.agent.internal.hooks;

import org.jspecify.annotations.Nullable;

/** Stands for {@link Thread}, with the field that the patch adds to it. */
final class JdkThread {
  @Nullable Controlled heddleControl;

  private JdkThread() {}

  static native JdkThread currentThread();
}

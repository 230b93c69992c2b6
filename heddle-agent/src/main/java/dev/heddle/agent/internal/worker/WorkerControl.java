package dev.heddle.agent.internal.worker;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.agent.internal.rewrite.InitialiserRewriter;
import dev.heddle.agent.internal.runtime.Supervisor;
import dev.heddle.agent.internal.state.Statics;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Answers the hooks that concern no one thread's steps. */
final class WorkerControl extends Control {
  private final Statics statics;
  private final OutsideGuard guard;
  private final Thread worker = Thread.currentThread();

  WorkerControl(Statics statics, OutsideGuard guard) {
    this.statics = statics;
    this.guard = guard;
  }

  @Override
  public void initialising(Class<?> type, boolean canBeRepeated) {
    noteInitialiser(type);
    statics.initialising(type, canBeRepeated);
  }

  private static void noteInitialiser(Class<?> type) {
    Controlled self = Natives.controlOf(Thread.currentThread());
    if (self != null && Control.isWatching && !type.isSynthetic()) {
      self.escapeSearch("initialises " + type.getName() + " after it has started a thread");
    }
  }

  @Override
  public void initialised(Class<?> type) {
    statics.initialised(type);
  }

  @Override
  public void using(Class<?> type) {
    Controlled self = Natives.controlOf(Thread.currentThread());
    if (self == null) {
      statics.using(type, null, 0);
      return;
    }
    int region = self.region;
    self.region |= Region.UNCONTROLLED;
    try {

      statics.using(type, self, region);
    } finally {
      self.region = region;
    }
  }

  @Override
  public boolean wasFinal(Field field) {
    return InitialiserRewriter.wasFinal(field);
  }

  @Override
  public void notifiedFromOutside(Object monitor) {
    Supervisor.notifiedFromOutside(monitor);
  }

  @Override
  public void exit(int status) {
    if (!Thread.currentThread().getName().equals(Worker.LISTENER)
        && !Thread.currentThread().equals(worker)) {
      throw Supervisor.exit(status);
    }
  }

  @Override
  public void reachOutside(@Nullable Object path, String action) {
    Controlled self = Natives.controlOf(Thread.currentThread());
    if (self == null || (self.region & Region.UNCONTROLLED) != 0) {
      return;
    }
    int region = self.region;
    self.region |= Region.UNCONTROLLED;
    try {
      Error refusal = guard.judge(path, action, region);
      if (refusal != null) {
        throw refusal;
      }
    } finally {
      self.region = region;
    }
  }
}

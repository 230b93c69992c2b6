package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Both kinds of {@code Thread.Builder}, and the factory that they return. */
final class StandInThreadBuilder
    implements StandInThread.Builder.OfPlatform, StandInThread.Builder.OfVirtual, Cloneable {
  private final boolean virtual;
  private @Nullable String name;
  private @Nullable AtomicLong counter;
  private boolean inherit = true;
  private StandInThread.@Nullable UncaughtExceptionHandler handler;
  private @Nullable StandInThreadGroup group;
  private @Nullable Boolean daemon;
  private int priority;

  StandInThreadBuilder(boolean virtual) {
    this.virtual = virtual;
    name = virtual ? "" : null;
  }

  @Override
  public StandInThreadBuilder name(String name) {
    this.name = requireNonNull(name);
    counter = null;
    return this;
  }

  @Override
  public StandInThreadBuilder name(String prefix, long start) {
    requireNonNull(prefix);
    if (start < 0) {
      throw new IllegalArgumentException("'start' is negative");
    }
    name = prefix;
    counter = new AtomicLong(start);
    return this;
  }

  @Override
  public StandInThreadBuilder inheritInheritableThreadLocals(boolean inherit) {
    this.inherit = inherit;
    return this;
  }

  @Override
  public StandInThreadBuilder uncaughtExceptionHandler(
      StandInThread.UncaughtExceptionHandler handler) {
    this.handler = requireNonNull(handler);
    return this;
  }

  @Override
  public StandInThreadBuilder group(StandInThreadGroup group) {
    this.group = requireNonNull(group);
    return this;
  }

  @Override
  public StandInThreadBuilder daemon(boolean on) {
    daemon = on;
    return this;
  }

  @Override
  public StandInThreadBuilder daemon() {
    return daemon(true);
  }

  @Override
  public StandInThreadBuilder priority(int priority) {
    if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
    this.priority = priority;
    return this;
  }

  @Override
  public StandInThreadBuilder stackSize(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException();
    }
    return this;
  }

  @Override
  public StandInThread unstarted(Runnable task) {
    String next = counter == null ? name : name + counter.getAndIncrement();
    StandInThread thread = new StandInThread(group, requireNonNull(task), next, inherit, virtual);
    if (priority != 0) {
      thread.setPriority(priority);
    }
    if (daemon != null) {
      thread.setDaemon(daemon);
    }
    if (handler != null) {
      thread.setUncaughtExceptionHandler(handler);
    }
    return thread;
  }

  @Override
  public StandInThread start(Runnable task) {
    StandInThread thread = unstarted(task);
    thread.start();
    return thread;
  }

  @Override
  public ThreadFactory factory() {
    try {
      StandInThreadBuilder settings = (StandInThreadBuilder) clone();
      settings.counter = counter == null ? null : new AtomicLong(counter.get());
      return task -> (Thread) (Object) settings.unstarted(task);
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }
}

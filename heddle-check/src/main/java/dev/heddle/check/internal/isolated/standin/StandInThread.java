package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.isolated.runtime.ThreadPeer;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.model.Shortcut;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code Thread}, platform and virtual alike. */
@SuppressWarnings("UnusedVariable") // The JDK's concurrent classes reach some fields by name.
public class StandInThread implements ThreadPeer {

  private static final int FIRST_ID = 16;
  private static final int FIRST_RELEASE_WITH_IDS = 19;

  private static volatile @Nullable UncaughtExceptionHandler defaultHandler;

  public int threadLocalRandomProbe;
  @Nullable Object threadLocals;
  @Nullable Object inheritableThreadLocals;

  private final ControlledThread controlled;
  private final long id;
  private final @Nullable Runnable task;
  private final StandInThreadGroup group;
  private final boolean virtual;
  private volatile String name;
  private boolean daemon;
  private int priority = Thread.NORM_PRIORITY;
  private @Nullable ClassLoader contextLoader;
  private @Nullable UncaughtExceptionHandler handler;

  /** As the JDK's. */
  public interface UncaughtExceptionHandler {
    void uncaughtException(StandInThread thread, Throwable thrown);
  }

  /** As the JDK's, from release 21. */
  public interface Builder {
    Builder name(String name);

    Builder name(String prefix, long start);

    Builder inheritInheritableThreadLocals(boolean inherit);

    Builder uncaughtExceptionHandler(UncaughtExceptionHandler handler);

    StandInThread unstarted(Runnable task);

    StandInThread start(Runnable task);

    ThreadFactory factory();

    /** As the JDK's. */
    interface OfPlatform extends Builder {
      @Override
      OfPlatform name(String name);

      @Override
      OfPlatform name(String prefix, long start);

      @Override
      OfPlatform inheritInheritableThreadLocals(boolean inherit);

      @Override
      OfPlatform uncaughtExceptionHandler(UncaughtExceptionHandler handler);

      OfPlatform group(StandInThreadGroup group);

      OfPlatform daemon(boolean on);

      OfPlatform daemon();

      OfPlatform priority(int priority);

      OfPlatform stackSize(long bytes);
    }

    /** As the JDK's. */
    interface OfVirtual extends Builder {
      @Override
      OfVirtual name(String name);

      @Override
      OfVirtual name(String prefix, long start);

      @Override
      OfVirtual inheritInheritableThreadLocals(boolean inherit);

      @Override
      OfVirtual uncaughtExceptionHandler(UncaughtExceptionHandler handler);
    }
  }

  public StandInThread() {
    this(null, null, null, true, false);
  }

  public StandInThread(Runnable task) {
    this(null, task, null, true, false);
  }

  public StandInThread(String name) {
    this(null, null, requireNonNull(name), true, false);
  }

  public StandInThread(Runnable task, String name) {
    this(null, task, requireNonNull(name), true, false);
  }

  public StandInThread(StandInThreadGroup group, Runnable task) {
    this(group, task, null, true, false);
  }

  public StandInThread(StandInThreadGroup group, String name) {
    this(group, null, requireNonNull(name), true, false);
  }

  public StandInThread(StandInThreadGroup group, Runnable task, String name) {
    this(group, task, requireNonNull(name), true, false);
  }

  public StandInThread(StandInThreadGroup group, Runnable task, String name, long stackSize) {
    this(group, task, requireNonNull(name), true, false);
  }

  public StandInThread(
      StandInThreadGroup group, Runnable task, String name, long stackSize, boolean inherit) {
    this(group, task, requireNonNull(name), inherit, false);
  }

  StandInThread(
      @Nullable StandInThreadGroup group,
      @Nullable Runnable task,
      @Nullable String name,
      boolean inherit,
      boolean virtual) {
    this(Sync.nextThreadSerial(name == null), group, task, name, inherit, virtual);
  }

  /** The constructor behind all others. A model may give its threads one serial, saving a step. */
  protected StandInThread(
      long serial,
      @Nullable StandInThreadGroup group,
      @Nullable Runnable task,
      @Nullable String name,
      boolean inherit,
      boolean virtual) {
    this.controlled = Sync.newThread();
    this.id = FIRST_ID + Integer.toUnsignedLong((int) serial);
    this.task = task;
    this.group =
        virtual
            ? StandInThreadGroup.VIRTUAL
            : group == null
                ? (StandInThreadGroup) Sync.currentGroupOr(StandInThreadGroup.MAIN)
                : group;
    Sync.setGroup(controlled, this.group);
    this.virtual = virtual;
    priority = Sync.inherit(controlled, virtual);
    contextLoader = Sync.contextLoaderOf(controlled);
    this.name = name == null ? "Thread-" + (serial >>> Integer.SIZE) : name;
    this.daemon = virtual || Sync.currentThread().isDaemon();
    threadLocalRandomProbe = probeFor(id);
    Sync.attach(controlled, this);
    if (inherit) {
      StandInInheritableThreadLocal.passOn(controlled);
    }
  }

  /** Creates the object for one of the workload's own threads. */
  private StandInThread(ControlledThread running) {
    controlled = running;
    id = running.index() + 1L;
    task = null;
    group = StandInThreadGroup.MAIN;
    virtual = false;
    name = Sync.nameOf(running);
    contextLoader = Sync.contextLoaderOf(running);
    threadLocalRandomProbe = probeFor(id);
    Sync.attach(controlled, this);
  }

  public static StandInThread currentThread() {
    ControlledThread running = Sync.currentThread();
    if (running.body() == null) {
      new StandInThread(running);
    }
    // A statement of its own, so that a state does not show whether the object was just made.
    return (StandInThread) requireNonNull(running.body());
  }

  public static Builder.OfVirtual ofVirtual() {
    return new StandInThreadBuilder(true);
  }

  public static Builder.OfPlatform ofPlatform() {
    return new StandInThreadBuilder(false);
  }

  public static StandInThread startVirtualThread(Runnable task) {
    return ofVirtual().start(task);
  }

  @SuppressWarnings("NamedLikeContextualKeyword")
  public static void yield() {
    Sync.pause(true);
  }

  public static void onSpinWait() {
    Sync.pause(false);
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    Sync.sleep(Sync.nanosOf(millis, nanos));
  }

  public static void sleep(Duration duration) throws InterruptedException {
    if (!duration.isNegative()) {
      Sync.sleep(TimeUnit.NANOSECONDS.convert(duration));
    }
  }

  public static boolean interrupted() {
    return Sync.takeInterrupt();
  }

  public static boolean holdsLock(Object object) {
    return Sync.holdsMonitor(object);
  }

  /** Counts as the JDK does, one thread after another, which is why that is only an estimate. */
  public static int activeCount() {
    if (!Sync.runsProgram() || currentThread().virtual) {
      Hooks.uncontrolled("uses Thread.activeCount on a virtual thread or outside a program");
    }
    StandInThreadGroup own = currentThread().group;
    // Once main has ended, the thread that waits to shut the JVM down is counted in its place.
    int count = own == StandInThreadGroup.MAIN ? 1 : 0;
    for (ThreadPeer peer : Sync.startedThreads()) {
      if (peer instanceof ThreadPeer.OfOneTask) {
        Sync.giveUp(Shortcut.MODELLED_POOLS);
      }
      StandInThread thread = (StandInThread) peer;
      count += !thread.virtual && own.parentOf(thread.group) && thread.isAlive() ? 1 : 0;
    }
    return count;
  }

  public static void dumpStack() {
    new Exception("Stack trace").printStackTrace();
  }

  public static @Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    return defaultHandler;
  }

  public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
    defaultHandler = handler;
  }

  @Override
  public void run() {
    // Calling a virtual thread's run does nothing; the thread itself comes here only once.
    if (task != null && (!virtual || Sync.currentPeer() == this)) {
      task.run();
    }
  }

  @Override
  public void start() {
    Sync.start(controlled, name, daemon);
  }

  public final void join() throws InterruptedException {
    join(0, 0);
  }

  public final void join(long millis) throws InterruptedException {
    join(millis, 0);
  }

  @Override
  public final void join(long millis, int nanos) throws InterruptedException {
    long timeout = Sync.nanosOf(millis, nanos);
    Sync.join(controlled, timeout == 0 ? Sync.FOR_EVER : timeout);
  }

  public final boolean join(Duration duration) throws InterruptedException {
    if (Sync.stateOf(controlled) == Thread.State.NEW) {
      throw new IllegalThreadStateException("Thread not started");
    }
    return Sync.join(controlled, TimeUnit.NANOSECONDS.convert(duration));
  }

  public void interrupt() {
    Sync.interrupt(controlled);
  }

  public boolean isInterrupted() {
    return Sync.isInterrupted(controlled);
  }

  public final boolean isAlive() {
    return Sync.stateOf(controlled) == Thread.State.RUNNABLE;
  }

  public Thread.State getState() {
    Thread.State state = Sync.stateOf(controlled);
    if (state == Thread.State.RUNNABLE && controlled != Sync.currentThread()) {
      Hooks.unobserved("asks whether another thread is waiting, with Thread.getState(),");
    }
    return state;
  }

  public final boolean isVirtual() {
    return virtual;
  }

  public long getId() {
    return id;
  }

  public final long threadId() {
    return id;
  }

  public final String getName() {
    return name;
  }

  public final void setName(String name) {
    this.name = requireNonNull(name);
  }

  public final boolean isDaemon() {
    return daemon;
  }

  public final void setDaemon(boolean on) {
    if (virtual && !on) {
      throw new IllegalArgumentException("'false' not legal for virtual threads");
    }
    if (isAlive()) {
      throw new IllegalThreadStateException();
    }
    daemon = on;
  }

  public final int getPriority() {
    return priority;
  }

  public final void setPriority(int priority) {
    if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
    if (!virtual) {
      this.priority = priority;
      Sync.setPriority(controlled, priority);
    }
  }

  public final @Nullable StandInThreadGroup getThreadGroup() {
    return hasEnded() ? null : group;
  }

  // Only another thread can see that it has, and the first releases took no step here.
  private boolean hasEnded() {
    return Sync.currentPeer() != this
        && !Sync.takes(Shortcut.FIRST_STEPS)
        && Sync.stateOf(controlled) == Thread.State.TERMINATED;
  }

  public @Nullable ClassLoader getContextClassLoader() {
    return Sync.takes(Shortcut.FIRST_STEPS) ? Sync.contextLoaderOf(controlled) : contextLoader;
  }

  public void setContextClassLoader(@Nullable ClassLoader loader) {
    if (!Sync.takes(Shortcut.FIRST_STEPS)) {
      contextLoader = loader;
    }
    Sync.setContextLoader(controlled, loader);
  }

  public StackTraceElement[] getStackTrace() {
    if (Sync.currentPeer() == this) {
      return new Throwable().getStackTrace();
    }
    if (isAlive()) {
      Hooks.uncontrolled("asks for the stack of another running thread");
    }
    return new StackTraceElement[0];
  }

  public @Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
    return hasEnded() ? null : handlerOrGroup();
  }

  private UncaughtExceptionHandler handlerOrGroup() {
    UncaughtExceptionHandler own = handler;
    return own == null ? group : own;
  }

  public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
    this.handler = handler;
  }

  @Override
  public final ControlledThread controlled() {
    return controlled;
  }

  @Override
  public final void handleUncaught(Throwable thrown) {
    requireNonNull(getUncaughtExceptionHandler()).uncaughtException(this, thrown);
  }

  @Override
  public String toString() {
    if (Sync.takes(Shortcut.FIRST_STEPS)) {
      return "Thread[#" + id + "," + name + "]";
    }
    if (virtual) {
      String own = name;
      String state =
          Sync.currentPeer() == this
              ? "runnable@ForkJoinPool-1-worker-1"
              : getState().name().toLowerCase(Locale.ROOT);
      return "VirtualThread[#" + id + (own.isEmpty() ? "" : "," + own) + "]/" + state;
    }
    String number = Runtime.version().feature() < FIRST_RELEASE_WITH_IDS ? "" : "#" + id + ",";
    return "Thread["
        + number
        + name
        + ","
        + priority
        + ","
        + (hasEnded() ? "" : group.getName())
        + "]";
  }

  // Never zero, which would send the JDK to a shared counter for a first value.
  private static int probeFor(long id) {
    return (int) id * 0x9e3779b9;
  }
}

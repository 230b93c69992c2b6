package dev.heddle.check.internal.isolated.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.CommonPool;
import dev.heddle.check.internal.kernel.Kernel;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Cell;
import java.lang.ref.Cleaner;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Replaces the JDK's methods for monitors, time, chance and the process. */
public final class SystemReplacements {
  /** What code under check is told, so that a verdict does not depend on the machine. */
  private static final int PROCESSORS = CommonPool.WORKERS;

  private SystemReplacements() {}

  @Replaces("java/lang/Object.wait")
  public static void await(Object monitor) throws InterruptedException {
    await(monitor, 0, 0);
  }

  @Replaces("java/lang/Object.wait")
  public static void await(Object monitor, long millis) throws InterruptedException {
    await(monitor, millis, 0);
  }

  @Replaces("java/lang/Object.wait")
  public static void await(Object monitor, long millis, int nanos) throws InterruptedException {
    long timeout = Sync.nanosOf(millis, nanos);
    Kernel kernel = Carrier.machine().kernel;
    Cell lock = kernel.monitors.of(requireNonNull(monitor));
    kernel.locks.await(lock, lock, timeout == 0 ? Waits.FOR_EVER : timeout, true);
  }

  @Replaces("java/lang/Object.notify")
  public static void notifyOne(Object monitor) {
    Kernel kernel = Carrier.machine().kernel;
    Cell lock = kernel.monitors.of(requireNonNull(monitor));
    kernel.locks.signal(lock, lock, false);
  }

  @Replaces("java/lang/Object.notifyAll")
  public static void notifyEach(Object monitor) {
    Kernel kernel = Carrier.machine().kernel;
    Cell lock = kernel.monitors.of(requireNonNull(monitor));
    kernel.locks.signalAll(lock, lock);
  }

  @Replaces({"java/lang/Object.hashCode", "java/lang/Enum.hashCode"})
  public static int hashCodeOf(Object object) {
    if (object instanceof Tracked || object instanceof Number || object instanceof String) {
      return object.hashCode();
    }
    // Records, and the JDK's values, have their own. The JVM's differs from run to run.
    Hooks.enter(object);
    int hash = object.hashCode();
    return hash == System.identityHashCode(object) ? identityHashCode(object) : hash;
  }

  @Replaces("java/lang/System.identityHashCode")
  public static int identityHashCode(@Nullable Object object) {
    return object == null ? 0 : Carrier.machine().heap.identityHash(object);
  }

  @Replaces("java/lang/System.arraycopy")
  public static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int length) {
    Bulk.arraycopy(Carrier.machine(), from, fromIndex, to, toIndex, length);
  }

  @Replaces("java/lang/System.nanoTime")
  public static long nanoTime() {
    return Carrier.machine().kernel.clocks.current().nanoTime();
  }

  @Replaces("java/lang/System.currentTimeMillis")
  public static long currentTimeMillis() {
    return Carrier.machine().kernel.clocks.current().currentTimeMillis();
  }

  @Replaces("java/time/Instant.now")
  public static Instant now() {
    return Instant.ofEpochMilli(currentTimeMillis());
  }

  @Replaces("java/util/concurrent/TimeUnit.sleep")
  public static void sleep(TimeUnit unit, long timeout) throws InterruptedException {
    if (timeout > 0) {
      Sync.sleep(unit.toNanos(timeout));
    }
  }

  @Replaces("java/util/concurrent/TimeUnit.timedWait")
  public static void timedWait(TimeUnit unit, Object monitor, long timeout)
      throws InterruptedException {
    if (timeout > 0) {
      await(monitor, unit.toMillis(timeout), (int) (unit.toNanos(timeout) % 1_000_000));
    }
  }

  @Replaces("java/util/concurrent/TimeUnit.timedJoin")
  public static void timedJoin(TimeUnit unit, ThreadPeer thread, long timeout)
      throws InterruptedException {
    if (timeout > 0) {
      thread.join(unit.toMillis(timeout), (int) (unit.toNanos(timeout) % 1_000_000));
    }
  }

  @Replaces({"java/lang/Math.random", "java/lang/StrictMath.random"})
  public static double random() {
    return (Sync.random() >>> 11) * 0x1p-53;
  }

  @Replaces("java/util/UUID.randomUUID")
  public static UUID randomUuid() {
    if (Carrier.machine().status.tracksStates()) {
      throw Carrier.machine()
          .status
          .loseControl("makes random UUIDs, so no two of its states are alike");
    }
    long version4 = (Sync.unsearchedRandom() & ~0xf000L) | 0x4000L;
    return new UUID(version4, (Sync.unsearchedRandom() >>> 2) | Long.MIN_VALUE);
  }

  @Replaces("java/lang/Runtime.availableProcessors")
  public static int availableProcessors(Object runtime) {
    return PROCESSORS;
  }

  @Replaces("java/lang/System.exit")
  @SuppressWarnings("DoNotCallSuggester") // As the original, it never returns.
  public static void exit(int status) {
    throw Carrier.machine().kernel.threads.exit(status);
  }

  @Replaces({"java/lang/Runtime.exit", "java/lang/Runtime.halt"})
  public static void exit(Object runtime, int status) {
    exit(status);
  }

  /** Nothing is collected, which only a reference that is not strong could show. */
  @Replaces({"java/lang/System.gc", "java/lang/System.runFinalization"})
  public static void collect() {
    if (!Carrier.machine().referents.isEmpty()) {
      Hooks.uncontrolled("asks for a garbage collection while it has weak references");
    }
  }

  @Replaces({"java/lang/Runtime.gc", "java/lang/Runtime.runFinalization"})
  public static void collect(Object runtime) {
    collect();
  }

  /** These keep the JDK's own books on its own classes, in which the copies have no part. */
  @Replaces({
    "jdk/internal/vm/SharedThreadContainer.close",
    "jdk/internal/vm/ThreadContainers.deregisterContainer",
    "jdk/internal/access/SharedSecrets.setJavaUtilCollectionAccess",
    "jdk/internal/access/SharedSecrets.setJavaUtilConcurrentFJPAccess"
  })
  public static void ignore(Object argument) {}

  /** Only a program ends its JVM. The search goes on, and may find a fault before that. */
  @Replaces("java/lang/Runtime.addShutdownHook")
  public static void addShutdownHook(Object runtime, Object hook) {
    requireNonNull(hook);
    if (Sync.runsProgram()) {
      Hooks.unobserved("adds a shutdown hook, which the checker does not run,");
    }
  }

  @Replaces({
    "jdk/internal/vm/SharedThreadContainer.create",
    "jdk/internal/vm/ThreadContainers.registerContainer"
  })
  public static @Nullable Object noContainer(Object argument) {
    return null;
  }

  @Replaces("jdk/internal/vm/SharedThreadContainer.start")
  public static void start(@Nullable Object container, ThreadPeer thread) {
    thread.start();
  }

  @Replaces("jdk/internal/access/JavaLangAccess.start")
  public static void start(Object access, ThreadPeer thread, Object container) {
    thread.start();
  }

  @Replaces("java/lang/ref/Cleaner.register")
  public static Cleaner.Cleanable register(Object cleaner, Object watched, Runnable action) {

    AtomicBoolean isClean = new AtomicBoolean();
    return () -> {
      if (!isClean.getAndSet(true)) {
        action.run();
      }
    };
  }

  @Replaces({"jdk/internal/misc/Unsafe.park", "sun/misc/Unsafe.park"})
  public static void park(Object unsafe, boolean absolute, long time) {
    Sync.park(absolute ? Sync.until(time) : time == 0 ? Waits.FOR_EVER : time);
  }

  @Replaces({"jdk/internal/misc/Unsafe.unpark", "sun/misc/Unsafe.unpark"})
  public static void unpark(Object unsafe, @Nullable ThreadPeer thread) {
    if (thread != null) {
      Sync.unpark(thread.controlled());
    }
  }
}

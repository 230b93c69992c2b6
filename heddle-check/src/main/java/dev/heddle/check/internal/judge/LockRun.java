package dev.heddle.check.internal.judge;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.runtime.Ending;
import dev.heddle.check.internal.runtime.Machine;
import dev.heddle.check.internal.runtime.Workload;
import dev.heddle.check.internal.search.HappensBefore;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Threads that each take and release one lock a few times. */
public final class LockRun implements Experiment, Workload {
  private final Invoker invoker;
  private final Set<Property> properties;
  private final int threads;
  private final int rounds;
  private final long readers;
  private final Method lock;
  private final Method unlock;
  private final Object[] locks;

  /** Creates the run; for a read-write lock, {@code readers} is the set of threads that read. */
  public LockRun(Invoker invoker, Set<Property> properties, int threads, int rounds, long readers) {
    this.invoker = invoker;
    this.properties = properties;
    this.threads = threads;
    this.rounds = rounds;
    this.readers = readers;
    lock = method(Lock.class, "lock");
    unlock = method(Lock.class, "unlock");
    locks = new Object[threads];
  }

  @Override
  public Workload workload() {
    return this;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public int stages() {
    return 2;
  }

  @Override
  public long threadsOf(int stage) {
    return stage == 0 ? 1 : (1L << threads) - 1;
  }

  @Override
  public void run(int stage, int thread) throws Throwable {
    try {
      if (stage == 0) {
        create();
      }
      for (int round = 0; stage > 0 && round < rounds; round++) {
        lock.invoke(locks[thread]);
        unlock.invoke(locks[thread]);
      }
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  @Override
  public boolean awaitsStartedThreads() {
    return false;
  }

  @Override
  public boolean stopsOnException() {
    return properties.contains(Property.NO_EXCEPTION);
  }

  @Override
  public @Nullable Finding judge(Machine machine, Ending ending, @Nullable HappensBefore order) {
    return ProgramRun.judge(machine, ending, properties);
  }

  private void create() throws ReflectiveOperationException {
    Object subject = invoker.construct();
    boolean plain = lock.getDeclaringClass().isInstance(subject);
    for (int thread = 0; thread < threads; thread++) {
      String getter = (readers >>> thread & 1) != 0 ? "readLock" : "writeLock";
      locks[thread] = plain ? subject : method(ReadWriteLock.class, getter).invoke(subject);
      invoker.machine().share(locks[thread]);
    }
  }

  private Method method(Class<?> type, String name) {
    try {
      return invoker.sandbox().counterpart(type).getMethod(name);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}

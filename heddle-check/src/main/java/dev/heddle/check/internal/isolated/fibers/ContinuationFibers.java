package dev.heddle.check.internal.isolated.fibers;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.Fibers;
import dev.heddle.check.internal.kernel.Unwind;
import dev.heddle.check.internal.unsafe.JdkInternals;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fibers as the JDK's continuations: a switch never leaves the calling thread. */
final class ContinuationFibers implements Fibers {
  private static final Object SCOPE;
  private static final MethodHandle CREATE;
  private static final MethodHandle RUN;
  private static final MethodHandle YIELD;

  static {
    try {
      MethodHandles.Lookup lookup = JdkInternals.lookup();
      Class<?> scope = Class.forName("jdk.internal.vm.ContinuationScope");
      Class<?> continuation = Class.forName("jdk.internal.vm.Continuation");
      SCOPE =
          lookup
              .findConstructor(scope, MethodType.methodType(void.class, String.class))
              .invoke("heddle");
      CREATE =
          erased(
              lookup.findConstructor(
                  continuation, MethodType.methodType(void.class, scope, Runnable.class)));
      RUN = erased(lookup.findVirtual(continuation, "run", MethodType.methodType(void.class)));
      YIELD =
          erased(
              lookup.findStatic(
                  continuation, "yield", MethodType.methodType(boolean.class, scope)));
    } catch (Throwable e) {
      throw new IllegalStateException("this JVM's continuations are not the ones expected", e);
    }
  }

  private record Stack(Object continuation) implements Fiber {}

  // One that has finished its work waits here for more, which saves allocating its frames again.
  private final List<Stack> idle = new ArrayList<>();

  private final Runnable body = this::runWork;
  private @Nullable Work work;
  private @Nullable Stack running;
  private @Nullable Stack next;

  @Override
  public void drive(Work work) {
    this.work = work;
    next = fresh();
    while (next != null) {
      running = next;
      next = null;
      try {
        RUN.invokeExact(running.continuation);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    }
  }

  @Override
  public Fiber current() {
    return requireNonNull(running);
  }

  @Override
  public boolean switchTo(@Nullable Fiber target) {
    next = target == null ? fresh() : (Stack) target;
    return suspend();
  }

  @Override
  public boolean reserve() {
    return true; // The stacks are in the heap.
  }

  @Override
  public Unwind end() {
    // A suspended continuation is garbage like any other, which is far cheaper than unwinding it.
    next = null;
    suspend();
    return new Unwind();
  }

  @Override
  public void close() {}

  private void runWork() {
    Stack self = requireNonNull(running);
    do {
      next = (Stack) requireNonNull(work).run();
      idle.add(self);
    } while (suspend());
    idle.remove(idle.size() - 1);
  }

  private Stack fresh() {
    if (!idle.isEmpty()) {
      return idle.remove(idle.size() - 1);
    }
    try {
      return new Stack((Object) CREATE.invokeExact(SCOPE, (Object) body));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static boolean suspend() {
    try {
      return (boolean) YIELD.invokeExact(SCOPE);
    } catch (IllegalStateException pinned) {
      return false;
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException runtime ? runtime : new IllegalStateException(thrown);
  }
}

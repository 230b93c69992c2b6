package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Machine;
import java.util.IdentityHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One core's copy of the subject's classes, and the machine that runs them. */
public final class Worker {
  public final Sandbox sandbox;
  public final Machine machine;

  private final IdentityHashMap<Object, Object> kept = new IdentityHashMap<>();

  /** This one, or the one that it was made for, whose machine searches schedules. */
  public final Worker plain;

  private final Supplier<Worker> twinMaker;
  private @Nullable Worker twin;

  public Worker(Rewriter rewriter, BooleanSupplier cancelled) {
    this(rewriter, cancelled, null);
  }

  private Worker(Rewriter rewriter, BooleanSupplier cancelled, @Nullable Worker plain) {
    this.plain = plain == null ? this : plain;

    sandbox = new Sandbox(rewriter);
    machine = new Machine(sandbox, cancelled);
    twinMaker = () -> new Worker(rewriter.forStates(), cancelled, this);
  }

  /** Returns one on the same core, whose copy of the classes lets states be tracked. */
  public Worker forStates() {
    if (twin == null) {
      twin = twinMaker.get();
    }
    return twin;
  }

  public void close() {
    machine.close();
    if (twin != null) {
      twin.close();
    }
  }

  /** Returns this worker's own instance of something, made the first time it is asked for. */
  public <T> T own(Object key, Class<T> type, Supplier<T> maker) {
    Object value = kept.get(key);
    if (value == null) {
      value = maker.get();
      kept.put(key, value);
    }
    return type.cast(value);
  }
}

package dev.heddle.check.internal.kind.lock;

import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.strategy.Dpor;
import org.jspecify.annotations.Nullable;

/** Threads that enter a critical section one after another, and stay. */
public final class PermitProbe implements Workload {
  private final Invoker invoker;
  private final Section section;
  private final int threads;
  private @Nullable Object subject;
  private int admitted;

  private PermitProbe(Invoker invoker, Section section, int threads) {
    this.invoker = invoker;
    this.section = section;
    this.threads = threads;
  }

  /** Returns how many of {@code threads} get in. */
  public static int count(Invoker invoker, Section section, int threads, Conditions conditions) {
    PermitProbe run = new PermitProbe(invoker, section, threads);
    if (invoker.machine().run(run, new Dpor(), conditions.forStudy()).ending()
        == Ending.CANCELLED) {
      throw new Cancelled();
    }
    return run.admitted;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public int stages() {
    return threads + 1;
  }

  @Override
  public long threadsOf(int stage) {
    return 1L << Math.max(0, stage - 1);
  }

  @Override
  public void run(int stage, int thread) throws ReflectiveOperationException {
    if (stage == 0) {
      admitted = 0;
      subject = invoker.construct();
    } else if (!Boolean.FALSE.equals(invoker.bind(section.enterBy(thread)).on(subject))) {
      admitted++;
    }
  }

  @Override
  public boolean stopsOnException() {
    return false;
  }
}

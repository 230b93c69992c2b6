package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.util.concurrent.TimeUnit;

/** Stands in for {@code CountDownLatch}. */
public class StandInCountDownLatch {
  private static final Transition COUNT_DOWN = Transition.of("count down").whenSet(-1);
  private static final Transition PASS =
      Transition.of("pass").whenClear(-1).otherwise("", "for the count-down of");

  private final Cell count;

  {
    Sync.hideRetries(Shortcut.MODELLED_LOCKS);
  }

  public StandInCountDownLatch(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count < 0");
    }
    this.count = Sync.newCell(this, count, Shortcut.MODELLED_LOCKS);
  }

  public void await() throws InterruptedException {
    Sync.awaitInterruptibly(count, PASS, 0, Sync.FOR_EVER);
  }

  public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
    return Sync.awaitInterruptibly(count, PASS, 0, unit.toNanos(timeout));
  }

  public void countDown() {
    Sync.attempt(count, COUNT_DOWN, -1);
  }

  public long getCount() {
    return Sync.attempt(count, Transition.INSPECT, 0);
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}

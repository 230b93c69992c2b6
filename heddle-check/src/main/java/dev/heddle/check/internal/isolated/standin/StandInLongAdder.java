package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;

/**
 * Stands in for a {@code LongAdder} that is read only while no other thread runs, so that additions
 * commute. Any other use brings in the real one, whose sum is not atomic.
 */
public class StandInLongAdder extends Number {
  private static final long serialVersionUID = 1L;

  private final transient Cell total = Sync.newCell(this, 0);

  public StandInLongAdder() {
    Sync.hideRetries(Shortcut.MODELLED_ADDERS);
  }

  public void add(long amount) {
    Sync.accumulate(total, amount);
  }

  public void increment() {
    add(1);
  }

  public void decrement() {
    add(-1);
  }

  public long sum() {
    return Sync.total(total);
  }

  @Override
  public long longValue() {
    return sum();
  }

  @Override
  public int intValue() {
    return (int) sum();
  }

  @Override
  public float floatValue() {
    return (float) sum();
  }

  @Override
  public double doubleValue() {
    return (double) sum();
  }

  @Override
  public String toString() {
    return Long.toString(sum());
  }
}

package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;

/**
 * The transaction that has opened more references, in all its attempts, wins. Each wait counts as
 * one more, so it outlasts a stalled rival; but two may abort each other for ever.
 */
@Guarantee(
    value = OBSTRUCTION_FREE,
    fails = LOCK_FREE,
    id = "karma-manager",
    bookSection = "18.3.5")
public final class KarmaManager extends ContentionManager {
  private final int mostKarma;

  /** Creates one that counts up to 1,000 references. */
  public KarmaManager() {
    this(1000);
  }

  /** Creates one that counts up to this many, which also bounds the waits. */
  public KarmaManager(int mostKarma) {
    this.mostKarma = Arguments.atLeast(1, mostKarma, "mostKarma");
  }

  @Override
  boolean beats(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    return (long) self.karma + waits > rival.karma;
  }

  @Override
  int await(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    Backoff.spin(16);
    return waits + 1;
  }

  @Override
  void opened(Dstm.Attempt self) {
    self.karma = Math.min(self.karma, mostKarma - 1) + 1;
  }

  @Override
  void inherit(Dstm.Attempt next, Dstm.Attempt last) {
    next.karma = last.karma;
  }
}

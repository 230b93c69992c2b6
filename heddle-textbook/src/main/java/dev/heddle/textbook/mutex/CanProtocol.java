package dev.heddle.textbook.mutex;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
import dev.heddle.textbook.internal.BareLock;
import dev.heddle.textbook.internal.ThreadIds;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.locks.Lock;

/**
 * One bit that makes a producer and a consumer take strict turns; the producer is the first to
 * call. It is no lock for general use, since a thread cannot enter twice running, and so waits for
 * ever once the other stops.
 */
@Guarantee(
    value = MUTUAL_EXCLUSION,
    fails = DEADLOCK_FREE,
    threads = 2,
    id = "can-protocol",
    bookSection = "1.3")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while both take part",
    program = CanProtocol.Alternation.class)
public final class CanProtocol extends BareLock {
  private final ThreadIds ids = new ThreadIds(2);
  private volatile boolean full;

  /** Creates the protocol, with the producer to go first. */
  public CanProtocol() {}

  @Override
  public void lock() {
    boolean consumer = ids.get() == 1;
    for (int round = 0; full != consumer; round = Waiting.pause(round)) {}
  }

  @Override
  public void unlock() {
    full = ids.get() == 0;
  }

  @SuppressWarnings("LockNotBeforeTry") // A failed assertion ends the program.
  static final class Alternation {
    private Alternation() {}

    public static void main(String[] arguments) {
      Lock can = new CanProtocol();
      int[] last = {-1};
      Together.run(
          2,
          thread -> {
            for (int turn = 0; turn < 3; turn++) {
              can.lock();
              assert last[0] != thread : "one thread entered twice running";
              last[0] = thread;
              can.unlock();
            }
          });
    }
  }
}

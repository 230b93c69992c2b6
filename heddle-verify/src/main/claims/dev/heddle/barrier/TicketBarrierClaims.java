package dev.heddle.barrier;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;

/** What {@code heddle verify} checks of {@link TicketBarrier}. */
@Guarantee(
    value = {BARRIER_SAFE, DEADLOCK_FREE},
    constructorArguments = "n, 0",
    operations = "await()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TicketBarrierClaims.AllOrNone.class)
@Guarantee(
    value = {BARRIER_SAFE, DEADLOCK_FREE},
    when = "spinning before it parks",
    constructorArguments = "n, 1",
    operations = "await()",
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a party is interrupted",
    program = TicketBarrierClaims.Interrupted.class)
final class TicketBarrierClaims {
  private TicketBarrierClaims() {}

  /** Whenever a timeout strikes, either every party passes or none does. */
  static final class AllOrNone {
    private AllOrNone() {}

    public static void main(String[] arguments) {
      TicketBarrier barrier = new TicketBarrier(3, 0);
      boolean[] passed = new boolean[3];
      Together.run(
          3,
          thread -> {
            try {
              passed[thread] = (thread == 0 ? barrier.await(1, SECONDS) : barrier.await()) >= 0;
            } catch (TimeoutException | BrokenBarrierException e) {
              assert barrier.isBroken() : "a party left a whole barrier";
            }
          });
      assert passed[0] == passed[1] && passed[1] == passed[2] : "only some parties passed";
    }
  }

  /** Whenever an interrupt comes, it lets the other waiter go too. */
  static final class Interrupted {
    private Interrupted() {}

    public static void main(String[] arguments) {
      TicketBarrier barrier = new TicketBarrier(3, 0);
      Thread impatient = Thread.currentThread();
      assert !barrier.isBroken() : "a new barrier is broken";
      Together.run(
          3,
          thread -> {
            if (thread == 2) {
              impatient.interrupt();
              return;
            }
            try {
              barrier.await();
              throw new AssertionError("two of three parties passed");
            } catch (InterruptedException | BrokenBarrierException e) {
              assert e instanceof InterruptedException == (thread == 0)
                  : "a party was told the wrong cause";
            }
          });
    }
  }
}

package dev.heddle.barrier;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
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
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "with an action, or a reset",
    program = TicketBarrierClaims.ActsAndResets.class)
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

  /** The action runs once, before anyone passes. A timeout or a reset stops both or neither. */
  static final class ActsAndResets {
    private ActsAndResets() {}

    public static void main(String[] arguments) {
      int[] actions = {0};
      boolean[] passed = new boolean[2];
      TicketBarrier barrier = new TicketBarrier(2, () -> actions[0]++, 0);
      Together.run(
          2,
          thread -> {
            try {
              passed[thread] = (thread == 0 ? barrier.await(1, SECONDS) : barrier.await()) >= 0;
              assert actions[0] == 1 : "a party passed before the action";
            } catch (TimeoutException | BrokenBarrierException e) {
              assert barrier.isBroken() : "a party left a whole barrier";
            }
          });
      assert passed[0] == passed[1] && passed[0] == (actions[0] == 1) : "only some parties passed";
      barrier.reset();
      Together.run(
          () -> {
            try {
              barrier.await();
              throw new AssertionError("one of two parties passed");
            } catch (BrokenBarrierException expected) {
              assert !barrier.isBroken() : "a reset left the barrier broken";
            }
          },
          () -> {
            for (int round = 0; barrier.getNumberWaiting() == 0; round = Waiting.pause(round)) {}
            barrier.reset();
          });
    }
  }
}

package dev.heddle.barrier;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BarrierTest {
  private static final int PHASES = 50;

  static IntStream parties() {
    return IntStream.of(1, 2, 3, 5, 6, 7, Background.crowd());
  }

  @ParameterizedTest
  @MethodSource("parties")
  void nobodyLeavesAPhaseEarly(int parties) {
    TicketBarrier ticket = new TicketBarrier(parties);
    for (Background.NumberedTask await :
        List.<Background.NumberedTask>of(
            party -> ticket.await(),
            new DisseminationBarrier(parties)::await,
            new TournamentBarrier(parties)::await)) {
      AtomicInteger arrivals = new AtomicInteger();
      Background.together(
          parties,
          party -> {
            for (int phase = 1; phase <= PHASES; phase++) {
              arrivals.incrementAndGet();
              await.run(party);
              assertThat(arrivals.get()).isGreaterThanOrEqualTo(phase * parties);
            }
          });
    }
  }

  @Test
  void theActionRunsOncePerPhaseBeforeAnyoneLeaves() {
    int[] runs = {0};
    TournamentBarrier barrier = TournamentBarrier.withAction(3, () -> runs[0]++);
    Background.together(
        3,
        party -> {
          for (int phase = 1; phase <= PHASES; phase++) {
            barrier.await(party);
            assertThat(runs[0]).isEqualTo(phase);
          }
        });
  }

  @Test
  void anActionThatThrowsStillEndsThePhase() {
    TournamentBarrier barrier =
        TournamentBarrier.withAction(
            2,
            () -> {
              throw new ArithmeticException();
            });
    Background<Void> other = Background.run(() -> barrier.await(1));
    assertThatThrownBy(() -> barrier.await(0)).isInstanceOf(ArithmeticException.class);
    other.get();
  }

  @Test
  void eachArrivalLearnsItsPlace() throws Exception {
    TicketBarrier barrier = new TicketBarrier(2);
    Background<Integer> first = Background.<Integer>call(barrier::await).awaitParked();
    assertThat(barrier.await()).isZero();
    assertThat(first.get()).isOne();
  }

  @Test
  void aTimeoutBreaksTheBarrierForAll() {
    TicketBarrier barrier = new TicketBarrier(3);
    Background<Integer> patient = Background.<Integer>call(barrier::await).awaitParked();
    assertThatThrownBy(() -> barrier.await(1, MILLISECONDS)).isInstanceOf(TimeoutException.class);
    patient.assertThrows(BrokenBarrierException.class);
    assertThatThrownBy(barrier::await).isInstanceOf(BrokenBarrierException.class);
  }

  @Test
  void anInterruptBreaksTheBarrier() {
    TicketBarrier barrier = new TicketBarrier(2);
    Background.<Integer>call(barrier::await)
        .awaitParked()
        .interrupt()
        .assertThrows(InterruptedException.class);
    assertThat(barrier.isBroken()).isTrue();
  }

  @Test
  void badNumbersAreRefused() {
    assertThatThrownBy(() -> new TicketBarrier(0)).hasMessage("parties must be at least 1, was 0");
    assertThatThrownBy(() -> new DisseminationBarrier(2).await(2))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> new TournamentBarrier(2).await(-1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aTicketBarriersActionRunsOnceForEachPhaseOfACrowd() {
    int[] runs = {0};
    AtomicInteger calls = new AtomicInteger();
    TicketBarrier barrier = new TicketBarrier(2, () -> runs[0]++);
    Background.together(
        6,
        thread -> {
          while (calls.getAndIncrement() < 2 * PHASES) {
            barrier.await();
          }
        });
    assertThat(runs[0]).isEqualTo(PHASES);
  }

  @Test
  void anActionThatThrowsBreaksATicketBarrierUntilItIsReset() {
    TicketBarrier barrier =
        new TicketBarrier(
            2,
            () -> {
              throw new ArithmeticException();
            });
    Background<Integer> first = Background.<Integer>call(barrier::await).awaitParked();
    assertThat(barrier.getNumberWaiting()).isOne();
    assertThatThrownBy(barrier::await).isInstanceOf(ArithmeticException.class);
    first.assertThrows(BrokenBarrierException.class);
    assertThat(barrier.isBroken()).isTrue();
    barrier.reset();
    Background<Integer> next = Background.<Integer>call(barrier::await).awaitParked();
    barrier.reset();
    next.assertThrows(BrokenBarrierException.class);
    assertThat(barrier.isBroken()).isFalse();
  }
}

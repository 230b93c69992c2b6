package dev.heddle.textbook.consensus;

import static dev.heddle.Property.AGREEMENT;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.VALIDITY;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Binary consensus for two threads, except that thread 0 may decide false while thread 1 decides
 * true. Registers can do that, so it has consensus number 1.
 */
@Guarantee(
    value = {VALIDITY, WAIT_FREE},
    fails = AGREEMENT,
    threads = 2,
    id = "quasi-consensus",
    bookSection = "exercise 62")
@Guarantee(
    value = NO_EXCEPTION,
    when = "in never disagreeing the other way",
    program = QuasiConsensus.OneWay.class)
public final class QuasiConsensus implements Consensus<Boolean> {

  private final Proposals<Boolean> proposals = new Proposals<>(2);

  /** Creates a protocol for two threads. */
  public QuasiConsensus() {}

  @Override
  public Boolean decide(int thread, Boolean input) {
    proposals.publish(thread, input);
    Boolean rivals = proposals.ofRival(thread);
    return rivals == null ? input : thread == 0 ? input && rivals : input || rivals;
  }

  static final class OneWay {
    private OneWay() {}

    public static void main(String[] arguments) {
      QuasiConsensus protocol = new QuasiConsensus();
      int inputs = ThreadLocalRandom.current().nextInt(4);
      boolean[] decided = new boolean[2];
      Together.run(
          2, thread -> decided[thread] = protocol.decide(thread, ((inputs >> thread) & 1) == 1));
      assert !decided[0] || decided[1] : "thread 0 decided true, and thread 1 false";
    }
  }
}

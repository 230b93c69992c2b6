package dev.heddle.textbook.consensus;

import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Two threads decide numbers that lie between their inputs, and as close together as one likes.
 * Registers can do that, so it has consensus number 1. In each round at least one thread sees the
 * other, and moves half way to it.
 */
@Guarantee(
    value = {NO_EXCEPTION, WAIT_FREE},
    program = ApproximateAgreement.Halving.class,
    id = "approximate-agreement",
    bookSection = "exercise 60")
public final class ApproximateAgreement {
  private final List<Proposals<Double>> rounds;

  /** Creates a protocol that halves the distance between the inputs this many times. */
  public ApproximateAgreement(int rounds) {
    this.rounds = Stream.generate(() -> new Proposals<Double>(2)).limit(rounds).toList();
  }

  /** Returns the decision of thread 0 or 1. */
  public double decide(int thread, double input) {
    double value = input;
    for (Proposals<Double> round : rounds) {
      round.publish(thread, value);
      value = (value + Objects.requireNonNullElse(round.ofRival(thread), value)) / 2;
    }
    return value;
  }

  static final class Halving {
    private Halving() {}

    public static void main(String[] arguments) {
      ApproximateAgreement protocol = new ApproximateAgreement(3);
      double[] decided = new double[2];
      Together.run(2, thread -> decided[thread] = protocol.decide(thread, 8.0 * thread));
      assert Math.abs(decided[0] - decided[1]) <= 1 : "the decisions are too far apart";
      assert Math.min(decided[0], decided[1]) >= 0 && Math.max(decided[0], decided[1]) <= 8
          : "a decision is outside the inputs";
    }
  }
}

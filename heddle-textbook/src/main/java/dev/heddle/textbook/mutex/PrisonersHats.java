package dev.heddle.textbook.mutex;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
import dev.heddle.textbook.internal.Together;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Prisoners in a line, each of whom sees the hats ahead, hears the answers behind, and must name
 * its own hat. The rearmost announces whether it sees an odd number of red ones, which saves all
 * the others.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PrisonersHats.AllButOneAreRight.class,
    id = "prisoners-hats",
    bookSection = "exercise 5")
public final class PrisonersHats {
  private volatile int answers;
  private boolean oddRedAnswers; // Published by answers.

  /** Creates a line in which nobody has spoken. */
  public PrisonersHats() {}

  /** Waits for the answers from behind, the rearmost being at 0, and returns true for "red". */
  public boolean answer(int position, int redAhead) {
    for (int round = 0; answers != position; round = Waiting.pause(round)) {}
    boolean red = oddRedAnswers ^ (redAhead % 2 == 1);
    oddRedAnswers ^= red;
    answers = position + 1;
    return red;
  }

  static final class AllButOneAreRight {
    private AllButOneAreRight() {}

    public static void main(String[] arguments) {
      PrisonersHats line = new PrisonersHats();
      ThreadLocalRandom random = ThreadLocalRandom.current();
      List<Boolean> hats =
          List.of(random.nextBoolean(), random.nextBoolean(), random.nextBoolean());
      Together.run(
          3,
          position -> {
            int redAhead = Collections.frequency(hats.subList(position + 1, 3), true);
            boolean red = line.answer(position, redAhead);
            assert position == 0 || red == hats.get(position) : "a prisoner was wrong";
          });
    }
  }
}

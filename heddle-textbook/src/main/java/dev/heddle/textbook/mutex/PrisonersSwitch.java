package dev.heddle.textbook.mutex;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Flags;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Prisoners who share only a switch, and must find out that all have been in its room. Prisoner 0
 * turns it off and counts; each other turns it on once. If nobody knows how it starts, the count
 * may be one too high, so each turns it on twice.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PrisonersSwitch.AllHaveBeen.class,
    id = "prisoners-switch",
    bookSection = "exercise 4")
public final class PrisonersSwitch {
  private final AtomicBoolean on;
  private final int turnsEach;
  private final int[] turns; // Each prisoner's own memory.

  /** Creates a switch that all know to be off. */
  public PrisonersSwitch(int prisoners) {
    this(prisoners, false, 1);
  }

  /** Creates a switch whose first position the prisoners do not know. */
  public PrisonersSwitch(int prisoners, boolean on) {
    this(prisoners, on, 2);
  }

  private PrisonersSwitch(int prisoners, boolean on, int turnsEach) {
    this.on = new AtomicBoolean(on);
    this.turnsEach = turnsEach;
    this.turns = new int[Arguments.atLeast(1, prisoners, "prisoners")];
  }

  /** Takes a prisoner to the room, and tells whether it declares that all have been there. */
  public boolean visit(int prisoner) {
    boolean counter = prisoner == 0;
    if ((counter || turns[prisoner] < turnsEach) && on.compareAndSet(counter, !counter)) {
      turns[prisoner]++;
    }
    return counter && turns[0] >= turnsEach * (turns.length - 1);
  }

  static final class AllHaveBeen {
    private AllHaveBeen() {}

    public static void main(String[] arguments) {
      int start = ThreadLocalRandom.current().nextInt(3);
      PrisonersSwitch room =
          start == 0 ? new PrisonersSwitch(3) : new PrisonersSwitch(3, start == 1);
      Flags been = new Flags(3);
      AtomicBoolean declared = new AtomicBoolean();
      Together.run(
          3,
          prisoner -> {
            been.raise(prisoner);
            while (!declared.get()) {
              if (room.visit(prisoner)) {
                assert been.isUp(1) && been.isUp(2) : "declared too soon";
                declared.set(true);
              }
            }
          });
    }
  }
}

package dev.heddle.textbook.mutex;

import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Splits the threads that visit it once each: at most one stops, and not all go the same way.
 *
 * <p>Moir and Anderson, "Wait-Free Algorithms for Fast, Long-Lived Renaming", Science of Computer
 * Programming 25(1), 1995.
 */
@Guarantee(value = WAIT_FREE, operations = "visit", id = "bouncer", bookSection = "exercise 16")
@Guarantee(value = NO_EXCEPTION, program = Bouncer.Split.class)
public final class Bouncer {
  /** Where a visitor is sent. */
  public enum Way {
    /** Nowhere: it is the only one to stop. */
    STOP,
    /** On, since somebody came before it. */
    RIGHT,
    /** On, since somebody came after it. */
    DOWN
  }

  private volatile @Nullable Thread last;
  private volatile boolean shut;

  /** Creates a bouncer that nobody has visited. */
  public Bouncer() {}

  /** Returns the caller's way. */
  public Way visit() {
    last = Thread.currentThread();
    if (shut) {
      return Way.RIGHT;
    }
    shut = true;
    return Thread.currentThread().equals(last) ? Way.STOP : Way.DOWN;
  }

  static final class Split {
    private Split() {}

    public static void main(String[] arguments) {
      Bouncer bouncer = new Bouncer();
      Way[] ways = new Way[1 + ThreadLocalRandom.current().nextInt(3)];
      Together.run(ways.length, thread -> ways[thread] = bouncer.visit());
      List<Way> taken = List.of(ways);
      assert Collections.frequency(taken, Way.STOP) <= 1 : "two threads stopped";
      assert Collections.frequency(taken, Way.RIGHT) < ways.length : "all went right";
      assert Collections.frequency(taken, Way.DOWN) < ways.length : "all went down";
    }
  }
}

package dev.heddle.check.internal.model;

import dev.heddle.Property;
import java.util.List;

/**
 * An execution that is said to break a property, as its decision at each fork: a stem, and then a
 * loop. The loop is empty if the stem is enough to show it.
 *
 * @param victim the thread that is wronged, or {@link #NOBODY} if the oracle is to say
 * @param mark how many decisions come before the loop, or before the victim is overtaken
 */
public record Lasso(Kind kind, Property property, int victim, List<Integer> decisions, int mark) {
  public static final int NOBODY = -1;

  /** What happens after the last decision. */
  public enum Kind {
    /** The execution ends. */
    ENDING,
    /** The victim is blocked. */
    STUCK,
    /** The decisions from the mark on are made again, for ever. */
    LOOP,
    /** A thread that came after the mark has just entered ahead of the victim. */
    OVERTAKING
  }

  public static Lasso ending(Property property, List<Integer> decisions) {
    return new Lasso(Kind.ENDING, property, NOBODY, decisions, decisions.size());
  }

  public Lasso breaking(Property other) {
    return new Lasso(kind, other, victim, decisions, mark);
  }

  public boolean needsOracle() {
    return victim == NOBODY;
  }

  public boolean needsFairness() {
    return property == Property.DEADLOCK_FREE || property == Property.STARVATION_FREE;
  }
}

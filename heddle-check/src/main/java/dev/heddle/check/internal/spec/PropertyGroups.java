package dev.heddle.check.internal.spec;

import dev.heddle.Property;
import java.util.Set;

/** Sets of properties that are treated alike. */
public final class PropertyGroups {
  /** The properties that only threads which call for ever can show to fail. */
  public static final Set<Property> PROGRESS =
      Set.of(
          Property.STARVATION_FREE,
          Property.OBSTRUCTION_FREE,
          Property.LOCK_FREE,
          Property.WAIT_FREE);

  public static final Set<Property> CONSISTENCY =
      Set.of(
          Property.LINEARIZABLE,
          Property.SEQUENTIALLY_CONSISTENT,
          Property.QUIESCENTLY_CONSISTENT,
          Property.REGULAR,
          Property.SAFE);

  static final Set<Property> WEAKER_CONSISTENCY =
      Set.of(
          Property.SEQUENTIALLY_CONSISTENT,
          Property.QUIESCENTLY_CONSISTENT,
          Property.REGULAR,
          Property.SAFE,
          Property.STEP_PROPERTY);

  private PropertyGroups() {}
}
